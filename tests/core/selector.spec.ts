import { batch, computed, effect, root, selector, state } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { aside, weakSet } from "../support/memory";
import { record } from "../support/record";

export = () => {
	it("wakes only the readers of the old key and of the new one", () => {
		const selected = state<number | undefined>(1);
		const isSelected = selector(selected);
		const seen = [1, 2, 3, 0 / 0].map((key) => record(() => isSelected(key)));
		const none = record(() => isSelected(undefined));
		selected(2);
		batch(() => [selected(3), selected(2)]);
		selected(undefined);
		selected(0 / 0);
		assertSame(
			[...seen, none],
			[[true, false], [false, true, false], [false], [false, true], [false, true, false]],
		);
	});

	it("is never stale or mixed, in a batch, unobserved or after its owner has ended", () => {
		const selected = state("a");
		const [dispose, isSelected] = root(() => selector(() => selected()));
		dispose();
		const [isB, isC] = [computed(() => isSelected("b")), computed(() => isSelected("c"))];
		const seen = record(() => `${selected()} ${isB()}`);
		batch(() => {
			selected("b");
			assertSame([isB(), isC(), isSelected("b")], [true, false, true]);
		});
		selected("c");
		assertSame([seen, isC()], [["a false", "b true", "c false"], true]);
	});

	it("throws its source's error to its readers, and recovers", () => {
		const selected = state(1);
		const isSelected = selector(() => (selected() === 0 ? error("broke") : selected()));
		const seen = record(() => select(2, ...pcall(isSelected, 2))[0] === true);
		selected(0);
		assertThrows(() => isSelected(1), "broke");
		selected(2);
		assertSame(seen, [false, false, true]);
		assertRefused(() => selector(untyped(5)), "selector", "source");
	});

	it("keeps nothing for a key that nobody reads, and keeps the readers that it has", () => {
		const [selected, weak] = [state<object>({}), weakSet()];
		const wanted = {};
		let seen = false;
		aside(() => {
			const isSelected = selector(selected);
			effect(() => (seen = isSelected(wanted)));
			for (const _ of $range(1, 100)) effect(() => isSelected(weak.add({})))();
		});
		expect(weak.survivors()).to.equal(0);
		selected(wanted);
		expect(seen).to.equal(true);
	});
};
