/** A long list on a screen, and what a player would see of it. */

import { Child, create, Derivable, Readable, root, virtualList, VirtualListOptions } from "@rbxts/rill";

export function numbers(first: number, last: number) {
	const list = new Array<number>();
	for (const value of $range(first, last)) list.push(value);
	return list;
}

const disposers = new Array<() => void>();

export function closeWindows() {
	while (!disposers.isEmpty()) disposers.pop()!();
}

/** A frame of 200 by 100, with no scroll bar. A row is named for its item, and `LayoutOrder` is its index. */
export function openWindow<T extends defined>(
	list: Derivable<ReadonlyArray<T> | undefined>,
	options: Partial<VirtualListOptions<T>> = {},
	extra: {
		nameOf?: (item: T) => string;
		props?: object;
		overscans?: boolean;
		inRow?: (item: Readable<T>) => Child;
	} = {},
) {
	const { nameOf = tostring, props = {}, inRow } = extra;
	const axis = options.direction ?? "Y";
	let builds = 0;
	const Row = (item: Readable<T>, index: Readable<number>) => {
		builds += 1;
		return create("TextBox", { Name: () => nameOf(item()), LayoutOrder: index, children: inRow?.(item) });
	};
	const [dispose, parts] = root(() => {
		const scale = create("UIScale", {});
		const screen = create("ScreenGui", { Parent: game.GetService("StarterGui"), children: scale });
		const rows = virtualList(list, Row, { size: 20, overscan: extra.overscans ? undefined : 0, ...options });
		const frame = create("ScrollingFrame", {
			Size: UDim2.fromOffset(200, 100),
			ScrollBarThickness: 0,
			Parent: screen,
			children: rows,
			...props,
		});
		return { scale, screen, rows, frame };
	});
	disposers.push(dispose);
	task.wait();

	const { frame } = parts;
	const boxes = () =>
		frame
			.GetChildren()
			.mapFiltered((cell) => cell.FindFirstChildOfClass("TextBox"))
			.sort((a, b) => a.LayoutOrder < b.LayoutOrder);
	const boxOf = (name: unknown) => boxes().find((box) => box.Name === tostring(name))!;
	return {
		...parts,
		dispose,
		boxes,
		boxOf,
		builds: () => builds,
		names: () =>
			boxes()
				.map((box) => box.Name)
				.join(" "),
		/** In pixels, from the frame's corner. */
		placeOf: (name: unknown) => (boxOf(name).Parent as Frame).AbsolutePosition.sub(frame.AbsolutePosition),
		position: () => frame.CanvasPosition[axis],
		scroll: (pixels: number) => {
			frame.CanvasPosition = axis === "Y" ? new Vector2(0, pixels) : new Vector2(pixels, 0);
			task.wait();
		},
		resize: (width: number, height: number) => {
			frame.Size = UDim2.fromOffset(width, height);
			task.wait();
		},
	};
}
