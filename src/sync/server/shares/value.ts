/** The content of `share`: one value, which all its viewers get alike. */

import { isSource } from "../../../core/internal/handle";
import { fail, messages } from "../../../support/errors";
import { createAlwaysNew, createEffect, Node, onStale, read, readUntracked } from "../../../graph";
import { containerOf, followData, isView, proxyOf, readView } from "../../../store";
import { VALUE } from "../../wire/copy";
import { encodeSnapshot, WITHHELD } from "../../wire/encode";
import { closeSent, createSent, Sent, sentValue, updateSent } from "../diff/update";
import { Content, Share } from "../send/serve";

/** Returns what makes the content. Call it under the share's scope. */
export function followValue(given: unknown, scope: Node, onChange: () => void): (share: Share) => Content {
	const source = isSource(given) ? given : followData(given);
	if (!source) fail(messages.badArgument("share", "source", "a Source, a store or a view", given));
	let sent: Sent | undefined;

	const node = createAlwaysNew(() => {
		if (sent) sent.isOutdated = true;
		const value = source();
		return isView(value) ? readView(value) : ((containerOf(value) && proxyOf(containerOf(value)!)) ?? value);
	}, scope);
	// The notice reaches a flush in mid-batch, and the effect gives the source's error to whoever wrote.
	onStale(node, onChange);
	createEffect(() => read(node), scope);

	return ({ name, channel, viewers }) => {
		const own = (sent = createSent(name, channel, scope, 0, VALUE, onChange));
		return {
			refresh: (send) => {
				const [ok, value] = pcall(readUntracked, node);
				const patch = ok && updateSent(own, value);
				if (patch) for (const peer of viewers) send(peer, patch);
				return ok && sentValue(own) !== WITHHELD;
			},
			welcome: (peers, send) => {
				if (peers.isEmpty()) return;
				const snapshot = encodeSnapshot(channel, name, sentValue(own));
				for (const peer of peers) send(peer, snapshot);
			},
			close: () => closeSent(own),
		};
	};
}
