import { batch, cleanup, snapshot, Snapshot, store, Store } from "@rbxts/rill";
import { assertSame, isSame, render, untyped } from "../support/assert";
import { createEditor, deepCopy, identities, isUntouched, KEYS, Path, Tree, valueAt } from "../support/edits";
import { aside, weakSet } from "../support/memory";
import { forSeeds } from "../support/random";

export = () => {
	it("gives snapshots that equal the model and never change, takes any of them back, and keeps nothing that has left", () => {
		const weak = weakSet();
		const stores = new Array<Store<Tree>>();
		aside(() =>
			forSeeds(40, (random) => {
				const model: Tree = new Map();
				const data = store<Tree>(new Map());
				const edit = createEditor(random, data, model);
				const history = new Array<readonly [Snapshot<Tree>, unknown]>();
				const remember = () => identities(data.getRaw()).forEach((_, raw) => weak.add(raw));
				for (const _ of $range(1, 80)) {
					edit();
					remember();
					assertSame(data.getRaw(), model);
					if (random.chance(50)) history.push([snapshot(data), deepCopy(model)]);
				}
				for (const [taken, copy] of history) assertSame(taken, copy);

				for (const _ of $range(1, 20)) {
					const [taken, copy] = random.pick(history);
					data.update("", () => (random.chance(50) ? taken : (copy as Tree)));
					remember();
					assertSame([data.getRaw(), snapshot(data)], [copy, copy]);
				}
				stores.push(data);
			}),
		);
		expect(weak.survivors()).to.equal(stores.reduce((sum, data) => sum + identities(data.getRaw()).size(), 0));
	});

	it("matches a plain table in its contents and in which watchers fire", () => {
		forSeeds(40, (random) => {
			const model: Tree = new Map();
			const data = store<Tree>(new Map());
			const edit = createEditor(random, data, model);

			const watchers = new Array<{ path: Path; deep: boolean; calls: number }>();
			for (const _ of $range(1, 30)) {
				const path = [1, 2, 3].filter(() => random.chance(55)).map(() => random.pick([...KEYS, 1, 2]));
				const watcher = { path, deep: random.chance(40), calls: 0 };
				data.watch(untyped(path), () => (watcher.calls += 1), { deep: watcher.deep });
				watchers.push(watcher);
			}

			for (const _ of $range(1, 80)) {
				const before = watchers.map((watcher) => {
					const value = valueAt(model, watcher.path);
					watcher.calls = 0;
					return { value, copy: deepCopy(value), tables: identities(value) };
				});
				const isBatch = random.chance(30);
				if (isBatch) batch(() => [edit(), edit(), edit()]);
				else edit();

				assertSame(data.getRaw(), model);
				watchers.forEach(({ path, deep, calls }, index) => {
					const old = before[index];
					const value = valueAt(model, path);
					const hasChanged = value !== old.value || (deep && !isUntouched(old.tables));
					// A deep watcher cannot always tell that a batch has put its tables back where they were.
					const isUndone = deep && isBatch && isSame(value, old.copy) && calls === 1;
					if (!isUndone) assertSame(calls, hasChanged ? 1 : 0, `watcher of ${render(path)}:`);
				});
			}
			cleanup();
		});
	});
};
