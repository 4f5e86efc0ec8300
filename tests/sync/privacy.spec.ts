import { batch, effect, state, store } from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { directGame, receiveState, settle, startGame, stopGames } from "../support/network";
import { NIL, record } from "../support/record";

export = () => {
	it("sends a newcomer nothing that was current only before they came, also in mid-batch", () => {
		const { server, join } = directGame();
		const [a, b] = [join("a"), join("b")];
		const [cards, holder] = [state("A's"), state(["a"])];
		server.share("cards", cards, holder);
		server.flush();
		batch(() => [cards("B's"), holder(["b"]), server.flush()]);
		assertSame([b.state("cards")(), b.hasHeard("A's"), a.hasHeard("B's")], ["B's", false, false]);
	});

	it("sends a newcomer nothing where the value cannot be had, until it can [host]", () => {
		for (const bad of ["throws", print, { kept: 1, hand: print }]) {
			const { server, join } = directGame();
			const [a, b] = [join("a"), join("b")];
			const [cards, holder] = [state<unknown>({ hand: "A's" }), state(["a"])];
			server.share("cards", () => (cards() === "throws" ? error("no cards") : cards()), holder);
			server.flush();
			host.capture(() => [batch(() => [cards(bad), holder(["a", "b"])]), server.flush()]);
			const [first, second] = [a.state<{ hand: string }>("cards"), b.state("cards")];
			assertSame(
				[b.hasHeard("A's"), first()!.hand, second()],
				[false, "A's", typeIs(bad, "table") ? { kept: 1 } : undefined],
			);
			cards({ hand: "new" });
			server.flush();
			assertSame([first(), second()], [{ hand: "new" }, { hand: "new" }]);
		}
	});

	it("flushes what an effect or a batch has just written, and what undoes that", () => {
		const { server, join } = directGame();
		const [count, trigger, copy] = [state(1), state(0), join("a").state("count")];
		server.share("count", count);
		const seen = record(copy);
		server.flush();
		batch(() => [count(2), server.flush(), assertSame(copy(), 2), count(1)]);
		server.flush();
		effect(() => trigger() === 1 && [count(3), server.flush(), assertSame(copy(), 3)]);
		trigger(1);
		assertSame(seen, [NIL, 1, 2, 1, 3]);
	});

	it("takes a set, a store's array or set, and a Source of one player as an audience", () => {
		const { server, join } = directGame();
		const guests = [join("a"), join("b")];
		const teams = store({ list: ["a"], set: new Set(["a"]) });
		const one = state<string | undefined>("a");
		const audiences = [
			teams.props.list,
			teams.props.set,
			teams.scope("list"),
			teams.bind("set"),
			one,
			new Set(["a"]),
		];
		audiences.forEach((audience, index) => server.share(`${index}`, state(1), audience));
		const readiness = () =>
			[
				server.flush(),
				guests.map(({ client }) =>
					audiences.map((_, index) => (client.ready(`${index}`)() ? "y" : "n")).join(""),
				),
			][1];
		assertSame(readiness(), ["yyyyyy", "nnnnnn"]);
		teams.props.list = ["b"];
		teams.props.set.add("b");
		one(undefined);
		assertSame(readiness(), ["nynyny", "yyyynn"]);
	});

	describe("[host]", () => {
		afterEach(stopGames);

		it("warns of an audience that is nil, and refuses one that is no Player", () => {
			const { rill, server, join } = startGame();
			const guest = join();
			const value = rill.state(1);
			const { warnings } = host.capture(() => [
				server.share("a", value),
				server.share("b", value, undefined, {}),
				server.share("c", value, undefined),
			]);
			assertSame(warnings.size(), 1);
			assertMentions(warnings[0], `share("c")`, "everyone");
			assertRefused(() => server.share("d", value, untyped(guest.player.UserId)), "audience", "a Player");
		});

		it("ends a share for a Player who has left, or is leaving", () => {
			const { rill, server, join, leave } = startGame();
			const [{ player }, other, own] = [join(), join(), rill.state(1)];
			server.share("both", own, [player, other.player]);
			(player.Parent as Players).PlayerRemoving.Once(() => server.share("leaving", own, player));
			leave(player);
			leave(other.player);
			settle();
			server.share("late", own, player);
			expect(rill.state(0) && own.callbacks.size()).to.equal(0);
			const runs = [0];
			server.share("later", () => [own(), (runs[0] += 1)], player);
			own(2);
			expect(runs[0]).to.equal(1);
		});
	});

	describe("shareEntries", () => {
		const world = () =>
			store({ wolf: { zone: 1, hp: 5 }, dragon: { zone: 2, hp: 9 } } as Record<
				string,
				{ zone: number; hp: number } | undefined
			>);

		it("gives each player just the entries that they may see, and not even the others' keys", () => {
			const { server, join } = directGame();
			const [a, b] = [join("a"), join("b")];
			const [entities, zones] = [world(), store([["a"], ["b"]])];
			server.shareEntries("entities", entities, (entity) => zones.props[entity.zone - 1]);
			const [first, second] = [a.store("entities"), b.state("entities")];
			server.flush();
			assertSame(
				[first.getRaw(), second(), a.hasHeard("dragon"), b.hasHeard("wolf")],
				[{ wolf: { zone: 1, hp: 5 } }, { dragon: { zone: 2, hp: 9 } }, false, false],
			);
			expect(a.packetFor(() => (entities.props.dragon!.hp = 1))).to.equal("");

			expect(
				a
					.packetFor(() => entities.update("wolf", () => ({ zone: 2, hp: untyped("secret") })))
					.find("secret")[0],
			).to.equal(undefined);
			assertSame([first.getRaw(), second()], [{}, entities.getRaw()]);
			zones.set("2", ["a"]);
			entities.props.wolf = undefined;
			server.flush();
			assertSame([first.getRaw(), second()], [{ dragon: { zone: 2, hp: 1 } }, {}]);
		});

		it("keeps a row that changes its key, and asks only about the entries that changed", () => {
			const { server, join } = directGame();
			const [guest, data] = [join("a"), store({ rows: [{ n: 1 }, { n: 2 }, { n: 3 }] })];
			let asks = 0;
			server.shareEntries("rows", data.props.rows, (row) => ((asks += 1) && row.n > 0 ? "a" : undefined));
			const copy = guest.store<Array<{ n: number }>>("rows");
			server.flush();
			const last = copy.props[2];
			guest.packetFor(() => (data.props.rows[0].n = 7));
			expect(asks).to.equal(4);
			guest.packetFor(() => [data.remove("rows", 1), (data.props.rows[1].n = 8)]);
			assertSame([copy.getRaw(), copy.props[1] === last], [[{ n: 2 }, { n: 8 }], true]);
		});

		it("takes false for nobody, as `condition and player` gives in Luau [host]", () => {
			const { rill, server, join } = startGame();
			const guest = join();
			const entities = rill.store({ wolf: { isSeen: true }, dragon: { isSeen: false } });
			server.shareEntries("entities", entities, (entity) => untyped(entity.isSeen && guest.player));
			server.share("secret", rill.state(1), () => untyped(false));
			const [copy, secret] = [receiveState(guest, "entities"), receiveState(guest, "secret")];
			settle();
			assertSame([copy(), secret()], [{ wolf: { isSeen: true } }]);
			assertRefused(() => server.share("fixed", rill.state(1), untyped(false)), "the audience");
			stopGames();
		});

		it("shows an entry to nobody while its audience throws, and refuses bad input", () => {
			const { server, join } = directGame();
			const [entities, copy] = [world(), join("a").state("entities")];
			server.shareEntries("entities", entities, (entity) => (entity.zone === 2 ? error("lost") : "a"));
			assertThrows(() => server.flush(), "lost");
			assertSame(copy(), { wolf: { zone: 1, hp: 5 } });
			assertRefused(() => server.shareEntries("entities", entities, () => "a"), "overlap");
			assertRefused(() => server.shareEntries("plain", {}, () => "a"), "shareEntries", "a store");
			assertRefused(() => server.shareEntries("b", entities, untyped(1)), "audienceOf");
		});
	});
};
