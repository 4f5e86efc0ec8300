/** Where the cells of a long list are. All lengths are offsets, "along" is the way it scrolls, and lines count from 0. */

export type Align = "nearest" | "start" | "center" | "end";

export interface Cell {
	readonly along: number;
	/** Nil in a plain list, whose cells are as wide as the canvas. */
	readonly across: number | undefined;
	readonly gapAlong: number;
	readonly gapAcross: number;
}

export interface Layout extends Cell {
	readonly perLine: number;
}

/** Measured lengths are 32-bit floats, and a cell that fits exactly must not be lost to their rounding. */
const SLACK = 0.01;

export function layOut(cell: Cell, width: number): Layout {
	const { across, gapAcross } = cell;
	const fitting = across === undefined ? 1 : math.floor((width + gapAcross + SLACK) / (across + gapAcross));
	return { ...cell, perLine: math.max(fitting, 1) };
}

export function isSameLayout(a: Layout, b: Layout): boolean {
	for (const [name, value] of pairs(a)) if (b[name] !== value) return false;
	return a.across === b.across;
}

export function strideOf({ along, gapAlong }: Layout): number {
	return along + gapAlong;
}

export function lineOf({ perLine }: Layout, index: number): number {
	return (index - 1).idiv(perLine);
}

export function extentOf(layout: Layout, length: number): number {
	return length === 0 ? 0 : math.round(lineOf(layout, length) * strideOf(layout) + layout.along);
}

export function positionOf(layout: Layout, index: number): LuaTuple<[along: number, across: number]> {
	const across = ((index - 1) % layout.perLine) * ((layout.across ?? 0) + layout.gapAcross);
	return $tuple(math.round(lineOf(layout, index) * strideOf(layout)), math.round(across));
}

/** The first and last index on the lines that a view touches, and on `extra` more to each side. */
export function indexesIn(layout: Layout, start: number, size: number, extra: number): LuaTuple<[number, number]> {
	const stride = strideOf(layout);
	const first = math.floor((start + layout.gapAlong + SLACK) / stride) - extra;
	const last = math.ceil((start + size - SLACK) / stride) + extra;
	return $tuple(math.max(first, 0) * layout.perLine + 1, last * layout.perLine);
}

/** Where a view that is now at `start` has to be to show a cell. */
export function startToShow(layout: Layout, index: number, align: Align, start: number, size: number): number {
	const [atStart] = positionOf(layout, index);
	const atEnd = atStart + layout.along - size;
	if (align === "nearest") return math.clamp(start, math.min(atStart, atEnd), math.max(atStart, atEnd));
	return align === "start" ? atStart : align === "end" ? atEnd : (atStart + atEnd) / 2;
}
