/**
 * What `show`, `match`, `each` and `entries` share. A row is what one builder made.
 *
 * A derive does the work, so the result is current even if unread and is never seen half updated. The rows live in
 * its lasting scope: they survive its reruns, yet it runs before anything in them.
 */

import { noteHeld, noteList } from "../core/internal/destroying";
import { announceResults, enclose, isEnclosed, Origin } from "../core/internal/results";
import { defineReadable, READABLE_METHODS, wrapReadable } from "../core/internal/handle";
import { Readable } from "../core/types";
import {
	ASK,
	createAlarm,
	createLastingScope,
	createScope,
	createSource,
	currentOwner,
	destroy,
	dispose,
	flushIfIdle,
	hasEnded,
	isFirstRun,
	lastValue,
	launch,
	nameOfCallback,
	Node,
	populate,
	prepareDerived,
	read,
	report,
	tryUnder,
	write,
} from "../graph";
import { caught, Problem, recollect, rethrow, warnWithTrace } from "../support/problems";
import { allowLingering, keepLingering, Lingering } from "./linger";

export interface Row {
	readonly key: unknown;
	readonly scope: Node;
	result: unknown;
	/** The sources behind the builder's arguments, if it takes them. */
	item: Node | undefined;
	index: Node | undefined;
	place: Node | undefined;
	lastIndex: number;
	/** Whether it has been set aside, while rows are being matched. */
	isSpare: boolean;
}

/** Calls the user's builder. It gives the row an `item`, an `index` or a `place` if it wants those kept current. */
export type Builder = (row: Row, item: unknown) => unknown;

export interface Rows {
	/** The owner of the whole list. */
	readonly group: Node;
	driver: Node;
	lasting: Node;
	/** Rings for the reasons to run that the driver cannot read: a feed, or a row that has lingered for long enough. */
	readonly wakes: Node;
	/** By the scope of each row that has called `linger`. */
	readonly lingerings: Map<Node, Lingering>;
	/** The rows whose results may hold functions, and those results as children. */
	readonly enclosed: Map<Row, defined>;
	/** Gives the rows of the latest output, in its order. */
	shown: () => ReadonlyArray<Row>;

	// What the run under way has done. The first two hold children.
	added: defined[];
	removed: defined[];
	problems: Problem[];
}

const GROUP = defineReadable("Readable", READABLE_METHODS, (handle: { _group: Node }) => dispose(handle._group));

/** The `Readable` of a derive that `setUp` makes under a scope of its own. `cleanup` ends that scope. */
export function createGroup<T>(setUp: (group: Node) => Node): Readable<T> {
	const group = createScope(currentOwner());
	return setmetatable({ _node: populate(group, undefined, setUp, group), _group: group }, GROUP) as never;
}

/** A `Readable` of a row's item, kept current from now on. */
export function itemOf(row: Row, item: unknown): Readable<never> {
	return wrapReadable((row.item = createSource(item)));
}

const POSITION = defineReadable("Readable", READABLE_METHODS);

/** A `Readable` of a row's index or place. */
export function wrapPosition(node: Node): Readable<number> {
	return setmetatable({ _node: node }, POSITION) as never;
}

export function isPosition(source: object): boolean {
	return getmetatable(source) === POSITION;
}

export function updateItem(row: Row, item: unknown, isForced?: boolean): void {
	if (row.item && (isForced || lastValue(row.item) !== item)) write(row.item, item, isForced);
}

/** Gives nothing if the builder throws. That row is left out until the next change. */
export function buildRow(rows: Rows, build: Builder, key: unknown, item: unknown, lastIndex: number): Row | undefined {
	if (hasEnded(rows.lasting)) return undefined;
	const scope = createScope(rows.lasting);
	const row: Row = {
		key,
		scope,
		result: undefined,
		item: undefined,
		index: undefined,
		place: undefined,
		lastIndex,
		isSpare: false,
	};
	const [ok, built] = tryUnder(scope, undefined, build, row, item);
	if (!ok) {
		rows.problems.push(caught(built));
		destroy(scope);
		return undefined;
	}
	row.result = built;
	if (built === undefined) return row;
	const child = (typeIs(built, "userdata") ? built : enclose(built, scope)) as defined;
	if (isEnclosed(child)) rows.enclosed.set(row, child);
	rows.added.push(child);
	noteHeld(scope);
	return row;
}

function childOf({ enclosed }: Rows, row: Row): defined | undefined {
	return enclosed.get(row) ?? (row.result as defined | undefined);
}

/** Deals with a row whose key is gone. Returns true if it stays for now. */
export function dismiss(rows: Rows, row: Row): boolean {
	const lingering = rows.lingerings.get(row.scope);
	if (lingering && keepLingering(lingering, rows.wakes)) return true;
	destroy(row.scope);
	if (row.result !== undefined) rows.removed.push(childOf(rows, row)!);
	rows.enclosed.delete(row);
	return false;
}

function reportProblems(rows: Rows): void {
	const problems = rows.problems;
	if (problems.isEmpty()) return;
	rows.problems = [];
	if (!isFirstRun(rows.driver)) return problems.forEach((problem) => report(rows.driver, recollect(problem)));
	for (const index of $range(2, problems.size())) warnWithTrace(problems[index - 1]);
	rethrow(problems[0]);
}

/**
 * Starts keeping rows under the current owner. What `setUp` returns is tracked, and gives the results. `call` and
 * `subject`, the builder, name the list. A choice between branches has no one builder.
 */
export function keepRows<T>(
	call: string,
	subject: Callback | undefined,
	setUp: (rows: Rows) => () => object,
): Readable<T> {
	return createGroup((group) => {
		const rows: Rows = {
			group,
			driver: undefined!,
			lasting: undefined!,
			wakes: createAlarm(),
			lingerings: new Map(),
			enclosed: new Map(),
			shown: undefined!,
			added: [],
			removed: [],
			problems: [],
		};
		const update = setUp(rows);
		const origin: Origin = {
			children: () =>
				rows.enclosed.isEmpty() ? undefined : rows.shown().mapFiltered((row) => childOf(rows, row)),
		};

		rows.driver = prepareDerived((ask?: unknown) => {
			if (ask === ASK) return subject ? `${call} ${nameOfCallback(subject) ?? ""}` : call;
			read(rows.wakes);
			const results = update();
			if (results !== lastValue(rows.driver)) {
				announceResults(origin, results, rows.added, rows.removed);
				[rows.added, rows.removed] = [[], []];
			}
			reportProblems(rows);
			flushIfIdle();
			return results;
		}, group);
		rows.lasting = createLastingScope(rows.driver, group);
		if (subject) noteList(rows.lasting);
		allowLingering(rows.lasting, rows.lingerings);
		return launch(rows.driver);
	});
}
