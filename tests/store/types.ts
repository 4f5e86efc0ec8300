/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import { computed, each, Proxied, Snapshot, snapshot, state, Store, store, storeOf } from "@rbxts/rill";
import { exactly } from "../support/exactly";

interface Item {
	id: string;
	count: number;
}

interface Quest {
	title: string;
	steps: Quest[];
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Wide = { [K in `stat${Digit}${Digit}`]: number } & { [K in `slot${Digit}${Digit}`]: Item[] };

interface Profile extends Wide {
	gold: number;
	spawn: Vector3;
	bag: Item[];
	pets: Record<string, { level: number }>;
	friends: Map<number, string>;
	badges: Set<string>;
	guild?: { name: string };
	quest: Quest;
}

export function infersFromTheShape(profile: Store<Profile>, index: number, id: string) {
	exactly<number>()(profile.get("gold"));
	exactly<number>()(profile.get("stat42"));
	exactly<string>()(profile.get("slot99.1.id"));
	exactly<Vector3>()(profile.get("spawn"));
	exactly<number>()(profile.get(`bag.${index}.count`));
	exactly<number>()(profile.get(["bag", index, "count"]));
	exactly<number>()(profile.get(`pets.${id}.level`));
	exactly<string | undefined>()(profile.get(["friends", 12]));
	exactly<string | undefined>()(profile.get("guild.name"));
	exactly<string>()(profile.get("quest.steps.1.steps.2.steps.3.title"));
	exactly<Item[]>()(profile.getRawDeep("bag"));
	exactly<number>()(profile.scope("bag").scope("1").bind("count").get());
	exactly<string[]>()(profile.map("bag", (view) => view.props.id));
	profile.watch("gold", (value, old) => exactly<number>()(value - old));
	profile.watch("gold", (_, old) => exactly<number | undefined>()(old), { immediate: true });

	profile.props.bag = [{ id: "a", count: 1 }];
	profile.props.friends = new Map();
	profile.props.badges = new Set();
	profile.set("bag", profile.props.bag);
	profile.set("guild", undefined);
	profile.set(`pets.${id}`, undefined);
}

export function refusesMistakes(profile: Store<Profile>) {
	// @ts-expect-error: no such key
	profile.get("gol");
	// @ts-expect-error: no such nested key
	profile.get("bag.1.size");
	// @ts-expect-error: indexes count from 1
	profile.get("bag.0");
	// @ts-expect-error: a datatype is a leaf
	profile.get("spawn.X");
	// @ts-expect-error: no such key in a view
	profile.scope("guild").get("gold");
	// @ts-expect-error: the wrong value
	profile.set("gold", "many");
	// @ts-expect-error: an optional parent does not make its fields optional
	profile.set("guild.name", undefined);
	// @ts-expect-error: the wrong element
	profile.push("bag", { id: 1 });
	// @ts-expect-error: not an array
	profile.push("gold", 1);
	// @ts-expect-error: compiles to table.insert
	profile.props.bag.push({ id: "a", count: 1 });
	// @ts-expect-error: compiles to table.find
	profile.props.bag.includes(profile.props.bag[0]);
	// @ts-expect-error: compiles to table.clear
	profile.props.friends.clear();
	// @ts-expect-error: compiles to next
	if (profile.props.badges.isEmpty()) return;
}

class Pet {
	public name = "Rex";
	private secret = 1;
}

export function keepsShapes(data: Store<{ pair: [number, string]; pet: Pet; bag: Item[] }>) {
	exactly<number>()(data.props.pair[0]);
	exactly<string>()(data.get("pair.2"));
	exactly<Pet>()(data.props.pet);
	data.props.pair = [1, "a"];
	exactly<readonly [number, string]>()(snapshot(data).pair);
	exactly<readonly [number, string]>()(snapshot(data.props.pair));
	exactly<ReadonlyArray<Readonly<Item>>>()(snapshot(data.props.bag));
	exactly<number>()(storeOf(data.props.bag[0]).get("count"));
	data.update("bag", (bag) => [...bag, { id: "a", count: 1 }]);
	exactly<Item | undefined>()(data.remove("bag", (item) => item.count === 0));
	// @ts-expect-error: the wrong place in a tuple
	data.set("pair.1", "a");
	// @ts-expect-error: an object is a leaf
	data.get("pet.name");
	// @ts-expect-error: a snapshot is read-only
	snapshot(data).bag[0].count = 1;
	// @ts-expect-error: the wrong result
	data.update("bag", () => 5);
}

enum Coin {
	Gold = "gold",
	Gems = "gems",
}

const enum Slot {
	Head,
	Feet,
}

interface Wallet {
	coins: Record<Coin, number>;
	bags: Record<Coin, Item[]>;
	bonus: Partial<Record<Coin, number>>;
	worn: Record<Slot, Item>;
	prices: Map<Coin, number>;
	seen: Set<Coin>;
}

export function followsEnums(wallet: Store<Wallet>, coin: Coin, slot: Slot) {
	exactly<number>()(wallet.get(`coins.${coin}`));
	exactly<number>()(wallet.get("coins.gold"));
	exactly<number>()(wallet.get(["coins", coin]));
	exactly<number>()(wallet.bind(`coins.${Coin.Gems}`).get());
	exactly<number>()(wallet.scope("coins").get(coin));
	exactly<string>()(wallet.get(`bags.${coin}.1.id`));
	exactly<string>()(wallet.get(`worn.${slot}.id`));
	exactly<number | undefined>()(wallet.get(`bonus.${coin}`));
	exactly<number | undefined>()(wallet.get(`prices.${coin}`));
	exactly<true | undefined>()(wallet.get(`seen.${coin}`));
	wallet.set(`coins.${coin}`, 5);
	wallet.set(`bonus.${coin}`, undefined);
	wallet.update(`coins.${coin}`, (amount) => amount + 1);
	wallet.push(`bags.${coin}`, { id: "a", count: 1 });
	// @ts-expect-error: no such member
	wallet.get("coins.Gold");
	// @ts-expect-error: every member has a value
	wallet.set(`coins.${coin}`, undefined);
}

interface Dog {
	id: string;
	tricks: string[];
	traits: Set<string>;
	at: [number, number];
}

interface Kennel {
	dogs: Dog[];
	byOwner: Map<number, Dog>;
	byName: Record<string, Dog>;
	best?: Dog;
	grid: number[][];
	quest: { kind: "fetch"; items: string[] } | { kind: "walk"; steps: number };
}

declare function give(dog: Dog): void;
declare function migrate(kennel: Kennel): Kennel;

export function handsSnapshotsToTheGamesTypes(kennel: Store<Kennel>, fixed: Store<Snapshot<Kennel>>): Kennel {
	const { dogs, byOwner, grid, best } = kennel.props;
	give(snapshot(dogs[0]));
	give(snapshot(storeOf(dogs[0])));
	give(snapshot(fixed.props.dogs[0]));
	give({ ...snapshot(dogs[0]), id: "copy" });
	each(dogs, (dog) => give(snapshot(dog())));
	identity<Kennel>(snapshot(kennel));
	identity<Kennel>(snapshot(fixed));
	identity<Map<number, Dog>>(snapshot(byOwner));
	identity<Set<string>>(snapshot(dogs[0].traits));
	identity<number[][]>(snapshot(grid));
	identity<[number, number]>(snapshot(dogs[0].at));
	identity<Dog | undefined>(snapshot(best));
	identity<Dog[]>(snapshot(dogs.filter((dog) => dog.id !== "")));
	identity<Dog[]>(dogs.map((dog) => snapshot(dog)));
	identity<{ prize: Dog }>({ prize: snapshot(dogs[0]) });
	computed<Dog[]>(() => snapshot(dogs));
	state<Kennel>(snapshot(kennel))(snapshot(kennel));
	store<Kennel>(snapshot(kennel));
	kennel.update("", migrate);
	const kept = snapshot(kennel);
	give(snapshot(kept.dogs[0]));
	// @ts-expect-error: another shape
	give(snapshot(kennel));
	// @ts-expect-error: it may be nil
	give(snapshot(best));
	// @ts-expect-error: a proxy's arrays are no Arrays
	give(dogs[0]);
	return snapshot(kennel.props);
}

export function takesSnapshotsBack(kennel: Store<Kennel>, dog: Snapshot<Dog>, names: ReadonlyArray<string>) {
	kennel.set("best", dog);
	kennel.push("dogs", dog);
	kennel.insert("dogs", 1, dog);
	kennel.props.best = snapshot(dog);
	kennel.props.byOwner.set(1, snapshot(kennel.props.dogs[0]));
	kennel.props.dogs[0].tricks = names;
	kennel.set("byOwner", new Map());
}

export function takesPlainTables(kennel: Store<Kennel>, plain: Kennel, zoo: Store<{ pens: { cage: Kennel }[] }>) {
	kennel.props.byOwner = plain.byOwner;
	identity<Proxied<Kennel>>(plain);
	identity(kennel.props as Kennel);
	kennel.push("dogs", { id: "a", tricks: [], traits: new Set(), at: [0, 0] });
	kennel.insert("dogs", 1, { id: "a", tricks: [], traits: new Set(), at: [0, 0] });
	kennel.set("best", { id: "a", tricks: [], traits: new Set(), at: [0, 0] });
	kennel.set("dogs", [{ id: "a", tricks: [], traits: new Set(), at: [0, 0] }]);
	zoo.push("pens", { cage: { ...plain, byOwner: new Map() } });
	// @ts-expect-error: the wrong element
	kennel.push("dogs", { id: "a", tricks: [], traits: new Set([1]), at: [0, 0] });
}

type Goal = { kind: "visit"; seen: Set<string> } | { kind: "wait" };

export function typesNestedConstructors(data: Store<{ goals: Goal[]; run: { goal: Goal; laps: Set<number>[] } }>) {
	data.push("goals", { kind: "visit", seen: new Set() });
	data.set("run", { goal: { kind: "visit", seen: new Set() }, laps: [new Set()] });
	// @ts-expect-error: the wrong element
	data.push("goals", { kind: "visit", seen: new Set([1]) });
	// @ts-expect-error: another case's field
	data.push("goals", { kind: "wait", seen: new Set<string>() });
}

declare function pick<T>(list: T[]): T;
declare function expectSome<T>(value: T | (() => T) | undefined): T;
declare function keysOf<K, V>(map: Map<K, V>): K[];

export function handsSnapshotsAnywhere(kennel: Store<Kennel>): () => Promise<Kennel> {
	exactly<string>()(pick(snapshot(kennel.props.dogs)).id);
	exactly<number[]>()(keysOf(snapshot(kennel.props.byOwner)));
	identity<Kennel & { version: number }>({ ...snapshot(kennel), version: 1 });
	identity(snapshot(kennel) as Snapshot<Kennel> & { version: number });
	const { dogs } = snapshot(kennel);
	// @ts-expect-error: destructuring asks for no type
	dogs.pop();
	// @ts-expect-error: nor does a parameter that takes anything, a function or nil
	expectSome(snapshot(kennel)).dogs.pop();
	// @ts-expect-error: a field is missing
	identity<Kennel & { version: number }>(snapshot(kennel));
	return async () => snapshot(kennel);
}

/** The compiler refuses a union of every pair of these. */
type Events = { [K in `${0 | 1 | 2 | 3}${Digit}${Digit}`]: { kind: K; tags: string[] } };

export function takesLargeUnions(log: Store<{ events: Events[keyof Events][] }>) {
	identity<Events[keyof Events]>(snapshot(log.props.events[0]));
}

export function keepsSnapshotsReadOnly(kennel: Store<Kennel>, other: Snapshot<Kennel>) {
	let kept = snapshot(kennel);
	// @ts-expect-error: a field
	kept.best = undefined;
	// @ts-expect-error: an element
	kept.grid[0][0] = 1;
	// @ts-expect-error: an array
	snapshot(kennel.props.dogs[0]).tricks.push("sit");
	// @ts-expect-error: a Map
	snapshot(kennel).byOwner.delete(1);
	// @ts-expect-error: a Set
	snapshot(kennel.props.dogs[0].traits).add("shy");
	// @ts-expect-error: what `update` hands out
	kennel.update("grid", (grid) => grid.sort());
	kept = other;
	return kept;
}

export function takesSnapshotsOfAnyShape<T>(data: Store<T>, plain: T): Snapshot<T> {
	let kept = snapshot<T>(data);
	if (kept === undefined) kept = snapshot(plain);
	return kept === undefined ? snapshot(data) : kept;
}

/** A banned method's `this` has its advice as a key, which the compiler's message quotes. */
type Advice<Method> =
	NonNullable<Method> extends (this: infer Self, ...args: never[]) => unknown ? Extract<keyof Self, string> : never;

export function namesTheWayOut(
	names: Proxied<string[]>,
	ages: Proxied<Map<string, number>>,
	tags: Proxied<Set<string>>,
) {
	identity<Advice<typeof names.includes>>("Use some((x) => x === value)");
	identity<Advice<typeof names.indexOf>>("Use findIndex((x) => x === value)");
	identity<Advice<typeof names.join>>("Use snapshot(array).join()");
	identity<Advice<typeof names.push>>("Use the store's push(path, value), or snapshot() for a plain array");
	identity<Advice<typeof names.remove>>("Use the store's remove(path, index + 1)");
	identity<Advice<typeof ages.clear>>("Assign a new Map()");
	identity<Advice<typeof tags.clear>>("Assign a new Set()");
	// @ts-expect-error: compiles to table.insert
	names.push?.("a");
	// @ts-expect-error: compiles to table.sort
	names.sort!();
	// @ts-expect-error: compiles to table.clear
	tags.clear();
}
