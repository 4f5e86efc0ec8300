import { batch, each, state, store, storeOf } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { collect } from "../support/memory";
import { directGame } from "../support/network";

const WAYS = { "one by one": (writes: () => void) => writes(), "in a batch": batch };

type Arena = { units: Array<{ hp: number }> };

export = () => {
	for (const [way, write] of pairs(WAYS)) {
		it(`keeps two plans apart when their audiences are swapped ${way}`, () => {
			const { server, join } = directGame();
			const teams = store({ attack: ["a"], defend: ["b"] });
			server.share("attack", state("north"), teams.props.attack);
			server.share("defend", state("south"), teams.props.defend);
			const guests = [join("a"), join("b")];
			server.flush();
			write(() => {
				const { attack, defend } = teams.props;
				teams.props.attack = defend;
				teams.props.defend = attack;
			});
			server.flush();
			assertSame(
				guests.map((guest) => [guest.state("attack")(), guest.state("defend")()]),
				[
					["north", undefined],
					[undefined, "south"],
				],
			);
		});

		it(`stops sending to a player whom a replaced audience lacks, ${way}`, () => {
			const { server, join } = directGame();
			const [teams, plan] = [store([["a", "b"]]), store({ word: "open" })];
			const team = teams.props[0];
			server.share("proxy", plan, team);
			server.share("function", plan, () => team);
			server.shareEntries("entries", plan, () => team);
			const [a, b] = [join("a"), join("b")];
			server.flush();
			write(() => {
				teams.props[0] = ["a"];
				plan.props.word = "secret";
			});
			server.flush();
			expect(b.hasHeard("secret")).to.equal(false);
			for (const name of ["proxy", "function", "entries"]) assertSame(a.state(name)(), { word: "secret" }, name);
		});

		it(`takes an audience that has left its store, with nothing in its place, for nobody, ${way}`, () => {
			const { server, join } = directGame();
			const [teams, plan] = [store([["a"], ["b"]]), store({ word: "open" })];
			const team = teams.props[0];
			server.share("proxy", plan, team);
			server.shareEntries("entries", plan, () => team);
			const guests = [join("a"), join("b")];
			server.flush();
			write(() => {
				teams.remove("", 1);
				plan.props.word = "secret";
			});
			server.flush();
			for (const guest of guests)
				assertSame([guest.hasHeard("secret"), guest.client.ready("proxy")()], [false, false]);
		});
	}

	it("goes on with the entries of a row that has left its array, and of one that has come back", () => {
		const { server, join } = directGame();
		const world = store<{ arenas: Arena[] }>({ arenas: [{ units: [{ hp: 1 }, { hp: 2 }, { hp: 3 }] }] });
		const [arena, guest] = [world.props.arenas[0], join("a")];
		server.shareEntries("proxy", arena.units, () => "a");
		server.shareEntries("view", storeOf(arena).scope("units"), () => "a");
		server.share("whole", storeOf(arena));
		const [proxy, view, whole] = ["proxy", "view", "whole"].map((name) => guest.store(name));
		const steps = [
			() => storeOf(arena).remove("units", 1),
			() => world.remove("arenas", 1),
			() => (arena.units[0].hp = 20),
			() => storeOf(arena).push("units", { hp: 4 }),
			() => world.push("arenas", arena),
			() => (arena.units[1].hp = 30),
		];
		for (const change of steps) {
			guest.packetFor(change);
			const units = storeOf(arena).getRaw("units");
			assertSame([proxy.getRaw(), view.getRaw(), whole.getRaw()], [units, units, { units }]);
		}
	});

	it("sends a table that many entries hold to those that still hold it, and to no other", () => {
		const { server, join } = directGame();
		type Team = { word: string };
		const data = store({ red: { word: "a" }, blue: { word: "b" }, units: new Array<{ team: Team }>() });
		for (const _ of $range(1, 100)) data.push("units", { team: data.props.red });
		const [guest, turncoat] = [join("a"), join("b")];
		server.shareEntries("units", data.props.units, (_, index) => (index === 50 ? "b" : "a"));
		const copy = guest.store<Array<{ team: Team }>>("units");
		server.flush();
		data.props.units[49].team = data.props.blue;
		data.props.red.word = "secret";
		server.flush();
		assertSame(
			[copy.props[0].team.word, copy.props[99].team.word, turncoat.hasHeard("secret")],
			["secret", "secret", false],
		);
	});

	describe("the audience true", () => {
		it("is everyone, late joiners too, however it is given", () => {
			const { server, join } = directGame();
			const [early, data] = [join("a"), store({ n: 1 })];
			server.share("fixed", data, true, { precision: 1 });
			server.share("source", data, state(true));
			server.shareEntries("entries", data, () => true);
			server.flush();
			const late = join("b");
			server.flush();
			data.props.n = 2;
			server.flush();
			for (const guest of [early, late])
				for (const name of ["fixed", "source", "entries"]) assertSame(guest.state(name)(), { n: 2 }, name);
		});

		it("can give way to a list and come back, with nothing sent to a player who is in both", () => {
			const { server, join } = directGame();
			const [a, b] = [join("a"), join("b")];
			const [data, audience] = [store({ n: 1 }), state<boolean | string[]>(true)];
			server.share("value", data, audience);
			server.shareEntries("entries", data, () => audience);
			const [value, entries] = [b.state("value"), b.state("entries")];
			expect(a.packetFor(() => audience(["a"]))).to.equal("");
			assertSame([value(), entries()], [undefined, {}]);
			expect(a.packetFor(() => audience(true))).to.equal("");
			assertSame([value(), entries()], [{ n: 1 }, { n: 1 }]);
			a.packetFor(() => audience(false));
			assertSame([value(), entries(), a.state("entries")()], [undefined, {}, {}]);
		});
	});

	it("still follows a replaced audience after a time when no entry had it", () => {
		const { server, join } = directGame();
		const [teams, plan] = [store({ red: ["a", "b"] }), store<{ word?: string }>({ word: "go" })];
		const team = teams.props.red;
		server.shareEntries("entries", plan, () => team);
		const entries = join("a").state("entries");
		for (const write of [() => {}, () => (teams.props.red = ["a"]), () => (plan.props.word = undefined), collect]) {
			write();
			server.flush();
		}
		plan.props.word = "again";
		server.flush();
		assertSame(entries(), { word: "again" });
	});

	it("gives a client's lists the heirs that the server's have", () => {
		const { server, join } = directGame();
		const pet = (id: number, trick: string) => ({ id, tricks: [trick] });
		const data = store({ pets: [pet(1, "sit"), pet(2, "sit")] });
		server.share("data", data);
		const copy = join("a").store("data", { pets: new Array<ReturnType<typeof pet>>() });
		server.flush();
		const lists = [data, copy].map(({ props }) => each(props.pets[1].tricks, (trick) => trick));
		const expectBoth = (trick: string) => {
			server.flush();
			for (const rows of lists) expect(rows()[0]()).to.equal(trick);
		};
		data.props.pets[1] = pet(2, "beg");
		expectBoth("beg");
		data.props.pets = [pet(2, "roll")];
		expectBoth("roll");
		data.props.pets[0] = pet(3, "hop");
		expectBoth("roll");
	});

	it("reads an audience table afresh that is used again with other players in it", () => {
		const { server, join } = directGame();
		const [guests, scratch] = [[join("a"), join("b")], new Array<string>()];
		server.shareEntries("mail", store({ a: 1, b: 2 }), (_, key) => {
			scratch[0] = key;
			return scratch;
		});
		server.flush();
		assertSame(
			guests.map((guest) => guest.state("mail")()!),
			[{ a: 1 }, { b: 2 }],
		);
	});
};
