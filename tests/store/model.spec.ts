import { batch, cleanup, store } from "@rbxts/rill";
import { assertSame, isSame, render, untyped } from "../support/assert";
import { createEditor, deepCopy, isTree, KEYS, Path, Tree, valueAt } from "../support/edits";
import { forSeeds } from "../support/random";

/** Every table at and under `value`, with what it holds. */
function identities(value: unknown, found = new Map<Tree, Tree>()) {
	if (isTree(value)) {
		found.set(value, table.clone(value));
		for (const [, entry] of value) identities(entry, found);
	}
	return found;
}

function isUntouched(before: Map<Tree, Tree>) {
	for (const [tree, held] of before) {
		for (const [key, entry] of tree) if (held.get(key) !== entry) return false;
		if (held.size() !== tree.size()) return false;
	}
	return true;
}

export = () => {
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
