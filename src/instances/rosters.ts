/** The engine's sets of Instances, as `Readable` arrays. */

import { connect, Connection, Signal } from "../engine/connection";
import { Readable } from "../core/types";
import { describe } from "../support/describe";
import { expectString } from "../support/errors";
import { ASK, createThread } from "../graph";
import { expectInstance } from "./create";
import { createOutside } from "./sources";

interface Roster {
	readonly name: string;
	readonly find: () => Instance[];
	/** Whether an Instance that is added is a member. By default it is. */
	readonly accepts?: (instance: Instance) => boolean;
	readonly added: Signal<[Instance]>;
	readonly removed: Signal<[Instance]>;
	/** After this there are no members, and the other two may have been cut before they could say so. */
	readonly ended?: Signal;
}

/**
 * Each announcement costs its readers as much as the array is long, so one for each change would make a burst
 * quadratic. Once a burst has announced this many elements in all, the rest of it is announced together, deferred.
 */
const BURST_ELEMENTS = 20_000;

function followRoster<T>({ name, find, accepts, added, removed, ended }: Roster): Readable<ReadonlyArray<T>> {
	let list = new Array<Instance>();
	let members = new Set<Instance>();
	/** Those that have come since `list` was made. It exists only if anything has come or gone. */
	let arrivals: Instance[] | undefined;
	let connections = new Array<Connection>();

	const catchUp = (): void => {
		if (!arrivals) return;
		const unlisted = members;
		members = table.clone(members);
		list = [...list, ...arrivals].filter((instance) => unlisted.delete(instance));
		arrivals = undefined;
	};

	// While connected it follows the signals alone, which does not depend on when `find` catches up with them.
	const current = (ask?: unknown): ReadonlyArray<T> => {
		if (ask === ASK) return name as never;
		catchUp();
		if (connections[0]?.current) return list as T[];
		// The engine promises no order, so only other members are a change.
		const found = find();
		if (found.size() !== list.size() || found.some((instance) => !members.has(instance))) {
			[list, members] = [found, new Set(found)];
		}
		return list as T[];
	};

	return createOutside(current, (announce) => {
		let [spent, isOwed] = [0, false];
		let closer: thread | undefined;
		const endBurst = (): void => {
			const wasOwed = isOwed;
			[closer, spent, isOwed] = [undefined, 0, false];
			if (wasOwed) announce();
		};
		const onChange = (instance: Instance, isMember: boolean): void => {
			if (members.has(instance) === isMember) return;
			arrivals ??= [];
			if (isMember) arrivals.push(instance);
			if (isMember) members.add(instance);
			else members.delete(instance);

			if (!closer || coroutine.status(closer) === "dead") task.defer((closer = createThread(endBurst)));
			isOwed = spent >= BURST_ELEMENTS;
			spent += list.size();
			if (!isOwed) announce();
		};

		current();
		connections = [
			connect(added, (instance) => onChange(instance, !accepts || accepts(instance))),
			connect(removed, (instance) => onChange(instance, false)),
		];
		if (ended) connections.push(connect(ended, () => [members.clear(), (arrivals = []), announce()]));
		return connections;
	});
}

/**
 * A `Readable` array of the Instances in the game that have a tag.
 *
 * @example
 * each(tagged("Door"), (door) => setUpDoor(door()));
 */
export function tagged<T extends Instance = Instance>(tag: string): Readable<ReadonlyArray<T>> {
	expectString("tagged", "tag", tag);
	const service = game.GetService("CollectionService");
	return followRoster({
		name: `tagged(${describe(tag)})`,
		find: () => service.GetTagged(tag),
		added: service.GetInstanceAddedSignal(tag),
		removed: service.GetInstanceRemovedSignal(tag),
	});
}

/**
 * A `Readable` array of the players.
 *
 * @example
 * each(fromChildren(Players), (player) => greet(player()));
 */
export function fromChildren(instance: Players): Readable<ReadonlyArray<Player>>;
/** A `Readable` array of an Instance's children. */
export function fromChildren<T extends Instance = Instance>(instance: Instance): Readable<ReadonlyArray<T>>;
export function fromChildren(instance: Instance): Readable<ReadonlyArray<Instance>> {
	expectInstance("fromChildren", "its argument", instance);
	const accepts = instance.IsA("Players") ? (child: Instance) => child.IsA("Player") : undefined;
	return followRoster({
		name: `fromChildren(${instance.Name})`,
		find: () => (accepts ? instance.GetChildren().filter(accepts) : instance.GetChildren()),
		accepts,
		added: instance.ChildAdded,
		removed: instance.ChildRemoved,
		ended: instance.Destroying,
	});
}
