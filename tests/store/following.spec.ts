/** What a list that was given a proxy goes on to show. */

import { batch, each, snapshot, store } from "@rbxts/rill";
import { assertSame } from "../support/assert";

function shown(list: ReadonlyArray<string>) {
	const rows = each(list, (item) => item);
	return () => rows().map((item) => item());
}

export = () => {
	for (const [mode, run] of [
		["in a batch", batch],
		["outside a batch", (steps: () => unknown) => steps()],
	] as const) {
		describe(mode, () => {
			it("keeps to its table through a swap", () => {
				const { props } = store({ attack: ["ann"], defend: ["bob"] });
				const [attack, defend] = [props.attack, props.defend];
				const lists = [shown(attack), shown(defend)];
				run(() => [(props.attack = defend), (props.defend = attack)]);
				assertSame([lists[0](), lists[1]()], [["ann"], ["bob"]]);
			});

			it("takes a new table that is written where it last was", () => {
				const { props } = store<{ a?: string[]; b?: string[] }>({ a: ["ann"] });
				const list = shown(props.a!);
				run(() => [(props.b = props.a), (props.a = ["cy"]), (props.b = ["bob"])]);
				assertSame(list(), ["bob"]);
			});

			it("takes a new row that is written over its own, wherever that goes", () => {
				const teams = store([["ann", "bob"], ["cy"]]);
				const list = shown(teams.props[0]);
				run(() => [(teams.props[0] = ["ann"]), teams.insert("", 1, ["di"]), (teams.props[1] = ["ed"])]);
				assertSame(list(), ["ed"]);
				run(() => teams.edit("", (draft) => (draft[1] = ["fay"])));
				assertSame(list(), ["fay"]);
			});

			it("never takes the row that slides into its index", () => {
				const removals = [
					(data: typeof first) => data.remove("teams", 1),
					(data: typeof first) => data.edit("teams", (draft) => [draft.shift(), draft.push(["di"])]),
					(data: typeof first) => data.update("teams", (old) => [old[1]]),
					(data: typeof first) => (data.props.teams = data.props.teams.filter((_, index) => index > 0)),
					(data: typeof first) => (data.props.teams = [["bob"]]),
				];
				const first = store({ teams: [["ann"], ["bob"]] });
				for (const remove of removals) {
					const data = store(first.getRaw());
					const list = shown(data.props.teams[0]);
					run(() => remove(data));
					assertSame(list(), ["ann"]);
				}
			});

			it("passes only to its heir at a place that it moved to", () => {
				type Party = { id?: string; members: string[] };
				for (const hasIds of [true, false]) {
					const party = (name: string): Party => ({ id: hasIds ? name : undefined, members: [name] });
					const data = store<{ queue: Party[]; playing?: Party }>({ queue: ["ann", "bob"].map(party) });
					const lists = data.props.queue.map(({ members }) => shown(members));
					run(() => [1, 2].forEach(() => (data.props.playing = data.remove("queue", 1))));
					lists.push(shown(data.props.playing!.members));
					run(() => (data.props.playing = { ...party("bob"), members: ["bo"] }));
					run(() => (data.props.playing = { id: "cy", members: ["cy"] }));
					assertSame(
						lists.map((list) => list()),
						[["ann"], ["bo"], ["cy"]],
					);
				}
			});

			it("is not carried off by an alias of its holder", () => {
				for (const alias of ["turn", "active", "leader"]) {
					const { props } = store<Record<string, { members: string[] } | undefined>>({
						red: { members: ["ann"] },
						blue: { members: ["bob"] },
					});
					props[alias] = props.red;
					const list = shown(props.red!.members);
					run(() => [(props.red!.members = ["al"]), (props.red = undefined), (props[alias] = props.blue)]);
					assertSame(list(), ["al"]);
				}
			});

			it("never takes a later row at its index, however the array was cut short", () => {
				for (const length of $range(2, 9)) {
					for (const kept of $range(0, length - 1)) {
						const teams = store(table.create(length, ["ann"]));
						const lists = teams.props.map(shown);
						run(() => teams.update("", (old) => old.filter((_, index) => index < kept)));
						run(() => lists.forEach(() => teams.push("", ["eve"])));
						assert(lists.every((list) => list()[0] === "ann"));
					}
				}
			});

			it("takes no row that update has found to be another, by its key", () => {
				const users = store([{ user: "ann", mail: ["hi"] }]);
				const list = shown(users.props[0].mail);
				run(() => users.update("", () => [{ user: "eve", mail: ["secret"] }], "user"));
				assertSame(list(), ["hi"]);
			});

			it("finds its row by its snapshot or its id, wherever an edit puts that", () => {
				const { props } = store({ teams: [["ann"], ["bob"]] });
				const list = shown(props.teams[0]);
				const old = snapshot(props.teams);
				run(() => [(props.teams = [old[1], old[0]]), (props.teams[1][0] = "al")]);
				assertSame(list(), ["al"]);

				const pets = store([1, 2].map((id) => ({ id, tricks: ["sit"] })));
				const tricks = shown(pets.props[1].tricks);
				run(() => pets.edit("", (draft) => [draft.shift(), (draft[0] = { id: 2, tricks: ["beg"] })]));
				assertSame(tricks(), ["beg"]);
			});

			it("finds its row by id in a new array", () => {
				const { props } = store({ pets: [1, 2].map((id) => ({ id, tricks: [`${id}`] })) });
				const list = shown(props.pets[1].tricks);
				run(() => (props.pets = [{ id: 2, tricks: ["sit"] }]));
				assertSame(list(), ["sit"]);
				run(() => (props.pets[0] = { id: 3, tricks: ["beg"] }));
				assertSame(list(), ["sit"]);
			});
		});
	}
};
