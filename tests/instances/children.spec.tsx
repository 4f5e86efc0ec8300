import {
	action,
	Child,
	cleanup,
	create,
	each,
	entries,
	Fragment,
	jsx,
	linger,
	mount,
	Readable,
	show,
	spring,
	state,
	step,
} from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { retainedBy } from "../support/memory";
import { forSeeds } from "../support/random";
import { record } from "../support/record";
import { named, namesIn } from "./screen";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("takes numbered, nested and false children, also after a hole", () => {
				const frame = create("Frame", {
					1: named("a"),
					2: false,
					4: [[named("b")], undefined, [false, named("c")]],
					children: () => [[named("d")], false],
				});
				expect(namesIn(frame)).to.equal("a b c d");
			});

			it("destroys what a child function made, and only takes out what it was given", () => {
				const [isOpen, outside] = [state(true), named("outside")];
				const frame = create("Frame", { children: () => isOpen() && [named("made"), outside] });
				const made = frame.FindFirstChild("made")!;
				isOpen(false);
				expect(namesIn(frame)).to.equal("");
				assertThrows(() => (made.Parent = frame), "locked");
				isOpen(true);
				expect(namesIn(frame)).to.equal("made outside");
			});

			it("leaves the other rows alone when one goes, also rows that are functions", () => {
				const list = state(["a", "b", "c"]);
				const frame = create("Frame", { children: each(list, (item) => () => named(item())) });
				const last = frame.FindFirstChild("c");
				let moves = 0;
				frame.ChildAdded.Connect(() => (moves += 1));
				list(["c", "a"]);
				task.wait();
				assertSame([namesIn(frame), frame.FindFirstChild("c"), moves], ["a c", last, 0]);
			});

			it("takes the results of entries and of nested shows", () => {
				const [flags, isOpen] = [state<Record<string, boolean>>({ a: true }), state(true)];
				const rows = entries(flags, (flag, name) => show(flag, () => named(name)));
				const frame = create("Frame", { children: show(isOpen, () => rows) });
				flags({ a: false, b: true });
				expect(namesIn(frame)).to.equal("b");
				isOpen(false);
				expect(namesIn(frame)).to.equal("");
			});

			it("keeps a child that passes between two sources or two parents", () => {
				const [side, child] = [state(1), named("child")];
				const on = (wanted: number) => () => side() === wanted && child;
				const left = create("Frame", { children: [on(2), on(1)] });
				const right = create("Frame", { children: on(3) });
				assertSame(
					[2, 1, 3, 1].map((value) => side(value) && child.Parent!),
					[left, left, right, left],
				);
			});

			it("runs an action from a source while it is listed", () => {
				const isOn = state(true);
				const log = new Array<string>();
				const glow = action((own) => log.push(own.Name) && cleanup(() => log.push("off")));
				create("Frame", { Name: "host", children: () => isOn() && glow });
				isOn(false);
				assertSame(log, ["host", "off"]);
			});

			it("keeps its children when a source gives a bad one", () => {
				const children = state<Child>(named("a"));
				const frame = create("Frame", { children });
				assertRefused(() => children([named("b"), untyped(5)]), "a child of Frame is 5");
				expect(namesIn(frame)).to.equal("a");
			});

			it("takes the UI off the screen when it is unmounted", () => {
				const [screen, isOpen] = [new Instance("Folder"), state(false)];
				const unmount = mount(
					() => [named("made"), new Instance("Part"), show(isOpen, () => named("later"))],
					screen,
				);
				isOpen(true);
				expect(namesIn(screen)).to.equal("Part later made");
				unmount();
				expect(namesIn(screen)).to.equal("");
				assertRefused(() => mount(() => [named("a"), untyped(1)], screen), "a child of Folder");
				assertRefused(() => mount(() => false, untyped("gui")), "mount", "target");
				expect(namesIn(screen)).to.equal("");
			});

			it("leaves no connection and no heap growth after 1,000 mounts [host]", () => {
				const [screen, count, list] = [new Instance("Folder"), state(1), state(["a", "b"])];
				const Hud = () => (
					<frame Rotation={spring(count)} MouseEnter={() => {}}>
						{each(list, (item) => (
							<textlabel Text={item} />
						))}
					</frame>
				);
				const connections = host.connections();
				const kilobytes = retainedBy(() => {
					for (const round of $range(1, 1000)) {
						const unmount = mount(Hud, screen);
						count(round);
						unmount();
					}
				});
				assertSame([host.connections(), count.callbacks.size()], [connections, 0]);
				assert(kilobytes < 100, `kept ${kilobytes} KB`);
			});

			it("keeps a keyed, lingering list on screen through random changes", () => {
				step(0);
				forSeeds(30, (random) => {
					const list = state(new Array<{ id: number; text: string }>());
					const build = (item: Readable<{ text: string }>, index: Readable<number>) => {
						const isPresent = random.chance(50) ? linger(random.int(1, 3)) : true;
						return create("TextLabel", { Text: () => item().text, LayoutOrder: index, Visible: isPresent });
					};
					const rows = each(list, build, (item) => item.id);
					const frame = create("Frame", { children: rows });

					for (const round of $range(1, 40)) {
						const wanted = list()
							.filter(() => random.chance(80))
							.map((item) => (random.chance(20) ? { ...item, text: `${round}` } : item));
						for (const _ of $range(1, random.int(0, 2)))
							wanted.insert(random.int(0, wanted.size()), { id: random.int(1, 6), text: "new" });
						if (random.chance(30) && !wanted.isEmpty()) wanted.push(wanted.shift()!);
						list(wanted);
						step(round === 40 ? 3 : random.int(0, 1));

						const shown = rows().filter((label) => label.Visible);
						assertSame(
							shown.map((label) => `${label.LayoutOrder} ${label.Text}`),
							wanted.map(({ text }, at) => `${at + 1} ${text}`),
						);
						assertSame(new Set(frame.GetChildren()), new Set(rows()));
					}
					expect(rows().size()).to.equal(list().size());
				});
			});

			describe("JSX", () => {
				it("makes lower-case tags, with children and fragments", () => {
					const text = state("a");
					const gui = (
						<screengui>
							<uilistlayout Name="layout" />
							{undefined}
							<>
								<textlabel Name="label" Text={text} />
								{false}
							</>
						</screengui>
					) as ScreenGui;
					text("b");
					assertSame([gui.ClassName, namesIn(gui)], ["ScreenGui", "label layout"]);
					expect((gui.FindFirstChild("label") as TextLabel).Text).to.equal("b");
					assertRefused(() => jsx(untyped("fram")), `"fram"`);
					assertRefused(() => jsx(untyped(5)), "jsx", "tag");
				});

				it("runs a component once, untracked, with its props and children", () => {
					const title = state("a");
					const Panel = (props: { suffix: string; children?: Child }) => (
						<frame Name={title() + props.suffix}>{props.children}</frame>
					);
					const panels = record(() => <Panel suffix="!">{named("inner")}</Panel>);
					title("b");
					assertSame([panels.size(), (panels[0] as Frame).Name, namesIn(panels[0])], [1, "a!", "inner"]);
				});
			});
		});
	}
};
