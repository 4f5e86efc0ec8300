/**
 * Properties that the engine clamps to others, or that others overwrite. They are written after those.
 *
 * A value that did not hold is written again when its limits move, until it holds or someone else changes the
 * property. That also settles two limits that clamp each other.
 */

import { connectAsCaller } from "../engine/connection";
import { isSource } from "../core/internal/handle";
import { Source } from "../core/types";
import {
	addCleanup,
	ASK,
	callEngine,
	createAlarm,
	createEffect,
	currentOwner,
	isFirstRun,
	launch,
	Node,
	prepareDerived,
	read,
	readUntracked,
	ring,
} from "../graph";
import { Binding, getProperty, hasStopped, positionOf, refuseValue, scopeOf, setProperty } from "./binding";
import { callSite } from "./callSite";

interface Dependency {
	readonly on: ReadonlyArray<string>;
	/** Writing one of those replaces this property, instead of only limiting it. */
	readonly isOverwritten?: boolean;
}

const POSE: Dependency = { on: ["CFrame"], isOverwritten: true };
const WORLD_POSE: Dependency = { on: ["CFrame", "WorldCFrame"], isOverwritten: true };

const DEPENDENCIES = new Map<string, Dependency>([
	["Health", { on: ["MaxHealth"] }],
	["Value", { on: ["MinValue", "MaxValue"] }],
	["CameraMinZoomDistance", { on: ["CameraMaxZoomDistance"] }],
	["MinSize", { on: ["MaxSize"] }],
	["MinTextSize", { on: ["MaxTextSize"] }],
	["RollOffMinDistance", { on: ["RollOffMaxDistance"] }],
	["CanvasPosition", { on: ["CanvasSize", "AutomaticCanvasSize", "ScrollingDirection", "Size"] }],
	["CursorPosition", { on: ["Text"] }],
	["SelectionStart", { on: ["Text"] }],
	["TimePosition", { on: ["SoundId", "Video", "Asset"] }],
	["Playing", { on: ["SoundId", "Video"] }],
	["Position", POSE],
	["Orientation", POSE],
	["Rotation", POSE],
	["Axis", POSE],
	["SecondaryAxis", POSE],
	["WorldAxis", WORLD_POSE],
	["WorldSecondaryAxis", WORLD_POSE],
	["WorldPosition", WORLD_POSE],
	["WorldOrientation", WORLD_POSE],
	["Size", { on: ["Shape"] }],
	["Color", { on: ["BrickColor"], isOverwritten: true }],
	["TextWrapped", { on: ["TextScaled"], isOverwritten: true }],
	["ScreenInsets", { on: ["IgnoreGuiInset"], isOverwritten: true }],
	["FontFace", { on: ["Font"], isOverwritten: true }],
]);

/** For each property, those that it depends on and those that depend on it. */
const RELATED = new Map<string, string[]>();
for (const [name, { on }] of DEPENDENCIES) {
	RELATED.set(name, [...(RELATED.get(name) ?? []), ...on]);
	for (const other of on) RELATED.set(other, [...(RELATED.get(other) ?? []), name]);
}

export function relativesOf(name: string): ReadonlyArray<string> {
	return RELATED.get(name) ?? [];
}

/** The one property whose limits are also set by the children, and by the engine's layout. */
const SCROLLED = "CanvasPosition";

/** For each frame that began with too little canvas, gives its first position while that is still to be reached. */
const awaited = new Map<Instance, () => unknown>();

/** Whether `value` is what a frame is waiting to scroll to. Its state must not be told the clamped one meanwhile. */
export function isAwaited(instance: Instance, name: string, value: () => unknown): boolean {
	const position = name === SCROLLED ? awaited.get(instance)?.() : undefined;
	return position !== undefined && position === value();
}

/** Whether such a property has to be written by `bindInOrder`, given the other props. */
export function isOrdered(name: string, props: ReadonlyMap<unknown, unknown>): boolean {
	for (const other of RELATED.get(name)!) if (props.has(other)) return true;
	return name === SCROLLED;
}

/** The engine converts some values, and keeps most numbers as 32-bit floats. Neither is clamping. */
function wasClamped(held: unknown, given: unknown): boolean {
	if (typeIs(held, "number") && typeIs(given, "number")) return math.abs(held - given) > 1e-6 * math.abs(held);
	return (typeIs(given, "Vector2") || typeIs(given, "boolean")) && held !== given;
}

/** Calls `retry` whenever the canvas may have more room. */
function watchCanvas(binding: Binding, retry: () => void): void {
	const frame = binding.instance as ScrollingFrame;
	const handlers = (binding.handlers ??= []);
	const sizes = ["AbsoluteCanvasSize", "AbsoluteWindowSize"] as const;
	for (const size of sizes) handlers.push(connectAsCaller(frame.GetPropertyChangedSignal(size), retry));
	handlers.push(connectAsCaller(frame.ChildAdded, retry));
}

/** Has the running derive write once more, after the lists that the same change has woken. */
function writeLast(write: () => void): void {
	const turn = createAlarm();
	let isDue = false;
	createEffect(() => (isDue ? write() : read(turn)), currentOwner());
	isDue = true;
	ring(turn, "the children have been updated");
}

/**
 * Binds properties that depend on one another. Each binding is a derive, so that one can be made to run before another
 * whichever of their sources was written first. Returns a function that tries the values that did not hold again.
 */
export function bindInOrder(binding: Binding, values: ReadonlyMap<string, unknown>): () => void {
	const { instance } = binding;
	const bound = new Map<string, Node | false>();
	const clamped = new Map<string, { readonly given: unknown; readonly held: unknown }>();
	let isWatching = false;
	let firstPosition: unknown;
	let writing: unknown;
	let site: string | undefined;

	const awaitedPosition = (): unknown => {
		const last = clamped.get(SCROLLED);
		const given = writing ?? (last && last.held === getProperty(instance, SCROLLED) ? last.given : undefined);
		return given === firstPosition ? given : undefined;
	};

	const write = (name: string, given: unknown): void => {
		clamped.delete(name);
		if (name === SCROLLED) [firstPosition, writing] = [firstPosition ?? given, given];
		const [ok, reason] = callEngine(setProperty, instance, name, given);
		writing = undefined;
		if (!ok) refuseValue(instance, name, given, reason, positionOf(values.get(name), site));
		const held = getProperty(instance, name);
		if (!wasClamped(held, given)) return;
		clamped.set(name, { given, held });
		if (name !== SCROLLED || isWatching) return;
		isWatching = true;
		awaited.set(instance, awaitedPosition);
		addCleanup(scopeOf(binding), () => awaited.delete(instance));
		watchCanvas(binding, retry);
	};

	/** Makes a write, if there is one, and then gives the other values their chance. */
	const settle = (name?: string, value?: unknown): void => {
		const waiting = [...clamped].filter(
			([other, { held }]) => other !== name && getProperty(instance, other) === held,
		);
		if (name !== undefined) write(name, value);
		for (const [other] of clamped) if (other !== name) clamped.delete(other);
		for (const [other, { given }] of waiting) write(other, given);
	};
	const retry = (): void => settle();

	const update = (name: string, source: Source<unknown>, leaders: Node[]): unknown => {
		if (hasStopped(binding)) return undefined;
		for (const leader of leaders) (DEPENDENCIES.get(name)!.isOverwritten ? read : readUntracked)(leader);
		const value = source();
		settle(name, value);
		if (name === SCROLLED && !isFirstRun(currentOwner()!)) writeLast(() => settle(name, value));
		return value;
	};

	const bindOne = (name: string): Node | false => {
		const known = bound.get(name);
		if (known !== undefined || !values.has(name)) return known ?? false;
		const leaders = DEPENDENCIES.get(name)?.on.mapFiltered((other) => bindOne(other) || undefined) ?? [];
		const value = values.get(name);
		if (typeIs(value, "table")) site ??= callSite();
		const node =
			isSource(value) &&
			launch(
				prepareDerived(
					(ask?: unknown) => (ask === ASK ? `${instance.ClassName}.${name}` : update(name, value, leaders)),
					scopeOf(binding),
				),
			);
		if (!node) settle(name, value);
		bound.set(name, node);
		return node;
	};

	for (const [name] of values) bindOne(name);
	return retry;
}
