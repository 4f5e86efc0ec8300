/** Brings a sent copy up to date: through its feeds if the value is a store's table, else by comparing. */

import { createComputed, destroy, onStale, readUntracked, untrack } from "../../../graph";
import { closeFeed, containerOf, isView, readView, resetFeed, trackDeep } from "../../../store";
import { isTable, sweep, Table, VALUE } from "../../wire/copy";
import { beginPatch, finishPatch, writeSet } from "../../wire/encode";
import { Encoded } from "../../wire/format";
import { compareValue } from "./compare";
import { catchUp, feedTable } from "./feeds";
import { keepUnder } from "./reach";
import { ComparedTable, createDiff, createSent, Diff, FedTable, Sender, SentCopy, sentValue } from "./sent";
import { warnOfWithheld } from "./warnings";

function watchEmbedded(sent: SentCopy, proxies: object[] | undefined): void {
	if (sent.watcher) destroy(sent.watcher);
	sent.watcher =
		proxies &&
		createComputed(
			() => proxies.forEach((proxy) => containerOf(proxy) && trackDeep(containerOf(proxy)!)),
			sent.sender.scope,
		);
	if (!sent.watcher) return;
	readUntracked(onStale(sent.watcher, () => [(sent.isOutdated = true), sent.onChange()]));
}

function resendInstances(diff: Diff, parent: Table, seen: Set<Table>): void {
	seen.add(parent);
	for (const [key, value] of parent.entries) {
		if (isTable(value) && !seen.has(value)) resendInstances(diff, value, seen);
		else if (typeIs(value, "Instance") && parent.id < diff.firstNewId) writeSet(parent.id, key, value);
	}
}

function forgetOrphans({ orphans, fed, compared }: SentCopy): void {
	sweep(orphans, (forgotten) => {
		const { container, origin } = forgotten as Partial<FedTable & ComparedTable>;
		if (!container) return compared.delete(origin!);
		closeFeed(forgotten as FedTable);
		fed.delete(container.raw);
	});
}

/** Makes the copy equal to `value`, and returns the patch that does the same for a player. Needs a hold. */
export function updateSent(sent: SentCopy, value: unknown): Encoded | undefined {
	const { holder, pending } = sent;
	const diff = createDiff(sent);
	const root = containerOf(value);
	const isCompared = !root && sent.isOutdated;
	sent.isOutdated = false;

	beginPatch(sent.sender.channel, diff.firstNewId);
	if (root) feedTable(diff, holder, sent.key, root);
	else if (isCompared) compareValue(diff, holder, sent.key, value);
	if (!pending.isEmpty()) {
		// A table that has left the share may have been given secrets since, and is about to be forgotten anyway.
		if (root) for (const feed of keepUnder(root, pending)) catchUp(diff, feed);
		for (const feed of pending) resetFeed(feed);
		sent.pending = [];
	}
	if (sent.wasForced) {
		sent.wasForced = undefined;
		if (sent.hasHeldInstance) resendInstances(diff, holder, new Set());
	}
	const patch = finishPatch();

	if (!sent.orphans.isEmpty()) forgetOrphans(sent);
	if (diff.withheld) warnOfWithheld(diff);
	if (isCompared || (root && sent.watcher)) watchEmbedded(sent, root ? undefined : diff.embedded);
	return patch;
}

function nothing(): void {}

/** A value as the wire has it at this moment, for a reply or an event. Nothing follows it afterwards. */
export function copyOnce(sender: Sender, value: unknown): unknown {
	if (value === undefined || typeIs(value, "string") || typeIs(value, "number") || typeIs(value, "boolean"))
		return value;
	// Every table is new, the holder too, so no edit is written.
	const diff: Diff = { ...createDiff(createSent(sender, 0, VALUE, nothing)), firstNewId: 0 };
	untrack(() => compareValue(diff, diff.sent.holder, VALUE, isView(value) ? readView(value) : value));
	if (diff.withheld) warnOfWithheld(diff);
	return sentValue(diff.sent);
}
