/**
 * Keeps a long list's canvas and its view.
 *
 * The view is remembered as a row and how far past that row's line it starts. So it stays put when rows come or go
 * above it, and when cells, lines or the scale change. It does not wait for the engine to report what Rill has set.
 */

import { Listed } from "../../flow/slice";
import { driftOf } from "./anchor";
import { Align, Cell, extentOf, indexesIn, Layout, layOut, lineOf, startToShow, strideOf } from "./layout";
import { isAt, measure, pixelsTo, resizeCanvas, scroll, takeScroll, Viewport } from "./viewport";

export interface Scroller {
	readonly viewport: Viewport;
	/** Nil until the frame has had a size. */
	layout?: Layout;
	/** Nil at the very start, where new rows push the others down. */
	anchor?: { readonly index: number; readonly lines: number };
	/** Where the view starts. */
	start: number;
	/** A request that waited for a size. A panel may still be opening, so it holds until something moves the view. */
	waited?: Request;
}

export interface Request {
	readonly index: number;
	readonly align: Align;
}

/** A new canvas may gain or lose its scroll bar, or show what the scale is. Either can change what fits on a line. */
const MOST_LAYOUTS = 3;

function anchorAt(scroller: Scroller, layout: Layout, start: number): void {
	const [index] = indexesIn(layout, start, 0, 0);
	const isAtStart = pixelsTo(scroller.viewport, start) <= 0.5;
	scroller.start = start;
	scroller.anchor = isAtStart ? undefined : { index, lines: start / strideOf(layout) - lineOf(layout, index) };
}

function followScroll(scroller: Scroller, layout: Layout): void {
	const start = takeScroll(scroller.viewport);
	if (start === undefined) return;
	anchorAt(scroller, layout, start);
	scroller.waited = undefined;
}

function followRows(scroller: Scroller, layout: Layout, listed: Listed): void {
	const { anchor, start, viewport } = scroller;
	if (!anchor) return;
	const [, last] = indexesIn(layout, start, viewport.size!, 0);
	const drift = driftOf(listed, anchor.index, last);
	if (drift === 0) return;
	scroller.anchor = { index: anchor.index + drift, lines: anchor.lines };
	scroller.waited = undefined;
	listed.slide(drift);
}

/** A view that is sent to the first or last line takes in as much of the padding there as leaves the line in view. */
function startFor(
	{ before, after, size }: Viewport,
	layout: Layout,
	length: number,
	request: Request,
	start: number,
): number {
	const index = math.clamp(request.index, 1, length);
	const wanted = startToShow(layout, index, request.align, start, size!);
	if (wanted === start && request.align === "nearest") return start;
	const line = lineOf(layout, index);
	const padding = line === 0 ? -before : line === lineOf(layout, length) ? after : 0;
	return startToShow(layout, index, "nearest", wanted + padding, size!);
}

function fitCanvas(viewport: Viewport, cell: Cell, length: number): Layout {
	for (let tries = 1; ; tries++) {
		const layout = layOut(cell, viewport.width);
		if (!resizeCanvas(viewport, extentOf(layout, length))) return layout;
		measure(viewport);
		if (tries === MOST_LAYOUTS) return layout;
	}
}

/** Returns the layout, unless the frame has never had a size. Then, or with no rows, `request` is left undone. */
export function updateView(scroller: Scroller, cell: Cell, listed: Listed, asked?: Request): Layout | undefined {
	const { viewport, layout: old } = scroller;
	const [oldExtent, oldSize] = [viewport.extent ?? 0, viewport.size];
	measure(viewport);
	if (old) {
		followScroll(scroller, old);
		followRows(scroller, old, listed);
	}
	const layout = fitCanvas(viewport, cell, listed.length);
	const { size, before, extent } = viewport;
	if (size === undefined) return undefined;
	// A `CanvasPosition` among the frame's props waits for the canvas.
	followScroll(scroller, layout);

	if (asked) scroller.waited = old ? undefined : asked;
	const request = listed.length === 0 ? undefined : (asked ?? (size !== oldSize ? scroller.waited : undefined));
	const { anchor } = scroller;
	const inRange = (start: number): number => math.clamp(start, -before, math.max(extent! - size, 0) - before);
	const anchored = anchor ? (lineOf(layout, anchor.index) + anchor.lines) * strideOf(layout) : -before;
	let start = inRange(anchored);
	if (request) start = inRange(startFor(viewport, layout, listed.length, request, start));

	// A finger may hold the view out of range, and is left to.
	if (request || extent! < oldExtent || !isAt(viewport, anchored)) {
		if (start !== anchored) anchorAt(scroller, layout, start);
		scroll(viewport, start);
	}
	scroller.start = start;
	scroller.layout = layout;
	return layout;
}
