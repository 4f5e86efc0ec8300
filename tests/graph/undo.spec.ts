import { batch, computed, derive, Readable, root, selector, state, subscribe, transaction } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { forSeeds } from "../support/random";

const [STATES, NODES] = [4, 14];

/** A computed whose owner has ended, and that is subscribed only while it is observed. */
function loose(fn: () => number[]) {
	const [dispose, node] = root(() => computed(fn));
	dispose();
	return node;
}

export = () => {
	it("agrees with plain arithmetic under random nests of kept and undone transactions", () => {
		forSeeds(150, (random) => {
			let values = table.create(STATES, 0);
			const states = values.map((value) => state([value]));
			// Each value is in a new table, so any rerun that is not taken back shows.
			const nodes: Array<Readable<number[]>> = [...states];
			const formulas = new Array<(get: (index: number) => number) => number>();
			const expected = (index: number): number => (index < STATES ? values[index] : formulas[index](expected));
			let calls = 0;
			const shown = new Map<number, number>();

			const [dispose] = root(() => {
				for (const index of $range(STATES, NODES - 1)) {
					const [test, a, b] = [0, 0, 0].map(() => random.int(0, index - 1));
					formulas[index] = (get) => (get(test) % 2 === 0 ? get(a) + 1 : get(b) + get(a)) % 5;
					const fn = () => [formulas[index]((other) => nodes[other]()[0])];
					const kind = random.int(1, 3);
					nodes[index] = kind === 1 ? computed(fn) : kind === 2 ? derive(fn)[0] : loose(fn);
				}
				nodes.forEach((node, index) => {
					if (random.chance(50)) return;
					const isEven = selector(() => node()[0] % 2);
					const source = random.chance(70) ? node : () => [isEven(0) ? 0 : 1];
					subscribe(source, (value) => [calls++, shown.set(index, value[0] % 2)], true);
				});
			});

			const act = (depth: number) => {
				for (const _ of $range(1, random.int(1, 5))) {
					const [choice, index] = [random.int(1, 10), random.int(0, NODES - 1)];
					if (choice <= 4) {
						values[index % STATES] = random.int(0, 4);
						states[index % STATES]([values[index % STATES]], random.chance(20));
					} else if (choice <= 8 || depth === 3) expect(nodes[index]()[0]).to.equal(expected(index));
					else if (choice === 9) batch(() => act(depth + 1));
					else attempt(depth + 1, random.chance(50));
				}
			};
			const attempt = (depth: number, fails: boolean) => {
				const before = [...values];
				const [ok, problem] = pcall(transaction, () => [act(depth), fails && error("no", 0)]);
				assertSame([ok, ok || problem], [!fails, !fails || "no"]);
				if (fails) values = before;
			};

			for (const _ of $range(1, 20)) {
				const [fails, before] = [random.chance(60), calls];
				attempt(0, fails);
				if (fails) expect(calls).to.equal(before);
				shown.forEach((value, index) => expect(value).to.equal(expected(index) % 2));
			}
			nodes.forEach((node, index) => expect(node()[0]).to.equal(expected(index)));
			dispose();
		});
	});
};
