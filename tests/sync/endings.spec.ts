import { t } from "@rbxts/t";
import { assertMentions, assertRefused, assertSame } from "../support/assert";
import { host } from "../support/host";
import { settle, startGame, stopGames } from "../support/network";
import { ask, outcomeOf } from "./asking";

/** A game whose one handler takes as many seconds as it is asked to. */
function slowGame() {
	const started = startGame();
	const log = new Array<string>();
	const wait = (_: Player, seconds: number) => {
		log.push("start");
		task.wait(seconds);
		log.push("end");
		return seconds;
	};
	started.server.handle("wait", t.number, wait);
	const guest = started.join();
	settle();
	return { ...started, log, wait, guest, client: guest.client };
}

export = () => {
	describe("a request under way [host]", () => {
		afterEach(() => {
			stopGames();
			host.setLatency(0);
			host.setFollowsResumer(false);
		});

		it("is lost when its time runs out, is never sent again, and its late reply goes to nobody", () => {
			const { log, client } = slowGame();
			const [late, usual] = [ask(() => client.request("wait", 2, 1)), ask(() => client.request("wait", 11))];
			const patient = ask(() => client.request("wait", 12, math.huge));
			task.wait(1.1);
			assertSame([outcomeOf(late), outcomeOf({ reply: client.request("wait", 3) })], ["lost", 3]);
			task.wait(5.7);
			expect(outcomeOf(usual)).to.equal("waiting");
			task.wait(3);
			assertSame(
				[outcomeOf(usual), outcomeOf(patient), log.size(), client.pending("wait")()],
				["lost", 12, 8, false],
			);
		});

		it("runs to its end when the player leaves, and holds up nobody", () => {
			const { log, guest, client, join, leave } = slowGame();
			ask(() => client.request("wait", 1));
			settle();
			client.send("wait", 1);
			leave(guest.player);
			assertSame(
				[join().client.request("wait", 2), log],
				[{ ok: true, value: 2 }, ["start", "start", "end", "end"]],
			);
		});

		it("is lost at once when the server is destroyed, and the next goes to the next server", () => {
			const { rill, remote, server, log, wait, client } = slowGame();
			const call = ask(() => client.request("wait", 1));
			settle();
			server.destroy();
			settle();
			assertSame([outcomeOf(call), client.pending("wait")()], ["lost", false]);
			assertRefused(() => server.handle("wait", t.number, wait), "handle", "destroy");
			assertRefused(() => server.emit("boom"), "emit", "destroy");

			const second = ask(() => client.request("wait", 2));
			rill.syncServer(remote).handle("wait", t.number, wait);
			task.wait(2.5);
			assertSame([outcomeOf(second), log], [2, ["start", "start", "end", "end"]]);
		});

		it("is lost when the client is destroyed, and its reply is not taken for the next client's", () => {
			const { guest, client } = slowGame();
			const call = ask(() => client.request("wait", 2));
			settle();
			client.destroy();
			assertSame([outcomeOf(call), client.request("wait", 1)], ["lost", { ok: false, problem: "lost" }]);
			assertRefused(() => client.send("wait", 1), "send", "destroy");
			assertSame(guest.rill.syncClient(guest.remote).request("wait", 3), { ok: true, value: 3 });
		});

		for (const followsResumer of [false, true]) {
			it(`ends without an error when its script or thread has, where a thread is its ${followsResumer ? "resumer" : "creator"}'s`, () => {
				host.setFollowsResumer(followsResumer);
				const { server, client } = slowGame();
				let hasReturned = false;
				const request = () => (hasReturned = client.request("wait", 0.5) !== undefined);
				const [owner, thread] = [host.runScript(request), task.spawn(request)];
				const handling = host.runScript(() => server.handle("slow", t.none, () => task.wait(0.5) && "done"));
				const call = ask(() => client.request("slow"));
				settle();
				owner.Destroy();
				handling.Destroy();
				task.cancel(thread);
				task.wait(1);
				assertSame([hasReturned, client.pending("wait")(), outcomeOf(call)], [false, false, "done"]);
			});
		}

		it("waits for a server that does not exist yet, in order, unless its time runs out first", () => {
			const { rill, remote, server, join } = startGame();
			server.destroy();
			const { client } = join();
			const got = new Array<string>();
			client.send("say", "first");
			const calls = [ask(() => client.request("say", "too late", 1)), ask(() => client.request("say", "second"))];
			task.wait(3);
			rill.syncServer(remote).handle("say", t.string, (_, word) => got.push(word));
			task.wait(0.5);
			assertSame(
				[got, calls.map(outcomeOf)],
				[
					["first", "second"],
					["lost", 2],
				],
			);
		});

		it("gives way to newer ones once 256 wait for a server, with one warning", () => {
			const { server, join } = startGame();
			server.destroy();
			const { client } = join();
			const call = ask(() => client.request("first"));
			const { warnings } = host.capture(() => table.create(300, 0).forEach(() => client.send("more")));
			assertSame([outcomeOf(call), warnings.size()], ["lost", 1]);
			assertMentions(warnings[0], "256", `"first"`);
		});

		it("is answered once over a slow link, and after a fresh snapshot that it has to wait for", () => {
			const { log, guest, client } = slowGame();
			guest.remote.FireServer("rill");
			expect(outcomeOf({ reply: client.request("wait", 0.1) })).to.equal(0.1);
			host.setLatency(3);
			assertSame([client.request("wait", 1), log.size()], [{ ok: true, value: 1 }, 4]);
		});
	});
};
