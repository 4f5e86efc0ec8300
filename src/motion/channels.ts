/** Splits the datatypes that can be animated into plain numbers, which are more exact than their own components. */

export type Animatable = number | Vector2 | Vector3 | UDim | UDim2 | Color3 | CFrame | Rect | NumberRange;

/** An animated value passes through numbers that a literal type leaves out. */
export type Widened<T> = T extends number ? number : T;

/** A CFrame has the most. */
export const MOST_CHANNELS = 6;

export interface Codec<T = unknown> {
	readonly split: (value: T, goal?: T) => number[];
	readonly join: (channels: ReadonlyArray<number>, goal?: T) => T;
	/** The channels are measured from the goal, so they mean something else once that changes. */
	readonly isRelative?: boolean;
}

/** A rotation is the turn away from the goal, as an axis times an angle of at most half a turn: the shortest arc. */
const CFRAME: Codec<CFrame> = {
	isRelative: true,
	split: (value, goal) => {
		if (value === goal && value === value) return [value.X, value.Y, value.Z, 0, 0, 0];
		const [axis, turn] = (goal ? value.Rotation.mul(goal.Rotation.Inverse()) : value).ToAxisAngle();
		const angle = turn > math.pi ? turn - 2 * math.pi : turn;
		if (angle === 0) return [value.X, value.Y, value.Z, 0, 0, 0];
		return [value.X, value.Y, value.Z, axis.X * angle, axis.Y * angle, axis.Z * angle];
	},
	join: ([x, y, z, a, b, c], goal) => {
		const angle = math.sqrt(a * a + b * b + c * c);
		let frame = new CFrame(x, y, z);
		if (angle > 1e-9) frame = frame.mul(CFrame.fromAxisAngle(new Vector3(a / angle, b / angle, c / angle), angle));
		return goal ? frame.mul(goal.Rotation) : frame;
	},
};

const CODECS: { readonly [Name in keyof CheckableTypes]?: Codec<CheckableTypes[Name]> } = {
	number: { split: (value) => [value], join: (channels) => channels[0] },
	Vector2: { split: (value) => [value.X, value.Y], join: ([x, y]) => new Vector2(x, y) },
	Vector3: { split: (value) => [value.X, value.Y, value.Z], join: ([x, y, z]) => new Vector3(x, y, z) },
	// Offsets are whole numbers, and the engine would cut them towards zero.
	UDim: {
		split: (value) => [value.Scale, value.Offset],
		join: ([scale, offset]) => new UDim(scale, math.round(offset)),
	},
	UDim2: {
		split: ({ X, Y }) => [X.Scale, X.Offset, Y.Scale, Y.Offset],
		join: ([xScale, xOffset, yScale, yOffset]) =>
			new UDim2(xScale, math.round(xOffset), yScale, math.round(yOffset)),
	},
	Color3: {
		split: (value) => [value.R, value.G, value.B],
		join: ([r, g, b]) => new Color3(math.clamp(r, 0, 1), math.clamp(g, 0, 1), math.clamp(b, 0, 1)),
	},
	CFrame: CFRAME,
	Rect: {
		split: ({ Min, Max }) => [Min.X, Min.Y, Max.X, Max.Y],
		join: ([left, top, right, bottom]) => new Rect(left, top, right, bottom),
	},
	NumberRange: {
		split: (value) => [value.Min, value.Max],
		join: ([a, b]) => new NumberRange(math.min(a, b), math.max(a, b)),
	},
};

export function codecOf(value: unknown): Codec | undefined {
	return CODECS[typeOf(value)] as Codec | undefined;
}

export function isFinite(channels: ReadonlyArray<number>): boolean {
	return channels.every((channel) => channel - channel === 0);
}
