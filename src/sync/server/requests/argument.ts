//!native
/** Looks over what a client has sent before any of the game's code does. It stops as soon as the limit is spent. */

import { isPlain } from "../../../support/values";

const DEEPEST_ARGUMENT = 16;
/** About what the engine spends on a value's type and length, and on a number. */
const [OVERHEAD, NUMBER] = [2, 8];

type Parts = (value: never) => ReadonlyArray<unknown>;

const NO_PARTS: Parts = () => [];

/** Each datatype that a remote carries, and the values in it that can be unsound. Any other type is refused. */
const PARTS: Readonly<Record<string, Parts | undefined>> = {
	Axes: NO_PARTS,
	BrickColor: NO_PARTS,
	DateTime: NO_PARTS,
	EnumItem: NO_PARTS,
	Faces: NO_PARTS,
	Instance: NO_PARTS,
	Region3int16: NO_PARTS,
	Vector2int16: NO_PARTS,
	Vector3int16: NO_PARTS,
	CFrame: (value: CFrame) => [value.Position, value.XVector, value.YVector, value.ZVector],
	Color3: ({ R, G, B }: Color3) => [R, G, B],
	ColorSequence: ({ Keypoints }: ColorSequence) => Keypoints,
	ColorSequenceKeypoint: ({ Time, Value }: ColorSequenceKeypoint) => [Time, Value],
	Content: ({ Uri }: Content) => [Uri],
	Font: ({ Family }: Font) => [Family],
	NumberRange: ({ Min, Max }: NumberRange) => [Min, Max],
	NumberSequence: ({ Keypoints }: NumberSequence) => Keypoints,
	NumberSequenceKeypoint: ({ Time, Value, Envelope }: NumberSequenceKeypoint) => [Time, Value, Envelope],
	Path2DControlPoint: (value: Path2DControlPoint) => [value.Position, value.LeftTangent, value.RightTangent],
	PhysicalProperties: (value: PhysicalProperties) => [
		value.Density,
		value.Friction,
		value.Elasticity,
		value.FrictionWeight,
		value.ElasticityWeight,
	],
	Ray: ({ Origin, Direction }: Ray) => [Origin, Direction],
	Rect: ({ Min, Max }: Rect) => [Min, Max],
	Region3: (value: Region3) => [value.CFrame, value.Size],
	UDim: ({ Scale }: UDim) => [Scale],
	UDim2: ({ X, Y }: UDim2) => [X.Scale, Y.Scale],
	Vector2: ({ X, Y }: Vector2) => [X, Y],
	Vector3: ({ X, Y, Z }: Vector3) => [X, Y, Z],
};

/** Returns the bytes that are left after `value`, which are negative if it is too big or unsound. */
function spend(value: unknown, left: number, depth: number): number {
	if (typeIs(value, "number")) return value - value === 0 ? left - NUMBER : -1;
	left -= OVERHEAD;
	if (typeIs(value, "string"))
		return value.size() <= left && typeIs(utf8.len(value)[0], "number") ? left - value.size() : -1;
	if (value === undefined || typeIs(value, "boolean")) return left;
	if (typeIs(value, "buffer")) return left - buffer.len(value);

	if (isPlain(value)) {
		if (depth === DEEPEST_ARGUMENT) return -1;
		let index = 0;
		for (const [key, entry] of value) {
			// An array's indexes are not sent.
			if (key !== ++index) left = spend(key, left, depth + 1);
			if (left >= 0) left = spend(entry, left, depth + 1);
			if (left < 0) break;
		}
		return left;
	}
	const partsOf = PARTS[typeOf(value)];
	if (!partsOf) return -1;
	for (const part of partsOf(value as never)) if (left >= 0) left = spend(part, left, depth);
	return left;
}

/** Whether an argument fits in about `maxBytes` and 16 tables, and is free of NaN, infinities and invalid UTF-8. */
export function isSound(argument: unknown, maxBytes: number): boolean {
	return argument === undefined || spend(argument, maxBytes, 0) >= 0;
}
