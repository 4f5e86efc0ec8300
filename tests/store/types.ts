/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import { snapshot, Store, storeOf } from "@rbxts/rill";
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
