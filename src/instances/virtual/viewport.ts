/**
 * What a ScrollingFrame shows of its canvas, in the offsets that its children are placed by.
 *
 * The engine reports pixels. The canvas is known in both, so their ratio converts the rest, whatever scales it.
 */

import { connect, Connection, Signal } from "../../engine/connection";
import { setProperty, writeMember } from "../binding";
import { hasCanvas, moveIn, Tenancy, Tenant } from "./tenancy";

export type Axis = "X" | "Y";

export interface Viewport {
	readonly frame: ScrollingFrame;
	readonly along: Axis;
	readonly across: Axis;
	readonly tenancy: Tenancy;
	readonly tenant: Tenant;
	/** From the last time that the frame had a size. They leave out its UIPadding, which `before` and `after` are. */
	size: number | undefined;
	width: number;
	before: number;
	after: number;
	/** Pixels to an offset. */
	scale: number;
	/** What `CanvasSize` was set to, and the `AbsoluteCanvasSize` that `scale` comes from, which is nil while hidden. */
	extent: number | undefined;
	canvas: number | undefined;
	/** `CanvasPosition`, when it was last read or written. */
	position: number | undefined;
}

/** An offset is a 32-bit integer. */
const LONGEST = 2 ** 31 - 1;

/** Pixels are 32-bit floats, which far down a long canvas are a pixel or two apart. */
function isClose(a: number, b: number): boolean {
	return math.abs(a - b) <= 0.5 + math.abs(a) * 2e-7;
}

export function otherAxis(axis: Axis): Axis {
	return axis === "Y" ? "X" : "Y";
}

export function createViewport(frame: ScrollingFrame, along: Axis, tenant: Tenant): Viewport {
	const [across, tenancy] = [otherAxis(along), moveIn(frame, tenant)];
	const unknown = { size: undefined, extent: undefined, canvas: undefined, position: undefined };
	return { frame, along, across, tenancy, tenant, width: 0, before: 0, after: 0, scale: 1, ...unknown };
}

/** Puts a length along an axis, and one across it, in the order of X and Y. */
export function orient<T>(axis: Axis, along: T, across: T): LuaTuple<[T, T]> {
	if (axis === "Y") return $tuple(across, along);
	return $tuple(along, across);
}

function scaleOf(instance: Instance | undefined): number {
	return instance ? (instance.FindFirstChildOfClass("UIScale")?.Scale ?? 1) * scaleOf(instance.Parent) : 1;
}

function measurePadding(viewport: Viewport, size: number): void {
	const padding = viewport.frame.FindFirstChildOfClass("UIPadding");
	[viewport.before, viewport.after] = [0, 0];
	if (!padding) return;
	const [along, across] = orient(
		viewport.across,
		[padding.PaddingTop, padding.PaddingBottom],
		[padding.PaddingLeft, padding.PaddingRight],
	);
	[viewport.before, viewport.after] = along.map(({ Scale, Offset }) => Scale * size + Offset);
	viewport.width = across.reduce((rest, { Scale, Offset }) => rest - Scale * viewport.width - Offset, viewport.width);
}

function canvasSizeOf({ along }: Viewport, extent: number): UDim2 {
	return UDim2.fromOffset(...orient(along, extent, 0));
}

function measureScale(viewport: Viewport, window: number, canvas: number): number {
	const { frame, extent } = viewport;
	// A canvas tells the scale only if its length is Rill's: not its window's, its children's or someone else's.
	const isTelling = extent !== undefined && extent !== 0 && canvas > window + 1;
	const isAutomatic = frame.AutomaticCanvasSize !== Enum.AutomaticSize.None;
	if (!isTelling || isAutomatic || frame.CanvasSize !== canvasSizeOf(viewport, extent)) return scaleOf(frame);
	// The engine may be yet to resize it.
	return canvas === viewport.canvas ? viewport.scale : canvas / extent;
}

/** Keeps what it knew while the frame is hidden or has no size. */
export function measure(viewport: Viewport): void {
	const { frame, along, across } = viewport;
	const [window, canvas] = [frame.AbsoluteWindowSize, frame.AbsoluteCanvasSize[along]];
	const scale = window.X > 0 && window.Y > 0 ? measureScale(viewport, window[along], canvas) : 0;
	viewport.canvas = scale > 0 ? canvas : undefined;
	if (scale <= 0) return;
	viewport.scale = scale;
	viewport.size = window[along] / scale;
	viewport.width = window[across] / scale;
	measurePadding(viewport, viewport.size);
}

/** Whether a position is the end of the canvas. One that is not on a screen has no end, and a scale can leave no room. */
function isAtEnd({ frame, along }: Viewport, position: number): boolean {
	const canvas = frame.AbsoluteCanvasSize[along];
	return canvas > 0 ? isClose(position, canvas - frame.AbsoluteWindowSize[along]) : scaleOf(frame) <= 0;
}

/** Where the view starts, if someone has scrolled it since it was last looked at. The engine's clamping is not that. */
export function takeScroll(viewport: Viewport): number | undefined {
	const [old, position] = [viewport.position, viewport.frame.CanvasPosition[viewport.along]];
	viewport.position = position;
	if (old !== undefined && (position === old || (position < old && isAtEnd(viewport, position)))) return undefined;
	return position / viewport.scale - viewport.before;
}

/** Returns whether that changed anything. */
export function resizeCanvas(viewport: Viewport, cells: number): boolean {
	const { frame, tenancy, tenant, before, after } = viewport;
	viewport.extent = math.min(math.round(before + cells + after), LONGEST);
	if (!hasCanvas(tenancy, tenant)) return false;
	const size = (tenancy.given = canvasSizeOf(viewport, viewport.extent));
	if (frame.CanvasSize === size) return false;
	writeMember(frame, setProperty, "CanvasSize", size);
	return true;
}

export function pixelsTo({ before, scale }: Viewport, start: number): number {
	return (start + before) * scale;
}

/** Whether the engine's view starts there. One that is pulled past the start counts as at the start. */
export function isAt(viewport: Viewport, start: number): boolean {
	return isClose(math.max(viewport.position!, 0), pixelsTo(viewport, start));
}

/** While the frame is hidden or another list's, it does nothing. `isAt` tells later that it is still to do. */
export function scroll(viewport: Viewport, start: number): void {
	const { frame, along, across, canvas, tenancy, tenant } = viewport;
	if (canvas === undefined || !hasCanvas(tenancy, tenant)) return;
	const position = new Vector2(...orient(along, pixelsTo(viewport, start), frame.CanvasPosition[across]));
	writeMember(frame, setProperty, "CanvasPosition", position);
	viewport.position = frame.CanvasPosition[along];
}

export function watchViewport({ frame }: Viewport, onChange: () => void): Connection[] {
	const names = ["CanvasPosition", "AbsoluteWindowSize", "AbsoluteCanvasSize"] as const;
	return names.map((name) => connect(frame.GetPropertyChangedSignal(name) as Signal, onChange));
}
