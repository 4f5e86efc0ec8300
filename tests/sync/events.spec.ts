import { onError, root, state, step } from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, untyped } from "../support/assert";
import { host } from "../support/host";
import { retainedBy } from "../support/memory";
import { directGame, receiveState, settle, startGame, stopGames } from "../support/network";
import { heardBy } from "./asking";

export = () => {
	it("follows the state that was written with it during a flush", () => {
		const { server, join } = directGame();
		const [errors, divisor] = [state(0), state(1)];
		server.share("errors", errors);
		root(() => {
			onError(() => server.emit("oops", errors(errors() + 1)));
			server.share("ratio", () => (divisor() === 0 ? error("zero") : 1 / divisor()));
		});
		const guest = join("ann");
		const [copy, seen] = [guest.state("errors"), new Array<defined>()];
		guest.client.on("oops", (count: number) => seen.push([count, copy()]));
		step(0);
		divisor(0);
		for (const _ of $range(1, 2)) step(0);
		assertSame(seen, [[1, 1]]);
	});

	it("keeps nothing for an empty array of players, on a remote of one's own", () => {
		const { server } = directGame();
		const emitToNobody = () => {
			for (const _ of $range(1, 5000)) server.emit("boom", 1, []);
			step(0);
		};
		expect(retainedBy(emitToNobody) < 100).to.equal(true);
	});

	describe("[host]", () => {
		afterEach(stopGames);

		it("goes to an audience as share takes it, which is read at the call, and to no later joiner", () => {
			const { rill, server, join } = startGame();
			const [a, b] = [join(), join()];
			const heard = [heardBy(a, "n"), heardBy(b, "n")];
			const [party, teams] = [rill.state([a.player]), rill.store({ red: new Set([b.player]) })];
			let runs = 0;
			rill.effect(() => {
				runs += 1;
				server.emit("n", 1);
				const audiences = [true as const, a.player, [b.player], party, teams.props.red, () => undefined];
				audiences.forEach((audience, index) => server.emit("n", index + 2, audience));
			});
			party([b.player]);
			teams.props.red.add(a.player);
			const late = heardBy(join(), "n");
			settle();
			assertSame(
				[heard, late, runs],
				[
					[
						[1, 2, 3, 5],
						[1, 2, 4, 6],
					],
					[],
					1,
				],
			);
			assertRefused(() => server.emit("n", 1, untyped(a.player.UserId)), "emit", "audience");
		});

		it("goes to nobody for an audience of nil, which is warned about once", () => {
			const { server, join } = startGame();
			const heard = heardBy(join(), "secret");
			const { warnings } = host.capture(() => [1, 2].forEach((n) => server.emit("secret", n, undefined)));
			server.emit("secret");
			settle();
			assertSame([heard, warnings.size()], [["nil"], 1]);
			assertMentions(warnings[0], `emit("secret")`, "nobody");
		});

		it("never overtakes the state, rides in its packet, and has the value as it was at the call", () => {
			const { rill, server, join } = startGame();
			const data = rill.store({ hit: { damage: 1 } });
			server.share("data", data);
			const guest = join();
			const [copy, seen] = [receiveState(guest, "data"), new Array<defined>()];
			guest.client.on("hit", (hit) => seen.push([hit, copy()]));
			settle();
			guest.packets.clear();
			server.emit("hit", data.props.hit);
			data.props.hit.damage = 2;
			settle();
			assertSame([seen, guest.packets.size()], [[[{ damage: 1 }, { hit: { damage: 2 } }]], 1]);
		});

		it("calls each listener on a thread of its own, under its owner, until that ends", () => {
			const { server, join } = startGame();
			const { client, rill } = join();
			const [log, mode] = [new Array<string>(), rill.context("none")];
			const [dispose] = rill.root(() =>
				mode.provide("match", () => client.on("go", () => task.wait() && log.push(mode.consume()))),
			);
			client.on("go", () => error("broken"));
			const stop = client.on("go", () => log.push("last"));
			settle();
			server.emit("go");
			assertSame([host.capture(settle).errors.size(), log], [1, ["last", "match"]]);
			dispose();
			stop();
			server.emit("go");
			assertSame([host.capture(settle).errors.size(), log.size()], [1, 2]);
		});

		it("keeps the last 256 for a client that has not announced itself, with one warning", () => {
			const { server, hosted } = startGame();
			const side = hosted.join("slow");
			const { warnings } = host.capture(() => {
				for (const n of $range(1, 300)) server.emit("n", n, n % 2 === 0 || side.player);
				settle();
			});
			const heard = heardBy({ client: side.rill.syncClient(side.remote) }, "n");
			settle();
			assertSame([heard.size(), heard[0], heard[255], warnings.size()], [256, 45, 300, 1]);
			assertMentions(warnings[0], `emit("n")`, "256", "slow");
			side.rill.cleanup();
		});

		it("keeps the last 256 for their first listener, with one warning, and none for a later one", () => {
			const { server, join } = startGame();
			const guest = join();
			const prompt = heardBy(guest, "prompt");
			settle();
			for (const n of $range(1, 300)) for (const name of ["prompt", "n"]) server.emit(name, n);
			const { warnings } = host.capture(settle);
			const [dispose, heard] = guest.rill.root(() => heardBy(guest, "n"));
			assertSame([prompt.size(), heard.size(), heard[0], warnings.size()], [300, 256, 45, 1]);
			assertMentions(warnings[0], `on("n")`, "256");

			dispose();
			server.emit("n", 0);
			settle();
			assertSame(heardBy(guest, "n"), []);
		});
	});
};
