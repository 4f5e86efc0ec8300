/** The content of `share`: one value, which all its viewers get alike. */

import { isSource } from "../../../core/internal/handle";
import { fail, messages } from "../../../support/errors";
import { caught } from "../../../support/problems";
import { createAlwaysNew, Node, onStale, readUntracked, sawForcedWrite } from "../../../graph";
import { containerOf, followData, isView, proxyOf, readView } from "../../../store";
import { logError } from "../../threads";
import { VALUE } from "../../wire/copy";
import { unobtrusive } from "../../wire/channel";
import { encodeSnapshot, WITHHELD } from "../../wire/encode";
import { closeSent, createSent, SentCopy, sentValue } from "../diff/sent";
import { updateSent } from "../diff/update";
import { Content, Share } from "../records";

/** A write only gives notice. The source runs now, and from then on at most once a flush. */
export function followValue(given: unknown, scope: Node, onChange: () => void): (share: Share) => Content {
	const source = isSource(given) ? given : followData(given);
	if (!source) fail(messages.badArgument("share", "source", "a Source, a store or a view", given));
	let current: SentCopy | undefined;
	let runs = 0;

	const node: Node = createAlwaysNew(() => {
		runs += 1;
		if (current) {
			current.isOutdated = true;
			current.wasForced ||= sawForcedWrite(node);
		}
		const value = source();
		return isView(value) ? readView(value) : ((containerOf(value) && proxyOf(containerOf(value)!)) ?? value);
	}, scope);
	readUntracked(onStale(node, onChange));

	return (share) => {
		const { name, channel, viewers } = share;
		const sent = (current = createSent(share, 0, VALUE, onChange));
		return {
			sendChanges: (send) => {
				const runsBefore = runs;
				const [ok, value] = pcall(readUntracked, node);
				if (!ok && runs !== runsBefore) logError(scope, caught(value));
				const patch = ok && updateSent(sent, value);
				if (patch) for (const client of viewers) send(client, patch);
				return ok && sentValue(sent) !== WITHHELD;
			},
			sendValue: (clients, send) => {
				if (clients.isEmpty()) return;
				const snapshot = encodeSnapshot(channel, name, sentValue(sent));
				for (const client of clients) send(client, snapshot);
			},
			sendAgain: (client, send) => {
				if (sentValue(sent) === WITHHELD) return false;
				send(client, encodeSnapshot(unobtrusive(channel), name, sentValue(sent)));
				return true;
			},
			close: () => closeSent(sent),
		};
	};
}
