/** The rows of a long list, against those that a plain walk over every element finds in the window. */

import { batch, state, store } from "@rbxts/rill";
import { assertSame } from "../../support/assert";
import { SIGNAL_MODES } from "../../support/host";
import { forSeeds, Generator } from "../../support/random";
import { closeWindows, numbers, openWindow } from "./window";

function trial(random: Generator) {
	let items = numbers(1, random.int(0, 120));
	let serial = items.size();
	const [plain, data, isStore] = [state([...items]), store({ list: items }), random.chance(50)];
	const [isGrid, gap, overscan] = [random.chance(60), random.pick([0, 4]), random.int(0, 2)];
	const [along, across] = random.chance(75) ? (["Y", "X"] as const) : (["X", "Y"] as const);
	const side = state(40);
	const size = () => (isGrid ? new Vector2(side(), side()) : side());
	const window = openWindow<number>(
		isStore ? data.props.list : plain,
		{ size, gap, overscan, direction: along },
		{ props: { ScrollBarThickness: random.pick([0, 12]) } },
	);
	const { frame, scale } = window;

	const replace = (list: number[]) => {
		items = list;
		if (isStore) data.set("list", list);
		else plain([...list]);
	};
	const insert = (index: number) => {
		items.insert(index - 1, ++serial);
		if (isStore) data.insert("list", index, serial);
		else plain([...items]);
	};
	const remove = (index: number) => {
		if (items.remove(index - 1) === undefined) return;
		if (isStore) data.remove("list", index);
		else plain([...items]);
	};
	const anyIndex = () => random.int(1, items.size() + 1);
	const edits = [
		() => insert(anyIndex()),
		() => remove(anyIndex()),
		() => numbers(1, 25).forEach(() => insert(anyIndex())),
		() => replace(items.filter(() => random.chance(60))),
		() => replace([...items].sort((a, b) => (a * serial) % 1009 < (b * serial) % 1009)),
	];
	const moves = [
		() => window.scroll(random.int(0, frame.AbsoluteCanvasSize[along])),
		() => window.scroll(window.position() + random.int(-50, 50)),
		() => (frame.CanvasPosition = frame.CanvasPosition.add(new Vector2(30, 30))),
		() => (frame.Size = UDim2.fromOffset(random.int(30, 260), random.int(30, 200))),
		() => (scale.Scale = random.pick([0.5, 1, 1, 2])),
		() => side(random.int(6, 15) * 4),
		() => window.rows.scrollTo(anyIndex(), random.pick(["nearest", "start", "center", "end"] as const)),
	];

	const check = () => {
		const [view, stride] = [frame.AbsoluteWindowSize.div(scale.Scale), side() + gap];
		const perLine = isGrid ? math.max(math.floor((view[across] + gap) / stride), 1) : 1;
		const [start, margin] = [window.position() / scale.Scale, overscan * stride];
		const wanted = items.mapFiltered((item, at) => {
			const [top, left] = [math.floor(at / perLine) * stride, (at % perLine) * stride];
			const isIn = top + side() > start - margin + 0.01 && top < start + view[along] + margin - 0.01;
			return isIn ? `${at + 1}: ${item} at ${top}, ${left}` : undefined;
		});
		const found = window.boxes().map((box) => {
			const { Position } = box.Parent as Frame;
			return `${box.LayoutOrder}: ${box.Name} at ${Position[along].Offset}, ${Position[across].Offset}`;
		});
		assertSame(found, wanted);
		assertSame(frame.CanvasSize[along].Offset, math.max(math.ceil(items.size() / perLine) * stride - gap, 0));
		assert(items.isEmpty() || !found.isEmpty(), "the view is blank");
		return perLine;
	};

	for (const _ of $range(1, 30)) {
		for (const _ of $range(1, random.int(1, 2))) {
			if (random.chance(50)) random.pick(moves)();
			else batch(() => numbers(1, random.int(1, 2)).forEach(() => random.pick(edits)()));
		}
		task.wait();
		const perLine = check();

		// A whole line that comes above the view moves nothing in it.
		if (window.position() < 1 || !random.chance(30)) continue;
		const seen = window.boxes()[window.boxes().size() - 1].Name;
		const place = window.placeOf(seen);
		batch(() => numbers(1, perLine).forEach(() => insert(1)));
		assert(window.placeOf(seen).sub(place).Magnitude < 0.6, "the view has moved");
	}
	closeWindows();
}

export = () => {
	afterEach(closeWindows);

	for (const mode of SIGNAL_MODES) {
		it(`has the rows in view and no others, over scrolls, edits and resizes, ${mode.name} [host]`, () => {
			mode.enter();
			const [ok, problem] = pcall(forSeeds, 15, trial);
			mode.leave();
			assert(ok, problem as string);
		});
	}
};
