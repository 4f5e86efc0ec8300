import { announceResults, enclose, Origin } from "../core/internal/results";
import { Readable } from "../core/types";
import { expectFunction } from "../support/errors";
import {
	ASK,
	assertWritable,
	createAlarm,
	createLastingScope,
	createScope,
	destroy,
	flushIfIdle,
	handleErrors,
	hasEnded,
	launch,
	Node,
	prepareDerived,
	read,
	report,
	ring,
	spiedOn,
	tryUnder,
} from "../graph";
import { caught, recollect, warnInStudio, warnWithTrace } from "../support/problems";
import { createGroup } from "./rows";

/**
 * Shows `build()`. If that throws, or later any effect, binding or builder under it, all of it is disposed and
 * `fallback` is shown instead. `retry` builds it afresh. Gives an array, as `show` does.
 *
 * @example
 * boundary(Shop, (problem, retry) => <textbutton Text={`${problem}. Try again?`} Activated={retry} />);
 */
export function boundary<R, F>(
	build: () => R,
	fallback: (problem: unknown, retry: () => void) => F,
): Readable<ReadonlyArray<NonNullable<R | F>>> {
	expectFunction("boundary", "build", build);
	expectFunction("boundary", "fallback", fallback);

	return createGroup((group) => {
		const wakes = createAlarm();
		let failure: { readonly value: unknown } | undefined;
		let shown: Node | undefined;
		/** Not the same as having a failure, if a retry was asked for and the limit on reruns kept it from happening. */
		let showsFallback = false;
		let child: unknown;
		const origin: Origin = { children: () => [child as defined] };

		const retry = (): void => {
			assertWritable();
			if (!failure && !showsFallback) return;
			failure = undefined;
			ring(wakes, "retry was called");
			flushIfIdle();
		};

		const onError = (problem: unknown, traceback: string): void => {
			// There is no fallback to show once the boundary is ending, and only the first error gets one.
			if (hasEnded(group)) error(problem, 0);
			if (failure) return warnWithTrace({ value: problem, trace: { text: traceback } });
			failure = { value: problem };
			warnInStudio({ value: problem, trace: { text: traceback } });
			ring(wakes, "an error was caught");
		};

		const tryBuild = (): unknown => {
			const scope = (shown = createScope(lasting));
			handleErrors(scope, onError);
			const [ok, result] = tryUnder(scope, undefined, spiedOn(build));
			if (!ok) onError(result, caught(result).trace.text);
			if (failure) destroy(scope);
			return result;
		};

		const tryFallback = (problem: unknown): unknown => {
			const scope = (shown = createScope(lasting));
			const [ok, result] = tryUnder(scope, undefined, spiedOn(fallback), problem, retry);
			if (ok) return result;
			const thrown = caught(result);
			destroy(scope);
			report(driver, recollect(thrown));
			return undefined;
		};

		const update = (ask?: unknown): unknown => {
			if (ask === ASK) return "boundary";
			if (shown) destroy(shown);
			let result = failure || hasEnded(group) ? undefined : tryBuild();
			// Read here, so that a failure which has been dealt with by now is no reason to run again.
			read(wakes);
			showsFallback = failure !== undefined;
			if (failure) result = hasEnded(group) ? undefined : tryFallback(failure.value);
			const results = [result as defined];
			child = shown && enclose(result, shown, !showsFallback);
			announceResults(origin, results);
			return results;
		};

		const driver = prepareDerived(update, group);
		const lasting = createLastingScope(driver, group);
		return launch(driver);
	});
}
