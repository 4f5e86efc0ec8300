import { batch, cleanup, snapshot, state, step, store } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { directGame } from "../support/network";
import { forSeeds, Generator } from "../support/random";

interface Item {
	id?: string;
	Id?: string;
	n: number;
}

interface Kit {
	bag: Item[];
	hand?: Item;
}

function idOf(item: Item) {
	return item.id ?? item.Id;
}

/** Ids are unique, repeated or missing, under either name. */
function itemMaker(random: Generator) {
	let serial = 0;
	return (): Item => {
		const id = random.pick([`item${++serial}`, `item${serial}`, "potion", "potion", ""]);
		return id === "" ? { n: serial } : random.chance(50) ? { id, n: serial } : { Id: id, n: serial };
	};
}

/** Which old row each new one is, by the manual: the very table, else its id in order, else without ids its position. */
function expectedRows(old: Item[], rows: Item[], stillHeld: Item | undefined) {
	const free = old.map((item) => !rows.includes(item) && item !== stillHeld);
	const places = rows.map((item) => old.indexOf(item));
	const pair = (matches: (item: Item, index: number, from: number) => boolean) =>
		rows.forEach((item, index) => {
			if (places[index] !== -1) return;
			places[index] = old.findIndex((_, from) => free[from] && matches(item, index, from));
			if (places[index] !== -1) free[places[index]] = false;
		});
	pair((item, _, from) => idOf(item) !== undefined && idOf(item) === idOf(old[from]));
	pair((item, index, from) => index === from && idOf(item) === undefined && idOf(old[from]) === undefined);
	return places;
}

function plainTrial(random: Generator) {
	const { server, join } = directGame();
	const newItem = itemMaker(random);
	const source = state<Kit>({ bag: [] });
	server.share("kit", source);
	const guest = join("a");
	const [copy, plain] = [guest.store<Kit>("kit"), guest.state("kit")];
	server.flush();

	for (const _ of $range(1, 60)) {
		const [old, held] = [source(), copy.props.bag.map((row) => row)];
		const bag = old.bag.filter(() => random.chance(85));
		bag.forEach((item, index) => random.chance(30) && (bag[index] = { ...item, n: item.n + 1 }));
		while (bag.size() < 8 && random.chance(60)) bag.insert(random.int(0, bag.size()), newItem());
		if (bag.size() > 1 && random.chance(30)) bag.push(bag.shift()!);
		// The hand holds nothing, a row that stays, or an item that is not in the bag.
		const staying = bag.filter((item) => old.bag.includes(item));
		const hand = random.chance(60) && !staying.isEmpty() ? random.pick(staying) : undefined;
		source({ bag, hand: hand ?? (random.chance(50) ? { id: "stranger", n: 0 } : undefined) });
		server.flush();

		assertSame([copy.getRaw(), plain()], [source(), source()]);
		expectedRows(old.bag, bag, hand).forEach((from, index) => {
			const row = copy.props.bag[index];
			assert(held.indexOf(row) === from, `row ${index + 1} was row ${held.indexOf(row) + 1}, not ${from + 1}`);
			assert((row === copy.props.hand) === (bag[index] === source().hand), "the hand is another table");
		});
	}
	cleanup();
}

/** The client's tables are one to one with the server's, whatever `update` and aliases make of those. */
function storeTrial(random: Generator) {
	const { server, remote, join } = directGame();
	const newItem = itemMaker(random);
	const data = store<Kit>({ bag: [newItem()] });
	server.share("kit", data);
	server.share("snapshots", () => snapshot(data));
	server.shareEntries("entries", data.scope("bag"), () => true);
	const guest = join("a");
	const [copy, snapshots, entries] = [guest.store<Kit>("kit"), guest.store("snapshots"), guest.store("entries")];
	const twins = new Map<object, object>();

	const edit = () => {
		const { bag } = data.props;
		const row = bag[random.int(0, bag.size() - 1)];
		const edits = [
			() => data.insert("bag", random.int(1, bag.size() + 1), random.chance(20) ? row : newItem()),
			() => bag.size() > 1 && data.remove("bag", row),
			() => (data.props.hand = row),
			() => data.update("hand", () => (random.chance(50) ? row : newItem())),
			() => data.update("hand", (hand) => hand && { ...hand, n: hand.n + 1 }),
			() => data.update("bag", (rows) => [...rows.filter(() => random.chance(80)), newItem()]),
			() => data.update("bag", (rows) => rows.map((each) => ({ ...each, n: each.n + random.int(0, 1) }))),
		];
		random.pick<() => unknown>(edits)();
	};
	for (const _ of $range(1, 60)) {
		const edits = () => table.create(random.int(1, 3), 0).forEach(edit);
		if (random.chance(50)) batch(edits);
		else edits();
		if (random.chance(10)) remote.OnServerEvent.fire("a", "rill");
		step(1);

		assertSame(
			[copy.getRaw(), snapshots.getRaw(), entries.getRaw()],
			[data.getRaw(), data.getRaw(), data.getRaw("bag")],
		);
		const check = (own: object | undefined, twin: object | undefined) => {
			if (!own || !twin) return;
			assert((twins.get(own) ?? twin) === twin && (twins.get(twin) ?? own) === own, "a table changed its twin");
			twins.set(own, twin).set(twin, own);
		};
		data.props.bag.forEach((row, index) => check(row, copy.props.bag[index]));
		check(data.props.hand, copy.props.hand);
	}
	cleanup();
}

export = () => {
	it("pairs a plain value's rows as the manual says, with aliases and with repeated and missing ids", () =>
		forSeeds(30, plainTrial));

	it("keeps a client's tables one to one with a store's, through updates, aliases and fresh snapshots", () =>
		forSeeds(30, storeTrial));
};
