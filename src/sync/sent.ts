/**
 * The server's copy of what clients have of one share, and the patches that bring it up to date.
 *
 * A store's tables are fed: the store says which keys to look at, and a table that moves is sent as its number. Any
 * other table has to be compared whole, place by place.
 */

import { isReadable } from "../core/internal/handle";
import { describe, describePath } from "../errors";
import { same } from "../graph";
import {
	childOf,
	closeFeed,
	Container,
	containerOf,
	contains,
	Feed,
	isView,
	openFeed,
	proxyTraitsOf,
	Raw,
	resetFeed,
	Shift,
} from "../store/feed";
import { DEEPEST, isPlain } from "../values";
import { guessShift } from "./align";
import { Copy, createCopy, createTable, isTable, keysTo, setEntry, shiftEntries, sweep, Table, VALUE } from "./copy";
import { beginPatch, Encoded, finish, writeSet, writeShift } from "./encode";
import { isKey, Limit } from "./format";

export interface Sent {
	readonly shareId: number;
	readonly copy: Copy;
	readonly feeds: Map<Raw, Feed>;
	pending: Feed[];
	readonly onChange: (feed: Feed) => void;
	readonly fed: Map<Raw, Table>;
	nextId: number;
	/** The number, modulo 256, of the last patch. */
	sequence: number;
}

export interface Update {
	readonly patch: Encoded | undefined;
	/** What could not be sent, by path. */
	readonly refusals: Map<string, string>;
	/** The stores' tables that were found inside compared ones. No feed covers them. */
	readonly embedded: Container[];
}

interface Pass extends Omit<Update, "patch"> {
	readonly sent: Sent;
	readonly firstNewId: number;
	hasEdits: boolean;
	/** The key at hand is at the end of `trail` from the table `base`. */
	base: Table;
	readonly trail: defined[];
	readonly open: Set<object>;
}

const UNSENDABLE = new Set<string>([
	"function",
	"thread",
	"userdata",
	// The datatypes that a remote turns into nil.
	"CatalogSearchParams",
	"DockWidgetPluginGuiInfo",
	"Enum",
	"Enums",
	"FloatCurveKey",
	"OverlapParams",
	"PathWaypoint",
	"Random",
	"RaycastParams",
	"RaycastResult",
	"RBXScriptConnection",
	"RBXScriptSignal",
	"RotationCurveKey",
	"Secret",
	"SharedTable",
	"TweenInfo",
]);

export function createSent(shareId: number, onChange: () => void): Sent {
	const sent: Sent = {
		shareId,
		copy: createCopy(),
		feeds: new Map(),
		pending: [],
		onChange: (feed) => [sent.pending.push(feed), onChange()],
		fed: new Map(),
		nextId: 1,
		sequence: 0,
	};
	return sent;
}

function isFed({ fed }: Sent, value: unknown): boolean {
	return isTable(value) && fed.get(value.origin as Raw) === value;
}

/** A table made in this pass is written whole where it is first placed, so edits to it need no record. */
function set(pass: Pass, parent: Table, key: unknown, value: unknown): void {
	setEntry(pass.sent.copy, parent, key, value);
	if (parent.id >= pass.firstNewId) return;
	pass.hasEdits = true;
	writeSet(parent, key, value);
}

function shift(pass: Pass, parent: Table, [from, count, delta]: Shift): boolean {
	if (from + count + math.abs(delta) > Limit.Shift) return false;
	shiftEntries(parent, from, count, delta, (index) => setEntry(pass.sent.copy, parent, index, undefined));
	pass.hasEdits = true;
	writeShift(parent, from, count, delta);
	return true;
}

/** Clients keep what they had at this key, unless it is a fed table, whose changes would now go unheard. */
function refuse(pass: Pass, parent: Table, key: unknown, what: string): void {
	const keys = [...keysTo(pass.base), ...pass.trail, key as defined];
	if (pass.base.id === 0) keys.shift();
	pass.refusals.set(describePath(keys), what);
	if (isFed(pass.sent, parent.entries.get(key))) set(pass, parent, key, undefined);
}

function updateLeaf(pass: Pass, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	if (typeIs(value, "buffer")) {
		// A buffer can be edited in place, so the sent copy keeps a copy.
		const contents = buffer.tostring(value);
		if (!typeIs(old, "buffer") || buffer.tostring(old) !== contents)
			set(pass, parent, key, buffer.fromstring(contents));
	} else if (UNSENDABLE.has(typeOf(value))) {
		refuse(pass, parent, key, describe(value));
	} else if (!same(old, value)) {
		set(pass, parent, key, value);
	}
}

function updateAll(pass: Pass, target: Table, source: Raw, tree: Container | undefined): void {
	for (const [key] of target.entries) if (rawget(source, key) === undefined) set(pass, target, key, undefined);
	for (const [key, value] of pairs(source)) {
		if (target.entries.get(key) !== value || typeIs(value, "table")) updateKey(pass, target, key, value, tree);
	}
}

/** Makes `parent[key]` stand for `value`. `tree` is there if a plain table in `value` is one of that store's. */
function updateKey(pass: Pass, parent: Table, key: unknown, value: unknown, tree: Container | undefined): void {
	const { sent, open, trail } = pass;
	if (!isKey(key)) return refuse(pass, parent, key, `under a key that is ${describe(key)}`);
	if (typeIs(value, "userdata") && proxyTraitsOf(value)) {
		const container = containerOf(value);
		if (container) pass.embedded.push(container);
		value = container?.raw;
	}
	if (typeOf(value) !== "table") return updateLeaf(pass, parent, key, value);
	if (open.has(value as object)) return refuse(pass, parent, key, "a cycle");
	if (trail.size() > DEEPEST) return refuse(pass, parent, key, `more than ${DEEPEST} tables deep`);
	if (!isPlain(value)) {
		if (isReadable(value) || isView(value)) return refuse(pass, parent, key, "a Readable or a store");
		tree = undefined;
	}

	const source = value as Raw;
	const old = parent.entries.get(key);
	let target = tree && sent.fed.get(source);
	if (!target) {
		const isCompared = !tree && isTable(old) && !isFed(sent, old);
		target = isCompared ? old : createTable(sent.copy, sent.nextId++);
		const guess = isCompared && isPlain(source) && guessShift(target, source);
		if (guess) shift(pass, target, guess);
		target.origin = source;
		const own = tree && (tree.raw === source ? tree : childOf(tree, source));
		if (own) {
			sent.fed.set(source, target);
			sent.feeds.set(source, { container: own, onChange: sent.onChange });
			openFeed(sent.feeds.get(source)!);
		}
		open.add(source);
		trail.push(key as defined);
		updateAll(pass, target, source, own);
		trail.pop();
		open.delete(source);
	}
	if (target !== old) set(pass, parent, key, target);
}

function catchUp(pass: Pass, target: Table, { container: tree, shifts = [], keys, hasOverflowed }: Feed): void {
	const { raw } = tree;
	pass.base = target;
	if (keys && !hasOverflowed && shifts.every((each) => shift(pass, target, each))) {
		for (const key of keys) updateKey(pass, target, key, raw.get(key), tree);
	} else {
		updateAll(pass, target, raw, tree);
	}
}

/** Makes the sent copy equal to `value`, and returns the patch that does the same for a client. */
export function updateSent(sent: Sent, value: unknown): Update {
	const { copy, feeds, fed, pending } = sent;
	const sequence = (sent.sequence + 1) % 256;
	const pass: Pass = {
		sent,
		firstNewId: sent.nextId,
		hasEdits: false,
		base: copy.root,
		trail: [],
		open: new Set(),
		refusals: new Map(),
		embedded: [],
	};
	beginPatch(sent.shareId, sequence, sent.nextId);

	const root = containerOf(value);
	updateKey(pass, copy.root, VALUE, root ? root.raw : value, root);
	sent.pending = [];
	for (const feed of pending) {
		const { container } = feed;
		// A table that has left the share may have been given secrets since, and is about to be forgotten anyway.
		const target = fed.get(container.raw);
		if (target && root && contains(root, container)) catchUp(pass, target, feed);
		resetFeed(feed);
	}

	sweep(copy, (forgotten) => {
		if (!isFed(sent, forgotten)) return;
		fed.delete(forgotten.origin as Raw);
		closeFeed(feeds.get(forgotten.origin as Raw)!);
		feeds.delete(forgotten.origin as Raw);
	});
	if (pass.hasEdits) sent.sequence = sequence;
	return { patch: pass.hasEdits ? finish() : undefined, refusals: pass.refusals, embedded: pass.embedded };
}
