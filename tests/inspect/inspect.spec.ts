import {
	batch,
	boundary,
	branch,
	computed,
	create,
	each,
	effect,
	fromProperty,
	inspect,
	named,
	root,
	selector,
	snapshot,
	spring,
	state,
	store,
	subscribe,
	Val,
} from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { aside, weakSet } from "../support/memory";
import { record } from "../support/record";

const CURSED = setmetatable({}, { __tostring: () => error("cursed") });

function explain(subject: () => unknown) {
	const lines = new Array<string>();
	return { lines, stop: inspect.why(subject, (line) => lines.push(line)) };
}

export = () => {
	describe("printing", () => {
		it("shows the kind, the name and the value", () => {
			const data = named("profile", store({ gold: 5, bag: ["a\n"] }));
			const printed = [
				state(5),
				named("health", state(5)),
				state(state()),
				Val.new(true),
				spring(2),
				data,
				data.props.bag,
				data.scope("bag").props,
			];
			assertSame(
				printed.map((each) => tostring(each)),
				[
					"State(5)",
					"State health(5)",
					"State(State(nil))",
					"Val(true)",
					"Spring(2)",
					'Store profile({ bag = { "a\\n" }, gold = 5 })',
					'{ "a\\n" }',
					'{ "a\\n" }',
				],
			);
		});

		it("tracks nothing, runs nothing and never throws", () => {
			const [count, data] = [state(1), store({ a: { b: 1 } })];
			const doubled = computed(() => count() * 2);
			const seen = record(() => `${count} ${doubled} ${data} ${data.scope("a").props}`);
			doubled();
			count(2);
			data.props.a = { b: 2 };
			assertSame(
				[seen.size(), tostring(doubled), tostring(computed(print))],
				[1, "Computed(2, stale)", "Computed(not run yet)"],
			);

			const own = state<unknown>();
			const loop = { own, loop: {} };
			loop.loop = loop;
			for (const value of [CURSED, own, loop, string.rep("x", 1e6), store(table.create(10_000, { n: 1 }))]) {
				own(value);
				assert(
					tostring(own).size() < 400 &&
						(value === CURSED || tostring(own).find("...", 1, true)[0] !== undefined),
				);
			}
		});

		it("keeps nothing alive by a name, and refuses what cannot have one", () => {
			const weak = weakSet();
			aside(() => [
				named("a", state(weak.add({}))),
				named("b", store({ object: weak.add(setmetatable({}, {})) })),
			]);
			expect(weak.survivors()).to.equal(0);
			assertRefused(() => named("a", () => {}), "named", "Disposer");
		});
	});

	describe("why", () => {
		it("gives each state or path that changed, its values, and the computeds in between", () => {
			const [health, data] = [named("health", state(100)), named("profile", store({ bag: [{ uses: 1 }] }))];
			const isHurt = named(
				"isHurt",
				computed(() => health() < 50),
			);
			const { lines, stop } = explain(
				named(
					"hud",
					effect(() => [isHurt(), data.props.bag[0].uses]),
				),
			);
			health(90);
			batch(() => [health(10), (data.props.bag[0].uses = 2)]);
			stop();
			health(100);
			assertSame(lines, [
				"effect hud reran: profile.bag.1.uses went from 1 to 2; state health went from 90 to 10, through computed isHurt",
			]);
		});

		it("explains subscribers, maps, deep readers and branches, by script and line where there is no name", () => {
			const data = store({ stats: { hp: 1 } });
			const mapped = data.bind("stats.hp").map((hp) => hp * 2);
			const subjects = [
				subscribe(
					() => mapped(),
					() => {},
				),
				mapped,
				effect(() => snapshot(data)),
				effect((_, index) => branch(index === 1, () => mapped())),
			];
			const reports = subjects.map((subject) => explain(subject).lines);
			data.props.stats.hp = 2;
			for (const lines of reports) {
				assertSame(lines.size(), 1);
				assertMentions(lines[0], "inspect.spec:", "store.stats.hp went from 1 to 2");
			}
			assertRefused(() => inspect.why(state(1)), "inspect.why", "a computed");
		});

		it("names what lies behind a list, a selector, a property and a retry", () => {
			const [data, selected] = [named("profile", store({ bag: [1] })), state(1)];
			const [isSelected, folder] = [selector(selected), new Instance("Folder")];
			const name = fromProperty(folder, "Name");
			let [isBroken, retry] = [true, () => {}];
			const guarded = boundary(
				() => (isBroken ? error("broken") : "whole"),
				(_, again) => (retry = again),
			);
			const cases: Array<[() => unknown, () => unknown, string]> = [
				[
					each(data.props.bag, () => 0),
					() => data.push("bag", 2),
					"reran: profile.bag changed, through derive each",
				],
				[() => isSelected(2), () => selected(2), "selector(2) went from false to true"],
				[name, () => (folder.Name = "Bag"), `Folder.Name went from "Folder" to "Bag"`],
				[guarded, () => [(isBroken = false), retry()], "reran: retry was called, through derive boundary"],
			];
			for (const [source, change, says] of cases) {
				const { lines, stop } = explain(effect(() => source()));
				change();
				task.wait();
				stop();
				assertMentions(lines.join("\n"), says);
			}
		});

		it("is bounded, and says so", () => {
			const states = table.create(50, 0).map(() => state<unknown>(0));
			let last: () => unknown = () => states.map((each) => each() as defined);
			for (const _ of $range(1, 100_000)) {
				const before = last;
				last = computed(() => before());
				last();
			}
			const { lines } = explain(effect(() => last()));
			batch(() => states.forEach((each) => each(CURSED)));
			assertMentions(lines[0], "... 99994 more", "... 40 more");
			assert(lines[0].size() < 6000);
			assertMentions(inspect.graph(last), "cut short");
		});
	});

	describe("graph", () => {
		it("draws what something reads, what reads it and what it owns", () => {
			const health = named("health", state(5));
			const [unmount] = root(() => create("TextLabel", { Text: named("text", health.map(tostring)) }));
			const picture = [
				"flowchart LR",
				'n1["owner hud"]',
				'n2["effect TextLabel.Text"]',
				'n3["computed text = #34;5#34;"]',
				'n4("state health = 5")',
				"n1 -.-> n2",
				"n1 -.-> n3",
				"n3 --> n2",
				"n4 --> n3",
			];
			assertSame(inspect.graph(named("hud", unmount)), picture.join("\n    "));
			assertMentions(inspect.graph(health), "TextLabel.Text");
		});

		it("is bounded for a store of 10,000 rows and a state with as many readers", () => {
			const [data, count] = [store(table.create(10_000, { hp: 1 })), state(CURSED)];
			const rows = each(data, (row) => effect(() => [row().hp, count()]));
			for (const subject of [data, count, rows]) {
				const picture = inspect.graph(subject);
				assert(picture.size() < 10_000 && picture.find("cut short")[0] !== undefined, picture);
			}
		});
	});

	describe("profile [host]", () => {
		it("counts each callback's runs, slowest first, across a yield, with labels and without nested time", () => {
			const count = state(0);
			let labels = new Array<string>();
			// The host's clock moves only by frames.
			const slow = named(
				"slow",
				computed(() => [count(), host.frame(1), (labels = host.labels())][0]),
			);
			named(
				"quick",
				effect(() => slow()),
			);
			create("Frame", { Name: () => `${count()}` });
			const entries = inspect.profile(() => [count(1), task.wait(), count(2), each([1, 2, 3], () => {})]);
			count(3);
			const runsOf = (name: string) => entries.find((entry) => entry.name.match(name)[0] !== undefined)?.runs;
			assertSame(
				[entries[0].name, math.round(entries[0].seconds), math.round(entries[1].seconds)],
				["slow", 2, 0],
			);
			assertSame(
				["slow", "quick", "Frame.Name", "^[%w.]*spec:"].map((name) => runsOf(name) ?? 0),
				[2, 2, 2, 3],
			);
			inspect.profile(() => count(4));
			assertSame([labels, host.labels()], [["slow"], []]);
		});

		it("stops and closes its labels when a callback throws, and is bounded", () => {
			assertThrows(() => inspect.profile(() => effect(() => error("broke"))), "broke");
			const count = state(0);
			for (const index of $range(1, 500))
				named(
					`${index}`,
					effect(() => count()),
				);
			const entries = inspect.profile(() => count(1));
			assertSame(
				[host.labels(), entries.size(), entries[100].name, entries[100].runs],
				[[], 101, "... 400 more", 400],
			);
		});
	});
};
