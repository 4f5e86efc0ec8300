import { cancelThread } from "../core/cleanup";
import { isSource, wrapReadable } from "../core/internal/handle";
import { nodeFor } from "../core/subscribe";
import { Derivable, Readable } from "../core/types";
import { expectFunction, locate, messages } from "../support/errors";
import {
	addCleanup,
	ASK,
	assertWritable,
	callEngine,
	createAlarm,
	createComputed,
	createLastingScope,
	createScope,
	createSource,
	createThread,
	currentOwner,
	destroy,
	flushIfIdle,
	hold,
	lastValue,
	launch,
	Node,
	populate,
	prepareDerived,
	publish,
	read,
	release,
	ring,
	Role,
	runYielding,
	setRole,
} from "../graph";
import { printValue } from "../support/printing";
import { methodOf } from "../support/values";

/** The state of something that is loaded in the background. */
export interface Resource<T> {
	/** What the latest successful load gave. It keeps that, and what that load made, until another succeeds. */
	readonly data: Readable<T | undefined>;
	/** Whether a load is under way. */
	readonly loading: Readable<boolean>;
	/** What the latest load threw or was rejected with, until the next one starts. */
	readonly error: Readable<unknown>;
	/** Loads again with the same input. */
	readonly refresh: () => void;
}

interface Progress {
	readonly data?: unknown;
	readonly loading: boolean;
	readonly error?: unknown;
}

interface Thenable {
	andThen(onResolved: (value: unknown) => void, onRejected: (problem: unknown) => void): Thenable | undefined;
	cancel?(): void;
}

function isThenable(value: unknown): value is Thenable {
	return typeIs(value, "table") && methodOf(value, "andThen") !== undefined;
}

/** What the loads of one resource share. */
interface Loads extends Role {
	/** The derive that starts them. Its next rerun, or its end, cancels the one under way. */
	readonly driver: Node;
	readonly lasting: Node;
	readonly progress: Node;
	/** The owner of what the load that gave `data` has made. */
	landed?: Node;
}

function startLoad(loads: Loads, load: () => unknown): void {
	const { driver, progress } = loads;
	const scope = createScope(loads.lasting);
	let isWanted = true;
	let promise: Thenable | undefined;
	const announce = (changes: Progress): void => {
		publish(progress, { data: (lastValue(progress) as Progress).data, ...changes });
	};
	const land = (ok: boolean, outcome: unknown): void => {
		if (!isWanted) return;
		isWanted = false;
		hold();
		if (ok) publish(progress, { data: outcome, loading: false });
		else announce({ loading: false, error: outcome === undefined ? locate(messages.threwNil()) : outcome });
		const finished = ok ? loads.landed : scope;
		if (ok) loads.landed = scope;
		if (finished) destroy(finished);
		release();
	};

	const thread = createThread(() => {
		const [ok, results] = pcall(runYielding, scope, load);
		const outcome = ok ? results[1] : results;
		if (!ok || !isThenable(outcome)) return land(ok, outcome);
		// Cancelling the chained promise reaches the user's only if nothing else waits for that.
		const [isChained, chained] = callEngine(() =>
			outcome.andThen(
				(value) => land(true, value),
				(problem) => land(false, problem),
			),
		);
		if (isChained) promise = (chained as Thenable | undefined) ?? outcome;
		else land(false, chained);
	});

	addCleanup(driver, () => {
		if (!isWanted) return;
		isWanted = false;
		announce({ loading: false });
		cancelThread(thread);
		destroy(scope);
		promise?.cancel?.();
	});
	announce({ loading: true });
	if (task) task.spawn(thread);
	else coroutine.resume(thread);
}

/**
 * Runs `load(input)` now and after each change of the input, in a thread of its own, where it may yield or return a
 * Promise. The latest input wins: an older load is cancelled and never lands.
 *
 * @example
 * const avatar = resource(userId, (id) => Players.GetUserThumbnailAsync(id, "HeadShot", "Size48x48")[0]);
 */
export function resource<I, T>(input: Derivable<I>, load: (input: I) => T | Promise<T>): Resource<T> {
	expectFunction("resource", "load", load);
	const progress = createSource({ loading: false });
	const refreshes = createAlarm();

	const group = createScope(currentOwner());
	const source = isSource(input) ? nodeFor(input, group) : createSource(input);
	const restart = (ask?: unknown): Callback | undefined => {
		if (ask === ASK) return load;
		read(refreshes);
		const value = read(source) as I;
		startLoad(loads, () => load(value));
	};
	const driver = prepareDerived(restart, group);
	const loads: Loads = {
		kind: "resource",
		subject: load,
		remark: () => `input ${printValue(lastValue(source))}`,
		driver,
		lasting: createLastingScope(driver, group),
		progress,
	};
	setRole(progress, loads);
	populate(group, undefined, launch, driver);

	const field = <V>(name: keyof Progress): Readable<V> => {
		const readField = (): unknown => {
			// Pulling the driver first means that nobody sees a new input beside the old load's state.
			read(driver);
			return (read(progress) as Progress)[name];
		};
		return wrapReadable(createComputed(readField, undefined));
	};
	return {
		data: field("data"),
		loading: field("loading"),
		error: field("error"),
		refresh: () => {
			assertWritable();
			ring(refreshes, "refresh was called");
			flushIfIdle();
		},
	};
}
