import { expectFunction, fail, messages } from "../support/errors";
import { extrasOf, Kind, Slot } from "../graph/node";
import { currentObserver } from "../graph/now";
import { isFirstRun } from "../graph/run";
import { packed } from "../support/varargs";

type Arm = () => unknown;

/** Conditions and arms in turn, and perhaps a last arm for when no condition holds. */
type Arms<T extends unknown[]> = T extends [unknown, unknown, ...infer Rest]
	? [unknown, Arm, ...Arms<Rest>]
	: T extends []
		? []
		: [Arm];

/**
 * An `if` chain for an effect that switches on its `index`. On the effect's first run every arm runs, so that their
 * reads are learnt. Later only the first arm whose condition is neither nil nor false runs, else the last argument.
 * The effect keeps every source it has read, each at a stable index.
 *
 * @example
 * effect((old, index) => branch(index === 1, () => print(health()), () => print(stamina())));
 */
export const branch: <T extends unknown[]>(condition: unknown, arm: Arm, ...rest: T & Arms<T>) => void = packed(
	(args) => {
		const count = args.n;
		if (count < 2) fail(messages.branchTooShort());
		const arms = new Array<number>();
		for (const index of $range(2, count, 2)) arms.push(index);
		if (count % 2 === 1 && args[count] !== undefined) arms.push(count);
		for (const index of arms) expectFunction("branch", `argument ${index}`, args[index]);

		const observer = currentObserver();
		const inEffect = observer !== undefined && observer[Slot.Kind] === Kind.Effect;
		if (inEffect) extrasOf(observer).keepsSources = true;
		const runsAll = inEffect && isFirstRun(observer);

		for (const index of arms) {
			const condition = index % 2 === 0 ? args[index - 1] : true;
			if (!runsAll && (condition === undefined || condition === false)) continue;
			(args[index] as Arm)();
			if (!runsAll) return;
		}
	},
);
