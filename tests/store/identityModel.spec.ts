/** Random updates of a store and of plain tables, whose own identity says which table is which. */

import { batch, cleanup, show, snapshot, store, Store } from "@rbxts/rill";
import { assertSame, isSame, untyped } from "../support/assert";
import { createEditor, deepCopy, isTree, pathsIn, sortedPaths, Tree, valueAt } from "../support/edits";
import { forSeeds, Generator } from "../support/random";

interface Item {
	id?: string;
	Id?: string;
	n: number;
}

interface Data {
	bag: Item[];
	hand?: Item;
}

const idOf = (item: Item) => item.id ?? item.Id;

function randomItem(random: Generator): Item {
	const id = random.pick(["a", "b", "c"]);
	return { ...random.pick([{ id }, { id }, { Id: id }, {}]), n: random.int(1, 1000) };
}

/** A value that an update returns, and the plain table that it is a snapshot of, if it is one. */
interface Wish {
	readonly value: Item;
	readonly of?: Item;
}

/** The rules, said slowly: which old row each wish is. */
function pair(old: Item[], wishes: Wish[]) {
	const found = new Map<number, Item>();
	const free = new Set(old.map((_, index) => index));
	const rules: Array<(wish: Wish, at: number, index: number) => boolean> = [
		(wish, at, index) => wish.of === old[index] && at === index,
		(wish, _, index) => wish.of === old[index],
		(wish, _, index) => idOf(wish.value) !== undefined && idOf(wish.value) === idOf(old[index]),
		(wish, at, index) => !wish.of && at === index && (idOf(wish.value) ?? idOf(old[index])) === undefined,
	];
	for (const rule of rules) {
		wishes.forEach((wish, at) => {
			const index = found.has(at) ? -1 : old.findIndex((_, each) => free.has(each) && rule(wish, at, each));
			if (free.delete(index)) found.set(at, old[index]);
		});
	}
	return found;
}

function overwrite(item: Item, value: Item) {
	[item.id, item.Id, item.n] = [value.id, value.Id, value.n];
	return item;
}

function step(random: Generator, data: Store<Data>, model: Data) {
	const index = random.int(0, math.max(model.bag.size() - 1, 0));
	const wish = (at: number): Wish => {
		const kind = model.bag[at] ? random.int(1, 3) : 3;
		if (kind === 1) return { value: snapshot(data).bag[at], of: model.bag[at] };
		return { value: kind === 2 ? { ...model.bag[at], n: random.int(1, 1000) } : randomItem(random) };
	};
	const isAnother = (item: Item, { value, of }: Wish) => (of ? of !== item : idOf(value) !== idOf(item));

	const action = random.int(1, 4);
	if (action === 1) {
		[data.props.hand, model.hand] = [data.props.bag[index], model.bag[index]];
	} else if (action === 2) {
		const [wanted, hand] = [wish(index), model.hand];
		data.update("hand", () => wanted.value);
		const isOwn = !hand || (model.bag.includes(hand) && isAnother(hand, wanted));
		model.hand = isOwn ? { ...wanted.value } : overwrite(hand, wanted.value);
	} else {
		// No row's snapshot is wished for twice, so each table has one fate.
		const wishes = [0, 1, 2, 3, 4].filter(() => random.chance(75)).map(wish);
		if (random.chance(50)) wishes.forEach((_, at) => wishes.push(wishes.remove(random.int(0, at))!));
		const isWhole = action === 3 && !model.bag.includes(model.hand!);
		const values = wishes.map(({ value }) => value);
		if (isWhole) data.update("", (old) => ({ ...old, bag: values }));
		else data.update("bag", () => values);
		const paired = pair(model.bag, wishes);
		model.bag = values.map((value, at) => (paired.has(at) ? overwrite(paired.get(at)!, value) : { ...value }));
	}
}

export = () => {
	it("gives each row the table that the rules name, with aliases, and repeated and missing ids", () => {
		forSeeds(150, (random) => {
			const model: Data = { bag: [1, 2, 3, 4].map(() => randomItem(random)) };
			const data = store(model);
			const [proxies, items] = [new Map<Item, Item>(), new Map<Item, Item>()];
			const compare = (item: Item | undefined, proxy: Item | undefined) => {
				if (!item || !proxy) return;
				assert((proxies.get(item) ?? proxy) === proxy && (items.get(proxy) ?? item) === item, "another table");
				proxies.set(item, proxy);
				items.set(proxy, item);
			};
			for (const _ of $range(1, 25)) {
				model.bag.forEach((item, index) => compare(item, data.props.bag[index]));
				compare(model.hand, data.props.hand);
				if (random.chance(30)) batch(() => step(random, data, model));
				else step(random, data, model);
				assertSame(data.getRaw(), model);
				for (const [item, proxy] of proxies) assertSame(snapshot(proxy), item);
			}
		});
	});

	it("equals any result made of its own snapshots, and shares no table that it did not", () => {
		forSeeds(150, (random) => {
			const model: Tree = new Map();
			const data = store<Tree>(new Map());
			const edit = createEditor(random, data, model);
			const hasAliases = random.chance(70);
			for (const _ of $range(1, 40)) edit();
			if (!hasAliases) data.set("", untyped(deepCopy(model)));

			for (const _ of $range(1, 8)) {
				const whole = snapshot(data);
				const paths = sortedPaths(whole);
				const remix = (value: unknown, depth: number): unknown => {
					if (depth > 0 && random.chance(20)) return valueAt(whole, random.pick(paths));
					if (!isTree(value) || depth > 3 || (depth > 0 && random.chance(35))) return value;
					const copy = table.clone(value);
					for (const [key, entry] of value) copy.set(key, remix(entry, depth + 1));
					if (!copy.has(1) && random.chance(40))
						copy.set(random.pick(["a", "id"]), random.pick([1, 2, undefined]));
					return copy;
				};
				const path = random.chance(50) ? [] : random.pick(paths);
				const result = remix(valueAt(whole, path), 0);
				if (pathsIn(result).size() > 150) continue;
				data.update(
					untyped(path),
					untyped(() => result),
				);
				assertSame([data.getRaw(untyped(path)), snapshot(data)], [result, data.getRaw()]);
				const tables = pathsIn(data.getRaw()).map((each) => valueAt(data.getRaw(), each));
				assert(hasAliases || new Set(tables).size() === tables.size(), "a snapshot became an alias");
			}
		});
	});

	it("follows proxies to the same tables in and out of a batch", () => {
		const play = (random: Generator, run: (steps: () => void) => void) => {
			const model: Tree = new Map();
			const data = store<Tree>(new Map());
			const edit = createEditor(random, data, model);
			for (const _ of $range(1, 25)) edit();
			const lists = sortedPaths(model).map((path) => show(data.get(untyped(path)) as unknown, (item) => item));
			const seen = [1, 2, 3, 4, 5].map(() => {
				run(() => [1, 2, 3, 4].forEach(edit));
				return lists.map((rows) => rows().map((item) => snapshot(item()) as defined));
			});
			cleanup();
			return seen;
		};
		const batched = new Array<defined>();
		forSeeds(60, (random) => batched.push(play(random, batch)));
		forSeeds(60, (random) =>
			assert(
				isSame(
					batched.shift(),
					play(random, (steps) => steps()),
				),
				"they differ",
			),
		);
	});
};
