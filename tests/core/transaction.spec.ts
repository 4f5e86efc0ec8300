import {
	batch,
	cleanup,
	computed,
	derive,
	each,
	effect,
	fromProperty,
	root,
	selector,
	state,
	subscribe,
	transaction,
	Val,
	withOwner,
} from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { record } from "../support/record";

const REFUSAL = { reason: "no" };

function undone(fn: () => unknown) {
	const problem = assertThrows(() => transaction(() => [fn(), error(REFUSAL)]));
	if (problem !== REFUSAL) error(problem, 0);
}

export = () => {
	it("is a batch that returns all of its function's results", () => {
		const [gold, swords] = [state(10), state(0)];
		const seen = record(() => `${gold()} ${swords()}`);
		const [left, , bought] = transaction(() => $tuple(gold(3), undefined, swords(1)));
		assertSame([left, bought, seen], [3, 1, ["10 0", "3 1"]]);
	});

	it("undoes every form of write, and runs no effect", () => {
		const [a, b, c, empty, val] = [state(1), state(2), state(3), state<number>(), Val.new(4)];
		const seen = record(() => [a(), b(), c(), val(), empty()]);
		undone(() => [a(10), a(0 / 0), b.set(20), c.update((value) => value + 1), val.set(40), empty(5)]);
		assertSame([a(), b(), c(), val(), empty()], [1, 2, 3, 4]);
		expect(seen.size()).to.equal(1);
		a(5);
		assertSame(seen[1], [5, 2, 3, 4]);
	});

	it("undoes forced writes, and those under an equality of one's own", () => {
		const first = { id: 1 };
		const [plain, always, byId] = [state(1), state(1, true), state(first, (a, b) => a.id === b.id)];
		const never = state(1, () => false);
		let calls = 0;
		for (const source of [plain, always, byId, never, () => plain()]) subscribe<unknown>(source, () => calls++);
		undone(() => [plain(1, true), always(1), byId({ id: 2 }), byId({ id: 1 }), never(1)]);
		assertSame([calls, byId() === first], [0, true]);
		plain(1, true);
		always(1);
		expect(calls).to.equal(3);
	});

	it("gives a derive its last value back, written or computed", () => {
		const count = state(1);
		const [doubled] = derive(() => count() * 2);
		doubled(7);
		const seen = record(doubled);
		undone(() => doubled(9));
		undone(() => expect([count(5), doubled()][1]).to.equal(10));
		assertSame([doubled(), seen], [7, [7]]);
	});

	it("wakes nobody through a computed that was read midway, even one that makes a new table or throws", () => {
		const [isLeft, left, right] = [state(true), state(1), state(2)];
		const picked = computed(() => (left() < 0 ? error("negative") : [isLeft() ? left() : right()]));
		const wrapped = picked.map((value) => ({ value }));
		const [seen, before] = [record(wrapped), wrapped()];
		undone(() => [isLeft(false), assertSame(wrapped(), { value: [2] }), left(-1), pcall(() => wrapped())]);
		right(3);
		assertSame([seen.size(), wrapped() === before], [1, true]);
		left(4);
		assertSame(seen[1], { value: [4] });
	});

	it("runs a computed or derive again if it owns something", () => {
		const [count, echo, log] = [state(1), state(0), new Array<string>()];
		const [owner] = derive(() => {
			const value = echo(count());
			cleanup(() => log.push(`end ${value}`));
		});
		batch(() => [count(2), undone(() => owner())]);
		undone(() => [count(3), owner()]);
		assertSame([echo(), log], [2, ["end 1", "end 2", "end 2", "end 3"]]);
	});

	it("wakes no reader of a selector, and no list", () => {
		const [selected, list] = [state(1), state([1, 2])];
		const isSelected = selector(selected);
		let builds = 0;
		const seen = [record(() => isSelected(1)), record(() => isSelected(2)), record(each(list, () => ++builds))];
		undone(() => [selected(2), expect(isSelected(2)).to.equal(true), list([3])]);
		assertSame([seen, builds], [[[true], [false], [[1, 2]]], 2]);
		selected(2);
		assertSame(seen[1], [false, true]);
	});

	it("leaves a list right that was read midway, with a change from before still due", () => {
		const list = state([{ id: 1, name: "a" }]);
		const key = (row: { id: number }) => row.id;
		const rows = each(list, (item) => item, key);
		batch(() => [list([{ id: 1, name: "b" }]), undone(() => rows())]);
		undone(() => [list([{ id: 1, name: "c" }]), rows()]);
		expect(rows()[0]().name).to.equal("b");
	});

	it("undoes only its own writes inside another, or a batch, and a kept one's with the outer", () => {
		const [a, b] = [state(0), state(0)];
		const seen = record(() => `${a()} ${b()}`);
		transaction(() => [a(1), undone(() => [a(2), b(2)])]);
		batch(() => [b(1), undone(() => b(3))]);
		undone(() => [transaction(() => a(9)), b(9)]);
		assertSame(seen, ["0 0", "1 0", "1 1"]);
	});

	it("leaves silent writes, and does not reveal one", () => {
		const [early, late] = [state(1), state(1)];
		const seen = record(() => [early(), late()]);
		early.value = 2;
		undone(() => [early(3), late(4), (late.value = 5)]);
		assertSame([early(), late(), seen.size()], [2, 5, 1]);
		early(1);
		expect(seen.size()).to.equal(2);
	});

	it("does not rerun the effect that it failed in", () => {
		const [tries, gold] = [state(0), state(5)];
		const isPoor = gold.map((value) => value < 0);
		const runs = record(() => [tries(), undone(() => [gold(gold.value - 10), gold(), isPoor()])]);
		tries(1);
		assertSame([runs.size(), gold(), isPoor()], [2, 5, false]);
	});

	it("does not rerun the effect that it failed in for a selector's answer", () => {
		const selected = state(1);
		const isSelected = selector(selected);
		const runs = record(() => undone(() => [selected(2), isSelected(2)]));
		expect(runs.size()).to.equal(1);
	});

	it("gives a derive that ended inside it the value from before", () => {
		const count = state(1);
		const [doubled, stop] = derive(() => count() * 2);
		const seen = record(doubled);
		undone(() => [count(5), doubled(), stop()]);
		assertSame([doubled(), seen], [2, [2]]);
	});

	it("undoes an async function that throws before it waits", () => {
		const gold = state(5);
		const pay = async (price: number) => (gold(gold() - price) < 0 ? error(REFUSAL) : "paid");
		expect(assertThrows(() => transaction(() => pay(9)))).to.equal(REFUSAL);
		assertSame([transaction(() => pay(2)).expect(), gold()], ["paid", 3]);
	});

	it("warns once that it cannot undo what a Promise has yet to do [host]", () => {
		const gold = state(5);
		const { warnings, errors } = host.capture(() => {
			pcall(() => transaction(async () => error(REFUSAL)));
			for (const _ of $range(1, 2)) transaction(async () => [gold(gold() - 1), await Promise.delay(0)]).await();
		});
		assertSame([warnings.size(), errors, gold()], [1, [], 3]);
		assertMentions(warnings[0], "transaction", "Promise");
	});

	it("corrects an effect that was made inside it", () => {
		const gold = state(5);
		let seen!: defined[];
		undone(() => [gold(0), (seen = record(gold))]);
		assertSame(seen, [0, 5]);
	});

	it("keeps its writes when an effect throws afterwards", () => {
		const gold = state(5);
		subscribe(gold, () => error("broke"));
		assertThrows(() => transaction(() => gold(1)), "broke");
		expect(gold()).to.equal(1);
	});

	it("refuses a yield, also in a handler, and undoes what came before", () => {
		const gold = state(5);
		const [dispose, handler] = root(() => withOwner(() => transaction(() => [gold(1), task.wait()])));
		assertRefused(handler, "yield");
		assertRefused(() => transaction(untyped(1)), "transaction", "a function");
		dispose();
		expect(gold()).to.equal(5);
	});

	for (const mode of SIGNAL_MODES) {
		it(`does not undo what the engine reports, ${mode.name}`, () => {
			mode.enter();
			const folder = new Instance("Folder");
			const name = fromProperty(folder, "Name");
			let seen = "";
			const stop = effect(() => (seen = name()));
			undone(() => (folder.Name = "new"));
			task.wait();
			stop();
			mode.leave();
			expect(seen).to.equal("new");
		});
	}
};
