import {
	cleanup,
	computed,
	each,
	effect,
	fromChildren,
	fromProperty,
	fromSignal,
	spring,
	state,
	store,
	Val,
} from "@rbxts/rill";
import { assertMentions, assertSame } from "../support/assert";
import { host } from "../support/host";

/** What Luau lets anyone do with a Readable. */
function loose(readable: object) {
	return readable as Record<string | number, unknown>;
}

function asArray(readable: object) {
	return readable as unknown[];
}

/** Makes a mistake three times, and checks that it is warned of once, at a line of this file. */
function assertWarns(mistake: () => unknown, ...fragments: string[]) {
	const { warnings } = host.capture(() => [mistake(), mistake(), mistake(), task.wait()]);
	assertSame(warnings.size(), 1);
	assertMentions(warnings[0], "mistakes.spec:", ...fragments);
}

export = () => {
	describe("taking a Readable for its value [host]", () => {
		it("warns once for each line that reads one of the value's keys", () => {
			const data = store({ pet: { name: "Rex" } });
			const part = new Instance("ObjectValue");
			part.Value = part;
			assertWarns(() => loose(state({ name: "Rex" })).name, "x.name is nil", "x().name");
			assertWarns(() => loose(state({ isOn: false })).isOn, "x().isOn");
			assertWarns(() => loose(state(["a"]))[1], "x()[key]");
			assertWarns(() => loose(state(part)).Name, "x().Name");
			assertWarns(() => loose(Val.new({ name: "Rex" })).name, "x().name");
			assertWarns(() => loose(data.bind("pet")).name, "x().name");
			assertWarns(() => loose(spring(Vector3.one)).X, "x().X");
			assertWarns(() => loose(fromProperty(part, "Value")).Name, "x().Name");
			assertWarns(
				() =>
					cleanup(
						each(
							data.bind("pet").map((pet) => [pet]),
							(item) => loose(item).name,
						),
					),
				"x().name",
			);
		});

		it("warns for a computed that has not run, and leaves that as it was", () => {
			let pet = { name: "early" };
			const current = computed(() => pet);
			assertWarns(() => loose(current).name, "x().name");
			pet = { name: "late" };
			expect(current().name).to.equal("late");
		});

		it("waits for a computed's first value before it judges a key", () => {
			const { warnings } = host.capture(() => {
				const [lacking, labelled] = [computed(() => ({ name: "Rex" })), computed(() => 1)];
				expect(loose(lacking).kind).to.equal(undefined);
				lacking();
				loose(labelled).label ??= "mine";
				task.wait();
			});
			assertSame(warnings, []);
			assertWarns(() => {
				const pet = computed(() => ({ name: "Rex" }));
				return [loose(pet).name, pet()];
			}, "x().name");
		});

		it("runs none of the user's code to find out", () => {
			let runs = 0;
			const count = () => ({ name: ++runs });
			const selfish: object = computed(() => [count(), loose(selfish).name]);
			const holder = state<unknown>();
			holder(holder);
			const readables = [
				computed(count),
				selfish,
				holder,
				state(1).map(count),
				fromSignal(new Instance("Folder").ChildAdded, count),
				state(setmetatable({}, { __index: count })),
				Val.new(setmetatable({}, { __len: () => count().name })),
			];
			host.capture(() => {
				for (const readable of readables) {
					assertSame([loose(readable).name, asArray(readable).size()], [undefined, 0]);
					loose(readable).other = 1;
				}
				task.wait();
			});
			expect(runs).to.equal(0);
		});

		it("warns of a write to one of the value's keys, which still makes a field", () => {
			assertWarns(() => (loose(state({ volume: 1 })).volume = 2), "x.volume = ...", "x(copy)");
			assertWarns(() => (loose(Val.new({ volume: 1 })).volume = 2), "x.volume = ...");
			assertWarns(() => (loose(store({ sound: { volume: 1 } }).bind("sound")).volume = 2), "x.volume = ...");
			const settings = state({ volume: 1 });
			assertWarns(() => (loose(settings).volume = 2), "x.volume = ...");
			assertSame([loose(settings).volume, settings().volume], [2, 1]);
		});

		it("warns of its length", () => {
			const [list, copy, val] = [state([]), computed(() => [1]), Val.new([1])].map(asArray);
			assertWarns(() => list.size(), "#x()");
			assertWarns(() => copy.size(), "#x()");
			assertWarns(() => val.size(), "#x()");
			const [rows, children] = [each([1], tostring), fromChildren(new Instance("Folder"))].map(asArray);
			assertWarns(() => rows.size(), "#x()");
			assertWarns(() => children.size(), "#x()");
		});

		it("is silent, and tracks and runs nothing, for fields of one's own and for libraries that probe", () => {
			const data = store({ pet: { name: "Rex" } });
			let runs = 0;
			const lazy = computed(() => ++runs);
			const { warnings } = host.capture(() => {
				const pet = state(data.props.pet);
				const stop = effect(() => [loose(pet).label, (runs += 10)]);
				data.set("pet.label" as never, "x" as never);
				stop();
				loose(state(1)).label = "count";
				loose(lazy).label = "lazy";
				Promise.resolve(lazy);
				expect(loose(state(new Instance("Folder"))).Destroy).to.equal(undefined);
				expect(loose(Val.calc(() => ++runs)).label).to.equal(undefined);
				assertSame([asArray(Val.scope([Val.new(1)])).size(), asArray(Val.scope()).size()], [1, 0]);
				task.wait();
			});
			assertSame([warnings, runs], [[], 10]);
		});
	});
};
