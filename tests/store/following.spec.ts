/** What a list that was given a proxy goes on to show. */

import { batch, each, store } from "@rbxts/rill";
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

			it("takes the place where its table last was", () => {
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
