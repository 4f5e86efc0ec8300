/** A `for` loop takes a callable table for an iterator, and a call of a state is a write. */

import { computed, create, derive, each, entries, match, spring, state, store, Val } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";

function loopOver(value: unknown) {
	for (const [key] of value as Map<unknown, unknown>) error(`it gave ${key}`);
}

export = () => {
	it("refuses a loop over a Readable, and leaves its value alone", () => {
		const items = state([1]);
		const [derived, stop] = derive(() => items());
		for (const readable of [items, derived, computed(() => items()), spring(state(1))]) {
			assertRefused(() => loopOver(readable), "for: ", "x()");
		}
		assertSame([items(), derived()], [[1], [1]]);
		stop();
	});

	it("refuses a loop over a store or view, instead of giving its internals", () => {
		const data = store({ bag: [1] });
		for (const view of [data, data.scope("bag")]) assertRefused(() => loopOver(view), "for: ", "x.props");
	});

	it("refuses a Readable or a store where a table is meant", () => {
		const values = state({ a: true });
		for (const given of [values, Val.new({ a: true })]) {
			assertRefused(() => create("Frame", { Attributes: untyped(given) }), "Attributes must be a table of");
			assertRefused(() => create("Frame", { Tags: untyped(given) }), "Tags must be a table of");
		}
		assertRefused(() => create("Frame", { Attributes: untyped(store({ a: true })) }), "a store or view");
		assertRefused(() => match(state("a"), untyped(values)), "for: ");
		assertRefused(
			() =>
				each(
					untyped(() => values),
					print,
				),
			"each",
			"gave a Readable",
		);
		assertRefused(
			() =>
				entries(
					untyped(() => values),
					print,
				),
			"entries",
			"gave a Readable",
		);
		assertSame(values(), { a: true });
	});

	it("still lists the fields of a Val that a function gives", () => {
		const fields = Val.scope({ a: 1 });
		assertSame(
			entries(
				untyped(() => fields),
				(_, key) => key,
			)(),
			{ a: "a" },
		);
	});
};
