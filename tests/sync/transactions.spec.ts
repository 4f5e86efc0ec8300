import { refuse, snapshot, state, store, transaction } from "@rbxts/rill";
import { t } from "@rbxts/t";
import { assertSame } from "../support/assert";
import { directGame, settle, startGame, stopGames } from "../support/network";
import { anything, ask, heardBy, outcomeOf } from "./asking";

export = () => {
	it("holds a flush until the outermost transaction ends, and sends nothing of one that is undone", () => {
		const { server, join } = directGame();
		const gold = state(100);
		server.share("gold", gold);
		const guest = join("ann");
		const [copy, spent] = [guest.state("gold"), heardBy(guest, "spent")];
		const spend = (amount: number) =>
			transaction(() => {
				gold(gold() - amount);
				server.emit("spent", amount);
				server.flush();
				if (gold() < 0) refuse("too poor");
			});
		expect(guest.packetFor(() => pcall(spend, 500))).to.equal("");

		transaction(() => {
			spend(10);
			pcall(spend, 500);
			assertSame([copy(), spent], [100, []]);
		});
		assertSame([copy(), spent], [90, [10]]);
	});

	it("takes nothing from a receiver or a listener that was added in one that is undone", () => {
		const { server, join } = directGame();
		const me = store({ gold: 100, bag: ["axe"] });
		server.share("me", me);
		const guest = join("ann");
		server.emit("gift", 5);
		server.flush();
		const [whole, copy, gifts] = [state<unknown>("none"), store({ gold: 0, bag: ["none"] }), state(0)];
		pcall(() =>
			transaction(() => {
				copy.props.gold = -1;
				for (const target of [whole, copy]) guest.client.receive("me", target as typeof copy);
				guest.client.on("gift", (count: number) => gifts(count));
				refuse("no");
			}),
		);
		assertSame([whole(), gifts()], [{ gold: 100, bag: ["axe"] }, 5]);
		guest.packetFor(() => me.push("bag", "bow"));
		assertSame(snapshot(copy.props), { gold: 100, bag: ["axe", "bow"] });
		server.destroy();
		assertSame([whole(), snapshot(copy.props)], ["none", { gold: 0, bag: ["none"] }]);
	});

	describe("[host]", () => {
		afterEach(stopGames);

		it("keeps the order of events, and drops only those of the transaction that is undone", () => {
			const { rill, server, join } = startGame();
			const heard = heardBy(join(), "n");
			const count = rill.state(0);
			rill.effect(() => count() > 0 && server.emit("n", count()));
			rill.transaction(() => {
				server.emit("n", 1);
				pcall(() => rill.transaction(() => [server.emit("n", 2), rill.refuse("no")]));
				server.emit("n", 3);
				count(4);
			});
			settle();
			assertSame(heard, [1, 3, 4]);
		});

		it("lets no undone event push out one that waits for a client", () => {
			const { rill, server, hosted } = startGame();
			const side = hosted.join("slow");
			for (const n of $range(1, 256)) server.emit("n", n);
			pcall(() => rill.transaction(() => [server.emit("n", 0), rill.refuse("no")]));
			const heard = heardBy({ client: side.rill.syncClient(side.remote) }, "n");
			settle();
			assertSame([heard.size(), heard[0], heard[255]], [256, 1, 256]);
			side.rill.cleanup();
		});

		it("fails a request whose handler was resumed and ended within a transaction that is undone", () => {
			const { rill, server, join } = startGame();
			const [gold, parked] = [rill.state(0), new Array<thread>()];
			server.handle("trade", t.none, () => {
				parked.push(coroutine.running());
				coroutine.yield();
				return gold(gold() + 1);
			});
			const { client } = join();
			const calls = [1, 2].map(() => ask(() => client.request("trade")));
			task.wait(0.2);
			pcall(() => rill.transaction(() => [task.spawn(parked[0]), rill.refuse("no")]));
			rill.transaction(() => task.spawn(parked[1]));
			settle();
			assertSame([calls.map(outcomeOf), gold()], [["failed", 1], 1]);
		});

		it("sends a client's requests in order when its transaction ends, and none if that is undone", () => {
			const { server, join } = startGame();
			const got = new Array<defined>();
			server.handle("say", anything, (_, word) => got.push(word as defined));
			const { rill, client } = join();
			settle();
			const calls = new Array<ReturnType<typeof ask>>();
			const say = (word: string) => {
				client.send("say", `${word} first`);
				calls.push(ask(() => client.request("say", `${word} second`)));
			};
			pcall(() => rill.transaction(() => [say("undone"), rill.refuse("no")]));
			rill.transaction(() => say("kept"));
			settle();
			assertSame(
				[got, calls.map(outcomeOf), client.pending("say")()],
				[["kept first", "kept second"], ["lost", 2], false],
			);
		});
	});
};
