/** Properties that the engine clamps to others, or that others overwrite. They are written after those. */

import { isSource } from "../core/internal/handle";
import { Source } from "../core/types";
import { ASK, launch, Node, prepareDerived, read, readUntracked } from "../graph";
import { Binding, getProperty, hasStopped, scopeOf, setProperty, writeMember } from "./binding";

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
	["CanvasPosition", { on: ["CanvasSize", "AutomaticCanvasSize", "ScrollingDirection", "Size"] }],
	["CursorPosition", { on: ["Text"] }],
	["SelectionStart", { on: ["Text"] }],
	["TimePosition", { on: ["SoundId", "Video", "Asset"] }],
	["Playing", { on: ["SoundId", "Video"] }],
	["Position", POSE],
	["Orientation", POSE],
	["Rotation", POSE],
	["Axis", POSE],
	["WorldPosition", WORLD_POSE],
	["WorldOrientation", WORLD_POSE],
	["Size", { on: ["Shape"] }],
	["Color", { on: ["BrickColor"], isOverwritten: true }],
	["FontFace", { on: ["Font"], isOverwritten: true }],
]);

/** For each property, those that it depends on and those that depend on it. */
const RELATED = new Map<string, string[]>();
for (const [name, { on }] of DEPENDENCIES) {
	RELATED.set(name, [...(RELATED.get(name) ?? []), ...on]);
	for (const other of on) RELATED.set(other, [...(RELATED.get(other) ?? []), name]);
}

export function hasRelatives(name: string): boolean {
	return RELATED.has(name);
}

/** Whether such a property has to be written by `bindInOrder`, given the other props. */
export function isOrdered(name: string, props: ReadonlyMap<unknown, unknown>): boolean {
	for (const other of RELATED.get(name)!) if (props.has(other)) return true;
	return false;
}

/**
 * Binds properties that depend on one another. Each binding is a derive, so that one can be made to run before another
 * whichever of their sources was written first.
 */
export function bindInOrder(binding: Binding, values: ReadonlyMap<string, unknown>): void {
	const { instance } = binding;
	const bound = new Map<string, Node | false>();

	const bindOne = (name: string): Node | false => {
		const known = bound.get(name);
		if (known !== undefined || !values.has(name)) return known ?? false;
		const dependency = DEPENDENCIES.get(name);
		const leaders = dependency?.on.mapFiltered((other) => bindOne(other) || undefined) ?? [];
		const value = values.get(name);
		const node =
			isSource(value) &&
			launch(
				prepareDerived(
					(ask?: unknown) => (ask === ASK ? `${instance.ClassName}.${name}` : update(name, value, leaders)),
					scopeOf(binding),
				),
			);
		if (!node) writeMember(instance, setProperty, name, value);
		bound.set(name, node);
		return node;
	};

	const update = (name: string, source: Source<unknown>, leaders: Node[]): unknown => {
		if (hasStopped(binding)) return undefined;
		for (const leader of leaders) readUntracked(leader);
		const value = source();
		writeMember(instance, setProperty, name, value);
		// A value that did not hold is written again when its limit moves. One that held is the engine's to change.
		if (
			!leaders.isEmpty() &&
			(DEPENDENCIES.get(name)!.isOverwritten || wasClamped(getProperty(instance, name), value))
		) {
			for (const leader of leaders) read(leader);
		}
		return value;
	};

	for (const [name] of values) bindOne(name);
}

/** The engine keeps most numbers as 32-bit floats, which is no clamping. */
function wasClamped(held: unknown, given: unknown): boolean {
	if (!typeIs(held, "number") || !typeIs(given, "number")) return held !== given;
	return math.abs(held - given) > 1e-6 * math.abs(given);
}
