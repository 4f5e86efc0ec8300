import { cleanup, computed, context, derive, effect, root, state, subscribe, withOwner } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { allocatedBy, aside, collect, retainedBy, weakSet } from "../support/memory";
import { record } from "../support/record";

export = () => {
	it("collects an unowned computed while its source lives", () => {
		const count = state(1);
		const weak = weakSet();
		aside(() => {
			const inner = computed(() => weak.add({ value: count() }));
			computed(() => weak.add({ inner: inner() }))();
			const watched = computed(() => weak.add({ value: count() }));
			effect(() => watched())();
		});
		expect(weak.survivors()).to.equal(0);
		expect(count(2)).to.equal(2);
	});

	it("collects an unreachable state with its unowned effects", () => {
		const weak = weakSet();
		aside(() => {
			const held = weak.add(state(weak.add({})));
			effect(weak.add(() => held()));
			subscribe(
				held,
				weak.add(() => held()),
			);
			held(weak.add({}));
		});
		expect(weak.survivors()).to.equal(0);
	});

	it("keeps an effect whose source lives, though nobody holds its disposer", () => {
		const count = state(1);
		const seen = new Array<number>();
		aside(() => {
			const doubled = count.map((value) => value * 2);
			effect(() => seen.push(doubled()));
		});
		collect();
		count(2);
		assertSame(seen, [2, 4]);
	});

	it("keeps nothing alive through a disposed node", () => {
		const count = state(1);
		const weak = weakSet();
		const disposers = new Array<Callback>();
		aside(() => {
			const payload = weak.add({});
			const use = () => [count(), payload].size();
			disposers.push(effect(use));
			disposers.push(derive(use)[1]);
			disposers.push(root(() => context<object>().provide(payload, () => [effect(use), cleanup(use)]))[0]);
			count(2);
			disposers.forEach((dispose) => dispose());
		});
		expect(weak.survivors()).to.equal(0);
		expect(disposers.size()).to.equal(3);
	});

	it("keeps the owner of a suspended withOwner thread through a collection", () => {
		const theme = context("none");
		const wait = () => {
			coroutine.yield();
			return theme.consume();
		};
		const resume = coroutine.wrap(root(() => theme.provide("dark", () => withOwner(wait)))[1]);
		resume();
		collect();
		expect(resume()).to.equal("dark");
	});

	it("does not grow an owner whose children come and go", () => {
		const count = state(1);
		const [, churn] = root(() =>
			withOwner(() => {
				for (const _ of $range(1, 5000)) effect(() => count())();
			}),
		);
		expect(retainedBy(churn) < 50).to.equal(true);
	});

	it("allocates nothing for a read, or for a rerun with the same dependencies", () => {
		const [a, b] = [state(0), state(0)];
		const sum = computed(() => a() + b());
		let total = 0;
		effect(() => (total = sum() + a()));
		const kilobytes = allocatedBy(() => {
			for (const value of $range(1, 10_000)) {
				a(value);
				b.set(value);
				sum();
			}
		});
		assertSame([kilobytes, total], [0, 30_000]);
		expect(record(sum).size()).to.equal(1);
	});
};
