//!native
/**
 * Values in whole steps of a share's precision.
 *
 * The server keeps the steps that it sent, and a client finds the same ones again by rounding what it holds. So a
 * change can be sent as a difference, and no error adds up.
 */

import { Tag } from "./format";

/** A number has `x` alone, and a Vector2 no `z`. */
export interface Steps {
	readonly tag: Tag;
	readonly x: number;
	readonly y?: number;
	readonly z?: number;
	/** A CFrame's rotation, packed. */
	readonly turn?: number;
}

/** Beyond these, a 32-bit float or a 64-bit one cannot give its steps back exactly. */
const MOST_FLOAT_STEPS = 2 ** 21;
const MOST_DOUBLE_STEPS = 2 ** 44;

/** A rotation is a quaternion without its largest part. Each other part has 12 bits, and is at most the root of a half. */
const PART_STEPS = 2047;
const PART_SCALE = PART_STEPS * math.sqrt(2);
/** How far an entry of the matrix may move. Packing stays well within it, so more means that it was no rotation. */
const TURN_TOLERANCE = 0.0017;

const scratch = buffer.create(4);

function toFloat(value: number): number {
	buffer.writef32(scratch, 0, value);
	return buffer.readf32(scratch, 0);
}

/** Dividing makes 30 steps of 0.01 the very number 0.3. */
export function fromSteps(steps: number, precision: number): number {
	return steps / (1 / precision);
}

export function toSteps(value: number, precision: number): number {
	return math.round(value / precision);
}

/** Nil where steps cannot give the component to within half the precision, as for NaN. */
function componentSteps(value: number, precision: number): number | undefined {
	const steps = toSteps(value, precision);
	const isClose = math.abs(toFloat(fromSteps(steps, precision)) - value) <= precision / 2;
	return isClose && math.abs(steps) < MOST_FLOAT_STEPS ? steps : undefined;
}

/** The nine entries of a packed rotation's matrix, row by row. */
export function matrixOf(turn: number): number[] {
	const parts = [turn.idiv(4), turn.idiv(4 * 4096), turn.idiv(4 * 4096 ** 2)];
	let rest = 1;
	for (const index of $range(0, 2)) {
		parts[index] = ((parts[index] % 4096) - PART_STEPS) / PART_SCALE;
		rest -= parts[index] ** 2;
	}
	parts.insert(turn % 4, math.sqrt(math.max(rest, 0)));
	const [w, x, y, z] = parts;
	// prettier-ignore
	return [
		1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y),
		2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x),
		2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y),
	];
}

/** `components` are those of a CFrame. Nil if its matrix is not a rotation. */
function packTurn(components: ReadonlyArray<number>): number | undefined {
	const [, , , a, b, c, d, e, f, g, h, i] = components;
	// Each of these is the quaternion times four of one of its parts. The one for the largest part is the most exact.
	let [largest, scaled] = [0, [1 + a + e + i, h - f, c - g, d - b]];
	if (1 + a - e - i > scaled[0]) [largest, scaled] = [1, [h - f, 1 + a - e - i, b + d, c + g]];
	if (1 - a + e - i > scaled[largest]) [largest, scaled] = [2, [c - g, b + d, 1 - a + e - i, f + h]];
	if (1 - a - e + i > scaled[largest]) [largest, scaled] = [3, [d - b, c + g, f + h, 1 - a - e + i]];

	const scale = PART_SCALE / (2 * math.sqrt(scaled.remove(largest)!));
	let turn = 0;
	for (const index of $range(2, 0, -1)) turn = turn * 4096 + math.round(scaled[index] * scale) + PART_STEPS;
	turn = turn * 4 + largest;
	if (!(turn >= 0 && turn < 2 ** 38)) return undefined;
	return matrixOf(turn).every((entry, index) => math.abs(entry - components[index + 3]) <= TURN_TOLERANCE)
		? turn
		: undefined;
}

function pointSteps(tag: Tag, precision: number, a: number, b: number, c: number, turn?: number): Steps | undefined {
	const [x, y, z] = [componentSteps(a, precision), componentSteps(b, precision), componentSteps(c, precision)];
	if (x === undefined || y === undefined || z === undefined) return undefined;
	return { tag, x, y, z: tag === Tag.Vector2Steps ? undefined : z, turn };
}

/** A value in steps, or nil if it has to be sent as it is. */
export function stepsOf(value: unknown, precision: number): Steps | undefined {
	const kind = typeOf(value);
	if (kind === "number") {
		const number = value as number;
		const x = toSteps(number, precision);
		const isClose = math.abs(fromSteps(x, precision) - number) <= precision / 2 && math.abs(x) < MOST_DOUBLE_STEPS;
		return isClose && number % 1 !== 0 ? { tag: Tag.NumberSteps, x } : undefined;
	} else if (kind === "Vector3") {
		const { X, Y, Z } = value as Vector3;
		return pointSteps(Tag.Vector3Steps, precision, X, Y, Z);
	} else if (kind === "Vector2") {
		return pointSteps(Tag.Vector2Steps, precision, (value as Vector2).X, (value as Vector2).Y, 0);
	} else if (kind === "CFrame") {
		// eslint-disable-next-line roblox-ts/misleading-lua-tuple-checks -- packed on purpose; a cast would keep only the first
		const components: number[] = (value as CFrame).GetComponents();
		const turn = packTurn(components);
		if (turn !== undefined)
			return pointSteps(Tag.CFrameSteps, precision, components[0], components[1], components[2], turn);
	}
	return undefined;
}

export function isSameSteps(old: unknown, steps: Steps): boolean {
	if (!typeIs(old, "table")) return false;
	const { tag, x, y, z, turn } = old as Steps;
	return x === steps.x && y === steps.y && z === steps.z && turn === steps.turn && tag === steps.tag;
}
