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
	if (start !== undefined) anchorAt(scroller, layout, start);
}

function followRows(scroller: Scroller, layout: Layout, listed: Listed): void {
	const { anchor, start, viewport } = scroller;
	if (!anchor) return;
	const [, last] = indexesIn(layout, start, viewport.size!, 0);
	scroller.anchor = { index: anchor.index + driftOf(listed, anchor.index, last), lines: anchor.lines };
}

function fitCanvas(viewport: Viewport, cell: Cell, length: number): Layout {
	for (let tries = 1; ; tries++) {
		const layout = layOut(cell, viewport.width);
		if (!resizeCanvas(viewport, extentOf(layout, length))) return layout;
		measure(viewport);
		if (tries === MOST_LAYOUTS) return layout;
	}
}

/** Returns the layout, unless the frame has never had a size. Only then is `request` left undone. */
export function updateView(scroller: Scroller, cell: Cell, listed: Listed, request?: Request): Layout | undefined {
	const { viewport, layout: old } = scroller;
	const oldExtent = viewport.extent ?? 0;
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

	const { anchor } = scroller;
	const inRange = (start: number): number => math.clamp(start, -before, math.max(extent! - size, 0) - before);
	const anchored = anchor ? (lineOf(layout, anchor.index) + anchor.lines) * strideOf(layout) : -before;
	let start = inRange(anchored);
	if (request) start = inRange(startToShow(layout, request.index, request.align, start, size));

	// A finger may hold the view out of range, and is left to.
	if (request || extent! < oldExtent || !isAt(viewport, anchored)) {
		if (start !== anchored) anchorAt(scroller, layout, start);
		scroll(viewport, start);
	}
	scroller.start = start;
	scroller.layout = layout;
	return layout;
}
