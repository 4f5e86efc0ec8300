/** A table's heir is a new table that an edit writes in its stead, and that is the same thing by the rules of `identity`. */

import { isIndex, isPlain } from "../support/values";
import { Container, lengthOf, Raw } from "./container";
import { Identity, idOf, isSameThing, pairRows, Row } from "./identity";
import { childOf } from "./links";
import { isInStore, passSeat } from "./places";
import { originOf } from "./sharing";

interface Former extends Row {
	readonly origin: Container | undefined;
}

interface Newcomer extends Identity {
	readonly key: unknown;
	readonly raw: Raw;
	/** What it is a copy of, which may be a snapshot. */
	readonly given: unknown;
}

/** A table that came in through its proxy has only moved here, and is nobody's heir. */
function newcomerAt(parent: Container, key: unknown, given: unknown): Newcomer | undefined {
	const raw = parent.raw.get(key);
	if (!isPlain(raw) || parent.children?.get(raw)?.proxy !== undefined) return undefined;
	const origin = originOf(given);
	return { key, raw, given, id: idOf(raw), origin: origin?.tree === parent.tree ? origin : undefined };
}

function succeed(parent: Container, { key, raw, given }: Newcomer, old: Container | undefined): void {
	if (!old || isInStore(old) || !(old.seat || old.children)) return;
	const heir = childOf(parent, raw, key);
	passSeat(old, heir);
	// Once rows have come or gone, a position may be anybody's, and an audience must not pass to a stranger.
	const hasPositions = lengthOf(raw) === lengthOf(old.raw);
	if (old.children) pairHeirs(heir, old.raw, old.children, isPlain(given) ? given : raw, hasPositions);
}

/** `before` has what some keys of `parent` held, and `given` what they were given. */
function pairHeirs(
	parent: Container,
	before: Raw,
	known: Map<Raw, Container>,
	given: Raw,
	hasPositions: boolean,
): void {
	const [oldRows, newRows] = [new Array<Former>(), new Array<Row & Newcomer>()];
	const length = lengthOf(parent.raw);
	for (const [key, value] of given) {
		const [newcomer, old] = [newcomerAt(parent, key, value), known.get(before.get(key) as Raw)];
		if (!newcomer) continue;
		if (isIndex(key, 1, length)) newRows.push({ ...newcomer, index: key });
		else if (old && isSameThing({ origin: old, id: idOf(old.raw) }, newcomer)) succeed(parent, newcomer, old);
	}
	if (newRows.isEmpty()) return;

	for (const [index, row] of before) {
		if (typeIs(index, "number") && isPlain(row)) oldRows.push({ index, id: idOf(row), origin: known.get(row) });
	}
	for (const [row, former] of pairRows(oldRows, newRows)) {
		if (hasPositions || row.id !== undefined || row.origin !== undefined) succeed(parent, row, former.origin);
	}
}

/**
 * Call it before some keys are written, and call its result once all of the edit is, with the table that their values
 * came from. There is no result if nothing could have an heir.
 */
export function expectHeirs(parent: Container, keys: ReadonlySet<unknown>): ((values: Raw) => void) | undefined {
	const { raw, children, tree } = parent;
	if (!tree.isFollowed || !children) return undefined;
	const [before, known] = [new Map<unknown, unknown>(), new Map<Raw, Container>()];
	for (const key of keys) {
		const old = children.get(raw.get(key) as Raw);
		before.set(key, raw.get(key));
		if (old) known.set(old.raw, old);
	}
	if (known.isEmpty()) return undefined;
	return (values) => {
		const given: Raw = new Map();
		for (const key of keys) given.set(key, values.get(key));
		pairHeirs(parent, before, known, given, true);
	};
}
