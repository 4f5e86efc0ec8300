import {
	cleanup,
	context,
	effect,
	onError,
	root,
	selector,
	show,
	state,
	store,
	subscribe,
	withOwner,
} from "@rbxts/rill";
import { assertMentions, assertSame } from "../support/assert";
import { host } from "../support/host";
import { aside, weakSet } from "../support/memory";
import { record } from "../support/record";

const theme = context<unknown>("none");

/** A handler in a modal, which `close` ends through a flush. */
function inModal<R>(value: unknown, handler: (close: () => void) => R) {
	const isOpen = state(true);
	let bound!: () => R | undefined;
	const build = () => (bound = withOwner(() => handler(() => isOpen(false))));
	const [dispose] = root(() => theme.provide(value, () => show(isOpen, build)));
	return { handler: bound, dispose };
}

export = () => {
	describe("a handler whose owner has ended", () => {
		it("keeps its contexts, also after a yield and in a root of its own", () => {
			const { handler } = inModal("dark", (close) => {
				close();
				const before = theme.consume();
				task.wait();
				return [before, theme.consume(), root(() => theme.consume())[1]];
			});
			assertSame(handler(), ["dark", "dark", "dark"]);
		});

		it("keeps them while another call of it comes and goes", () => {
			const seen = new Array<defined>();
			let calls = 0;
			const { handler } = inModal("dark", (close) => {
				if (++calls === 1) task.wait();
				else close();
				seen.push(theme.consume()!);
			});
			task.spawn(handler);
			handler();
			task.wait(0.1);
			assertSame(seen, ["dark", "dark"]);
		});

		it("keeps them as a subscriber that calls its root's disposer", () => {
			const count = state(0);
			let seen: unknown;
			root((dispose) =>
				theme.provide("dark", () =>
					subscribe(count, () => {
						dispose();
						seen = theme.consume();
					}),
				),
			);
			count(1);
			expect(seen).to.equal("dark");
		});

		it("is warned once that what it makes ends at once, and of the way out [host]", () => {
			const count = state(0);
			const makeToasts = (close: () => void) => {
				close();
				effect(() => count());
				subscribe(count, () => {});
			};
			const { warnings } = host.capture(() => {
				for (const _ of $range(1, 3)) inModal("dark", makeToasts).handler();
			});
			assertSame([warnings.size(), count.callbacks.size()], [1, 0]);
			assertMentions(warnings[0], "ended.spec:", "ends at once", "root or mount");
		});

		it("is not warned of a root, a cleanup, or what it made before [host]", () => {
			const { handler } = inModal("dark", (close) => {
				effect(() => {});
				close();
				cleanup(() => {});
				root(() => effect(() => {}));
			});
			assertSame(host.capture(handler).warnings, []);
		});

		it("lets go of its contexts when it is done", () => {
			const weak = weakSet();
			let kept: Callback | undefined;
			aside(() => {
				const { handler, dispose } = inModal(weak.add({}), (close) => close());
				handler();
				dispose();
				kept = handler;
			});
			assertSame([weak.survivors(), typeOf(kept)], [0, "function"]);
		});
	});

	describe("a selector's function", () => {
		it("sees the contexts of where it was given, whoever asks", () => {
			const count = state(0);
			const [dispose, isSelected] = root(() =>
				theme.provide("dark", () => selector(() => `${theme.consume()} ${count()}`)),
			);
			const seen = record(() => isSelected("dark 1"));
			count(1);
			dispose();
			count(2);
			assertSame([seen, isSelected("dark 2")], [[false, true, false], true]);
		});

		it("sends the errors of what it makes to the handler there", () => {
			const [count, problems] = [state(0), new Array<defined>()];
			const [dispose, isSelected] = root(() => {
				onError((problem) => problems.push(problem!));
				return selector(() => subscribe(count, () => error("broke", 0)) && 1);
			});
			isSelected(1);
			count(1);
			dispose();
			assertSame(problems, ["broke"]);
		});
	});

	it("sends the errors of what computedInline makes to the handler where it was given", () => {
		const [count, problems] = [state(0), new Array<defined>()];
		const [dispose, inline] = root(() => {
			onError((problem) => problems.push(problem!));
			return store({}).computedInline(() => subscribe(count, () => error("broke", 0)) && 1);
		});
		inline();
		count(1);
		dispose();
		assertSame(problems, ["broke"]);
	});
};
