import { boundary, cleanup, create, effect, linger, onError, root, show, state, step } from "@rbxts/rill";
import { assertSame, assertThrows, untyped } from "../support/assert";
import { record } from "../support/record";

export = () => {
	it("shows its fallback when the builder throws, and builds afresh on retry", () => {
		let [isBroken, releases] = [true, 0];
		let again = () => {};
		const shown = boundary(
			() => [cleanup(() => (releases += 1)), isBroken ? error("broke", 0) : "content"][1] as string,
			(problem, retry) => (again = retry) && `sorry: ${problem}`,
		);
		const seen = record(shown);
		isBroken = false;
		again();
		again();
		assertSame([seen, releases], [[["sorry: broke"], ["content"]], 1]);
	});

	it("catches a later effect, binding or builder, nil too, and runs nothing more under it", () => {
		const parts = [
			(n: () => number) => effect(() => n() === 1 && error("effect")),
			(n: () => number) => create("Frame", { Size: () => (n() === 1 ? untyped(5) : new UDim2()) }),
			(n: () => number) =>
				show(
					() => n() === 1,
					() => error(undefined),
				),
		];
		for (const part of parts) {
			const count = state(0);
			let sibling: defined[] = [];
			const shown = boundary(
				() => [part(count), (sibling = record(count))].size(),
				() => "fallback",
			);
			count(1);
			assertSame([shown(), sibling, count.callbacks.size()], [["fallback"], [0], 0]);
		}
	});

	it("passes an error in its fallback to the next boundary or handler, else to the writer", () => {
		const count = state(0);
		const inner = () =>
			boundary(
				() => effect(() => count() === 1 && error("first")),
				() => error("second", 0),
			);
		const outer = boundary(inner, (problem) => problem as string);
		const handled = new Array<defined>();
		root(() => [onError((problem) => handled.push(problem as defined)), inner()]);
		inner();
		assertThrows(() => count(1), "second");
		assertSame(
			[outer(), handled, boundary(inner, (problem) => problem as string)()],
			[["second"], ["second"], ["second"]],
		);
		assertThrows(inner, "second");
	});

	it("lets linger reach the branch around it", () => {
		step(0);
		const isOpen = state(true);
		const shown = show(isOpen, () => boundary(() => linger(1), print));
		isOpen(false);
		expect(shown().size()).to.equal(1);
	});
};
