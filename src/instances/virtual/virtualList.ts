import { connect, Connection, disconnect } from "../../engine/connection";
import { cleanup } from "../../core/cleanup";
import { effect } from "../../core/effect";
import { Derivable, Readable } from "../../core/types";
import { itemOf, keepSlice, Listed, Row, wrapPosition } from "../../flow/slice";
import { expectFunction, fail, messages, warnOnce } from "../../support/errors";
import {
	assertWritable,
	callEngine,
	createAlarm,
	createSource,
	flushIfIdle,
	lastValue,
	Node,
	publish,
	read,
	ring,
	spiedOn,
} from "../../graph";
import { action } from "../actions";
import { build as buildInstance } from "../create";
import { portal } from "../portal";
import { Action, Child } from "../types";
import { findFocus, watchFocus } from "./focus";
import { Align, Cell, indexesIn, isSameLayout, Layout, positionOf } from "./layout";
import { checkOptions, readCell, VirtualListOptions } from "./options";
import { Request, Scroller, updateView } from "./scroller";
import { moveOut } from "./tenancy";
import { Axis, createViewport, orient, watchViewport } from "./viewport";

/** A long list. It stands among a ScrollingFrame's children. */
export interface VirtualList extends Action<ScrollingFrame> {
	/** Brings the row at `index`, from 1, into view. By default it scrolls no further than it must. */
	scrollTo(index: number, align?: "nearest" | "start" | "center" | "end"): void;
}

const ALIGNS = new Set<unknown>(["nearest", "start", "center", "end"]);

function buildCell(layout: Node, axis: Axis, index: Node, children: unknown): Instance {
	return buildInstance("Frame", {
		Name: "Cell",
		BackgroundTransparency: 1,
		Position: () => {
			const [along, across] = positionOf(read(layout) as Layout, read(index) as number);
			return UDim2.fromOffset(...orient(axis, along, across));
		},
		Size: () => {
			const { along, across } = read(layout) as Layout;
			const width = across === undefined ? new UDim(1, 0) : new UDim(0, math.round(across));
			const [x, y] = orient(axis, new UDim(0, math.round(along)), width);
			return new UDim2(x, y);
		},
		children,
	});
}

/** The indexes from `first` to `last`, and those of the rows that have the focus. */
function withFocused({ rows, find }: Listed, frame: Instance, first: number, last: number): number[] {
	const indexes = new Array<number>();
	for (const index of $range(first, last)) indexes.push(index);
	const hasFocus = findFocus();
	if (!hasFocus(frame)) return indexes;
	for (const row of rows) {
		const index = hasFocus(row.result as Instance) ? find(row) : undefined;
		if (index !== undefined && !indexes.includes(index)) indexes.push(index);
	}
	return indexes.sort();
}

/**
 * Among a ScrollingFrame's children, builds only the rows of a long list that are in view, and keeps the frame's
 * `CanvasSize`. Each row is in a transparent Frame of its own. `list` and `build` are as for `each`.
 *
 * @example
 * <scrollingframe>{virtualList(pets, (pet) => <PetCard pet={pet} />, { size: new Vector2(100, 120) })}</scrollingframe>;
 */
export function virtualList<T extends defined>(
	list: Derivable<ReadonlyArray<T> | undefined>,
	build: (item: Readable<T>, index: Readable<number>) => Child<Frame>,
	options: VirtualListOptions<T>,
): VirtualList;
/** The same for a store or view that holds an array. */
export function virtualList<T extends defined>(
	list: { readonly props: ReadonlyArray<T> },
	build: (item: Readable<T>, index: Readable<number>) => Child<Frame>,
	options: VirtualListOptions<T>,
): VirtualList;
export function virtualList(list: unknown, build: Callback, options: VirtualListOptions<never>): VirtualList {
	expectFunction("virtualList", "build", build);
	checkOptions(options);
	const { direction: axis = "Y", overscan = 2 } = options;
	const [wakes, shownLayout] = [createAlarm(), createSource(undefined)];
	/** One for each frame that lists it. The last has the rows. */
	const scrollers = new Array<Scroller>();
	const showing = createSource(undefined);
	/** The one that the rows were built for. */
	let served: Scroller | undefined;
	let cell: Cell | undefined;
	let request: Request | undefined;
	/** The frame's signals that Rill's own writes fire at once are no news. */
	let isUpdating = false;

	const wake = (reason: string): void => {
		ring(wakes, reason);
		flushIfIdle();
	};

	const choose = (listed: Listed): number[] => {
		read(wakes);
		cell = readCell(options) ?? cell;
		const scroller = read(showing) as Scroller | undefined;
		// No row goes from one frame to another, since it may have been destroyed with the first.
		if (scroller !== served && !listed.rows.isEmpty()) {
			ring(wakes, "it has another frame");
			return [];
		}
		served = scroller;
		if (!scroller || !cell) return [];
		const { viewport } = scroller;
		isUpdating = true;
		// Even reading a size can make the engine lay the frame out, and run other people's handlers.
		const [ok, result] = callEngine(() => updateView(scroller, cell!, listed, request));
		isUpdating = false;
		const layout = ok ? (result as Layout | undefined) : error(result, 0);
		if (!layout) return [];

		if (listed.length !== 0) request = undefined;
		const shown = lastValue(shownLayout) as Layout | undefined;
		if (!shown || !isSameLayout(shown, layout)) publish(shownLayout, layout);
		const [first, last] = indexesIn(layout, scroller.start, viewport.size!, overscan);
		return withFocused(listed, viewport.frame, first, math.min(last, listed.length));
	};

	const buildRow = (row: Row, item: unknown): Instance => {
		const index = (row.index = createSource(row.lastIndex));
		return buildCell(shownLayout, axis, index, spiedOn(build)(itemOf(row, item), wrapPosition(index)));
	};
	const cells = keepSlice<Frame>({
		call: "virtualList",
		list,
		subject: build,
		build: buildRow,
		keyOf: options.key,
		choose,
	});

	const standIn = (frame: Instance): void => {
		if (!frame.IsA("ScrollingFrame"))
			fail(messages.badArgument("virtualList", "its parent", "a ScrollingFrame", frame));
		const onMove = (): unknown => !isUpdating && wake("the view changed");
		const own: Scroller = { viewport: createViewport(frame, axis, onMove), start: 0 };
		let padding: Connection | undefined;
		const inspect = (child: Instance): void => {
			if (child.IsA("UIGridStyleLayout")) warnOnce(messages.hasLayout(), build);
			if (!child.IsA("UIPadding")) return;
			disconnect(padding);
			padding = connect((child as UIPadding & ChangedSignal).Changed, onMove);
			onMove();
		};
		for (const child of frame.GetChildren()) inspect(child);
		const connections = [
			connect(frame.ChildAdded, inspect),
			connect(frame.ChildRemoved, (child) => child.IsA("UIPadding") && onMove()),
			...watchViewport(own.viewport, onMove),
			...watchFocus(() => wake("the focus moved")),
		];
		cleanup(() => {
			connections.forEach((connection) => disconnect(connection));
			disconnect(padding);
			moveOut(own.viewport.tenancy, onMove);
			scrollers.remove(scrollers.indexOf(own));
			publish(showing, scrollers[scrollers.size() - 1]);
			wake("its frame has gone");
		});
		scrollers.push(own);
		publish(showing, own);
		portal(() => (read(showing) === own ? frame : undefined), cells);
		// A grid that fits its frame tells of a new UIScale only by the size of its cells.
		effect(() => {
			const [first] = cells();
			if (!first || cell?.across === undefined) return;
			const connection = connect(first.GetPropertyChangedSignal("AbsoluteSize"), onMove);
			cleanup(() => disconnect(connection));
		});
		wake("it has a frame");
	};

	const standing = action(standIn) as unknown as { scrollTo: Callback };
	standing.scrollTo = (receiver: unknown, index: unknown, align: Align = "nearest") => {
		if (receiver !== standing) fail(messages.needsColon("scrollTo"));
		if (!typeIs(index, "number") || math.floor(index) !== index)
			fail(messages.badArgument("scrollTo", "index", "a whole number", index));
		if (!ALIGNS.has(align))
			fail(messages.badArgument("scrollTo", "align", '"nearest", "start", "center" or "end"', align));
		assertWritable();
		request = { index, align };
		wake("scrollTo was called");
	};
	return standing as unknown as VirtualList;
}
