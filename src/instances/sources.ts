/** The engine's values as `Readable`s. They are connected while observed, and asked afresh otherwise. */

import { connect, Connection, disconnect, mend, Signal } from "../connection";
import { defineReadable, Handle, READABLE_METHODS, receiver, refuseWrite } from "../core/handle";
import { methodOf } from "../core/methodOf";
import { Readable } from "../core/types";
import { expectFunction, fail, messages } from "../errors";
import { notePoll } from "../graph/evaluate";
import { touch } from "../graph/mark";
import { createSource, Demand, extrasOf, Node, Slot, Status } from "../graph/node";
import { enter } from "../graph/protect";
import { read } from "../graph/read";
import { revise, same } from "../graph/revision";
import { currentRun, untrack } from "../graph/run";
import { write } from "../graph/write";
import { counted } from "../varargs";
import { changedSignalOf } from "./actions";
import { expectInstance } from "./create";

interface Outside extends Demand {
	readonly current: () => unknown;
	readonly listen: (onChange: () => void) => Connection[];
	/** These exist while it is observed. */
	connections?: Connection[];
	/** Someone has read a value that no signal has announced yet, so the next signal must not be skipped as equal. */
	isAhead?: boolean;
}

function outsideOf(node: Node): Outside {
	return node[Slot.Extras]!.demand as Outside;
}

/** This runs inside the graph and must not throw. If asking fails, readers are made to run and find out. */
function refresh(node: Node): void {
	const [ok, value] = enter(undefined, undefined, outsideOf(node).current);
	revise(node, ok ? value : undefined, !ok);
}

function poll(node: Node): void {
	refresh(node);
	notePoll();
}

function watch(node: Node): void {
	const outside = outsideOf(node);
	outside.connections = outside.listen(() => {
		if (node[Slot.Status] === Status.Unwatched) return;
		const isAhead = outside.isAhead;
		outside.isAhead = undefined;
		write(node, untrack(outside.current), isAhead);
	});
	refresh(node);
	node[Slot.Status] = Status.CleanSpecial;
}

function unwatch(node: Node): void {
	const outside = outsideOf(node);
	outside.connections!.forEach((connection) => disconnect(connection));
	outside.connections = undefined;
	outside.isAhead = undefined;
	node[Slot.Status] = Status.Unwatched;
	// What was computed from it while it was connected must now be checked on each read.
	touch();
}

/** A deferred signal comes late and some never come, so a read always asks the engine. */
function readOutside(node: Node): unknown {
	const outside = outsideOf(node);
	outside.connections?.forEach((connection) => mend(connection));
	if (currentRun() === undefined) return outside.current();
	read(node);
	const value = untrack(outside.current);
	if (outside.connections && !same(value, node[Slot.Value])) outside.isAhead = true;
	return value;
}

const METHODS = { ...READABLE_METHODS, get: (handle: Handle) => readOutside(receiver(handle, "get")) };

const OUTSIDE: object = {
	...defineReadable("Readable", METHODS),
	__call: counted((count: number, handle: Handle) => (count === 1 ? readOutside(handle._node) : refuseWrite())),
	__index: (handle: Handle, key: "value" | "get") =>
		key === "value" ? untrack(outsideOf(handle._node).current) : METHODS[key],
};

function createOutside<T>(current: () => T, listen: Outside["listen"]): Readable<T> {
	const demand: Outside = { watch, unwatch, poll, current, listen };
	const node = createSource(undefined);
	extrasOf(node).demand = demand;
	node[Slot.Status] = Status.Unwatched;
	return setmetatable({ _node: node }, OUTSIDE) as unknown as Readable<T>;
}

/**
 * A `Readable` of what `current` returns, which changes when `signal` fires. It is connected only while observed.
 *
 * @example
 * const count = fromSignal(folder.ChildAdded, () => folder.GetChildren().size());
 */
export function fromSignal<T>(signal: Signal, current: () => T): Readable<T> {
	if (!methodOf(signal, "Connect")) fail(messages.badArgument("fromSignal", "signal", "a signal", signal));
	expectFunction("fromSignal", "read", current);
	return createOutside(current, (onChange) => [connect(signal, onChange)]);
}

/**
 * A `Readable` of a property. Changes that physics makes are read, but wake nobody: the engine sends no signal.
 *
 * @example
 * const health = fromProperty(humanoid, "Health");
 */
export function fromProperty<T extends Instance, K extends InstancePropertyNames<T>>(
	instance: T,
	name: K,
): Readable<T[K]> {
	expectInstance("fromProperty", "its first argument", instance);
	return fromSignal(changedSignalOf("fromProperty", instance, name as string), () => instance[name]);
}

/**
 * A `Readable` of an attribute, which is `undefined` while the attribute is not set.
 *
 * @example
 * const team = fromAttribute<string>(player, "Team");
 */
export function fromAttribute<T extends AttributeValue = AttributeValue>(
	instance: Instance,
	name: string,
): Readable<T | undefined> {
	expectInstance("fromAttribute", "its first argument", instance);
	if (!typeIs(name, "string")) fail(messages.badArgument("fromAttribute", "name", "a string", name));
	return fromSignal(instance.GetAttributeChangedSignal(name), () => instance.GetAttribute(name) as T | undefined);
}

/**
 * A `Readable` array of the Instances in the game that have a tag.
 *
 * @example
 * each(tagged("Door"), (door) => setUpDoor(door()));
 */
export function tagged<T extends Instance = Instance>(tag: string): Readable<ReadonlyArray<T>> {
	if (!typeIs(tag, "string")) fail(messages.badArgument("tagged", "tag", "a string", tag));
	const service = game.GetService("CollectionService");
	let members: ReadonlyArray<Instance> = [];
	let connections = new Array<Connection>();

	// While connected it follows the signals alone, which does not depend on when `GetTagged` catches up with them.
	const current = (): ReadonlyArray<T> => {
		if (connections[0]?.current) return members as ReadonlyArray<T>;
		// The engine promises no order, so only other members are a change.
		const [found, known] = [service.GetTagged(tag), new Set(members)];
		if (found.size() !== members.size() || found.some((each) => !known.has(each))) members = found;
		return members as ReadonlyArray<T>;
	};

	return createOutside(current, (onChange) => {
		current();
		connections = [
			connect(service.GetInstanceAddedSignal(tag), (instance) => {
				if (!members.includes(instance)) members = [...members, instance];
				onChange();
			}),
			connect(service.GetInstanceRemovedSignal(tag), (instance) => {
				if (members.includes(instance)) members = members.filter((member) => member !== instance);
				onChange();
			}),
		];
		return connections;
	});
}
