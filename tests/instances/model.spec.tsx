/** A mounted list over a store, against a model of what should be on screen. */

import { batch, boundary, create, each, jsx, linger, mount, Readable, show, state, step, store } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";
import { forSeeds, Generator } from "../support/random";

interface Item {
	id: number;
	isBroken: boolean;
}

function trial(random: Generator) {
	const data = store({ list: new Array<Item>() });
	const [isOpen, screen] = [state(true), new Instance("Folder")];
	const isKeyed = random.chance(50);
	/** Each item has a badge that is made outside the list, and must survive its rows. */
	const badges = new Map<number, Instance>();
	const builds = new Map<number, number>();
	/** When each item that has gone must be off the screen. */
	const deadlines = new Map<number, number>();
	let [time, serial] = [0, 0];

	const lingerOf = (id: number) => id % 3;
	const newItem = (): Item => {
		badges.set(++serial, create("Folder", { Name: "Badge" }));
		return { id: serial, isBroken: false };
	};
	const Row = (item: Readable<Item>, index: Readable<number>) => {
		const { id } = item();
		builds.set(id, (builds.get(id) ?? 0) + 1);
		return (
			<frame Name={`${id}`} LayoutOrder={index} Visible={linger(lingerOf(id))}>
				{boundary(
					() => (
						<frame Name={() => (item().isBroken ? error("broke") : "Content")}>{badges.get(id)}</frame>
					),
					() => (
						<frame Name="Sorry" />
					),
				)}
			</frame>
		) as Frame;
	};
	let rows!: Readable<ReadonlyArray<Frame>>;
	const unmount = mount(() => {
		rows = each(data.props.list, Row, isKeyed ? (item) => item.id : undefined);
		return show(isOpen, () => <frame>{rows}</frame>);
	}, screen);

	const edit = () => {
		const size = data.props.list.size();
		const [at, to] = [random.int(1, math.max(size, 1)), random.int(1, math.max(size, 1))];
		if (size < 3 || random.chance(25)) return data.insert("list", random.int(1, size + 1), newItem());
		random.pick([
			() => data.push("list", newItem()),
			() => data.remove("list", at),
			() => data.insert("list", to, data.remove("list", at)),
			() => data.set(["list", at], newItem()),
			() => data.edit("list", (draft) => draft.sort((a, b) => (a.id * to) % 97 < (b.id * to) % 97)),
			() =>
				data.set(
					"list",
					data.props.list.filter(() => random.chance(80)),
				),
			() => data.update("list", (list) => [...list.filter((_, index) => index !== at - 1), newItem()]),
			() => (data.props.list[at - 1].isBroken = true),
		])();
	};

	for (const _ of $range(1, 50)) {
		const before = data.getRawDeep("list");
		batch(() => table.create(random.int(1, 3), 0).forEach(edit));
		const wanted = data.getRawDeep("list");
		for (const { id } of before) if (!wanted.some((item) => item.id === id)) deadlines.set(id, time + lingerOf(id));
		if (random.chance(20)) isOpen(!isOpen());
		if (random.chance(30)) task.wait();
		const seconds = random.int(0, 1);
		time += seconds;
		step(seconds);

		assertSame(
			rows()
				.filter((row) => row.Visible)
				.map((row) => `${row.LayoutOrder} ${row.Name} ${row.GetChildren()[0]}`),
			wanted.map(({ id, isBroken }, at) => `${at + 1} ${id} ${isBroken ? "Sorry" : "Content"}`),
		);
		const leaving = [...deadlines].filter(([, deadline]) => deadline > time).map(([id]) => `${id}`);
		assertSame(
			new Set(
				rows()
					.filter((row) => !row.Visible)
					.map((row) => row.Name),
			),
			new Set(leaving),
		);
		assertSame(new Set(screen.GetChildren()[0]?.GetChildren() ?? []), new Set(isOpen() ? rows() : []));
		for (const { id, isBroken } of wanted)
			assertSame([builds.get(id), badges.get(id)!.Parent?.Name], [1, isBroken ? undefined : "Content"]);
	}
	unmount();
	// None of them has been destroyed.
	badges.forEach((badge) => (badge.Parent = screen));
	assertSame(screen.GetChildren().size(), serial);
}

export = () => {
	for (const mode of SIGNAL_MODES) {
		it(`matches a model, with lingering rows, shared children and boundaries, ${mode.name}`, () => {
			step(0);
			mode.enter();
			const [ok, problem] = pcall(forSeeds, 25, trial);
			mode.leave();
			assert(ok, problem as string);
		});
	}
};
