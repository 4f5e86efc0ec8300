import { cleanup, computed, each, effect, show, snapshot, state, store, transaction } from "@rbxts/rill";
import { assertSame, assertThrows, untyped } from "../support/assert";
import { createEditor, deepCopy, identities, isTree, isUntouched, sortedPaths, Tree, valueAt } from "../support/edits";
import { directGame } from "../support/network";
import { forSeeds } from "../support/random";
import { record } from "../support/record";

function undone(steps: () => unknown) {
	assertThrows(() => transaction(() => [steps(), error("undone")]), "undone");
}

/** Returns what puts a plain table, and all in it, back as it is now. */
function keep(model: Tree) {
	const before = identities(model);
	return () =>
		before.forEach((held, tree) => {
			tree.clear();
			for (const [key, entry] of held) tree.set(key, entry);
		});
}

export = () => {
	afterEach(() => cleanup());

	it("puts a removed row back as itself, with its readers", () => {
		const data = store({ gold: 5, bag: [{ stats: { uses: 1 } }, { stats: { uses: 2 } }] });
		const row = data.props.bag[0];
		const seen = [record(() => snapshot(row).stats.uses), record(() => snapshot(data).gold)];
		undone(() => [(data.props.gold = 0), data.remove("bag", row), (row.stats.uses = 9), snapshot(data)]);
		assert(data.props.bag[0] === row && row.stats.uses === 1);
		row.stats.uses = 3;
		assertSame(seen, [
			[1, 3],
			[5, 5],
		]);
	});

	it("goes on waking the deep reader of a row that is out of the store", () => {
		const data = store({ bag: [{ stats: { uses: 1 } }] });
		const row = data.remove("bag", 1);
		const seen = record(() => snapshot(row).stats.uses);
		undone(() => (row.stats.uses = 2));
		row.stats.uses = 3;
		assertSame(seen, [1, 3]);
	});

	it("leaves no trace in what digits mean, or in what a proxy is followed to", () => {
		const data = store({ slots: new Map<string | number, string>(), teams: [["ann"]] });
		const team = show(data.props.teams[0], (names) => names);
		undone(() => [data.set(["slots", "7"], "hat"), data.set("slots.8", "axe"), (data.props.teams[0] = ["bob"])]);
		data.set("slots.1", "bow");
		data.props.teams[0] = ["cy"];
		assertSame([data.getRaw("slots"), snapshot(team()[0]())], [["bow"], ["cy"]]);
	});

	it("matches a plain table, and wakes and sends nothing of what it undoes", () => {
		forSeeds(60, (random) => {
			const model: Tree = new Map();
			const [data, count] = [store<Tree>(new Map()), state(0)];
			const edit = createEditor(random, data, model);
			let counted = 0;
			for (const _ of $range(1, 25)) edit();

			const { server, join } = directGame();
			server.share("data", data);
			const guest = join("ann");
			const copy = guest.store<Tree>("data");

			let [runs, builds] = [0, 0];
			const views = sortedPaths(model).map((path) => {
				const at = (): unknown => data.get(untyped(path));
				const fresh = computed(() => ({ copy: deepCopy(snapshot(at())) }));
				const rows = each(
					() => untyped(typeIs(at(), "userdata") ? at() : undefined),
					(item) => (builds += 1) && item,
				);
				const loop = () => typeIs(at(), "userdata") && (at() as Tree).forEach(() => {});
				for (const source of [at, loop, fresh, count, () => snapshot(at())])
					effect(() => [source(), (runs += 1)]);
				return { path, fresh, rows };
			});
			const checkViews = (withRows: boolean) => {
				for (const { path, fresh, rows } of views) {
					const value = valueAt(model, path);
					assertSame(fresh().copy, value);
					if (!withRows || !isTree(value) || value.has(1234567890)) continue;
					const items = rows().map((item) => snapshot((item as () => defined)()));
					assertSame(items, value.has(1) ? value : []);
				}
			};

			const attempt = (depth: number, readsRows: boolean): boolean => {
				const [restore, countedBefore, isKept] = [keep(model), counted, random.chance(50)];
				const steps = () => {
					for (const _ of $range(1, random.int(1, 5))) {
						const action = random.int(1, 9);
						if (action === 1 && depth < 2) attempt(depth + 1, readsRows);
						else if (action === 2) checkViews(readsRows);
						else if (action === 3) count((counted += 1));
						else if (action === 4) server.flush();
						else edit();
					}
				};
				if (isKept) transaction(steps);
				else undone(steps);
				if (!isKept) {
					restore();
					counted = countedBefore;
				}
				assertSame([data.getRaw(), count()], [model, counted]);
				return isKept;
			};

			for (const _ of $range(1, 15)) {
				// Sometimes changes are still waiting to be sent.
				const isQuiet = random.chance(70);
				if (isQuiet) server.flush();
				else for (const _ of $range(1, 2)) edit();
				const [tables, taken, readsRows] = [identities(data.getRaw()), snapshot(data), random.chance(30)];
				[runs, builds] = [0, 0];
				let isKept = false;
				const packet = isQuiet ? guest.packetFor(() => (isKept = attempt(0, readsRows))) : "";
				if (!isQuiet) isKept = attempt(0, readsRows);
				if (!isKept) {
					assert(isUntouched(tables) && snapshot(data) === taken, "a table is another");
					assertSame([runs, readsRows ? 0 : builds, packet], [0, 0, ""]);
				}
				server.flush();
				assertSame([copy.getRaw(), snapshot(data)], [model, model]);
				checkViews(true);
			}
			cleanup();
		});
	});
};
