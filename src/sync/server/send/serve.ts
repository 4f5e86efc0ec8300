/** One call of `share` or `shareEntries`: who has it, and when they may be sent more. */

import { Phase, setTimer, SLACK, Timer } from "../../../engine/clock";
import { Node, report } from "../../../graph";
import { Channel, Encoded, encodeNotice } from "../../wire/encode";
import { Message } from "../../wire/format";
import { Players } from "../audiences/players";
import { Peer } from "./outbox";

export type Send = (peer: Peer, message: Encoded) => void;

/** What a share holds. Both of its steps need a hold. */
export interface Content {
	/** Brings the viewers up to date. Returns false if the present value cannot be had. */
	readonly refresh: (send: Send) => boolean;
	/** Sends the present value to those who have just become viewers, straight after `refresh`. */
	readonly welcome: (peers: ReadonlySet<Peer>, send: Send) => void;
	readonly forget?: (peer: Peer) => void;
	readonly close: () => void;
}

export interface Share {
	readonly name: string;
	readonly scope: Node;
	readonly channel: Channel;
	readonly createContent: (share: Share) => Content;
	content: Content;
	/** Says that the next flush has work to do here. It may be called within a write. */
	readonly onChange: () => void;

	/** Gives the players, if they can change. */
	audience?: Node;
	/** Who may see it, as the directory has it. Nil means everyone. */
	players: Players | undefined;
	/** The peers who have it, and those who are to get it once its value can be had. */
	readonly viewers: Set<Peer>;
	readonly waiting: Set<Peer>;

	readonly interval: number;
	lastPatch: number;
	timer?: Timer;
	/** Patches that were made early, for a newcomer's sake, and wait for the interval. */
	backlog?: Map<Peer, Encoded[]>;
}

/** Returns true if the peer had it. */
export function removeViewer(share: Share, peer: Peer): boolean {
	share.waiting.delete(peer);
	share.backlog?.delete(peer);
	if (!share.viewers.delete(peer)) return false;
	share.content.forget?.(peer);
	return true;
}

function serve(share: Share, time: number, send: Send): void {
	const { content, viewers, waiting } = share;
	const wait = share.lastPatch + share.interval - time;
	const isDue = wait <= SLACK;
	if (!isDue && !share.timer?.isPending) share.timer = setTimer(wait, Phase.Update, share.onChange);
	if (!isDue && waiting.isEmpty()) return;

	const sendPatch: Send = (peer, message) => {
		if (isDue) {
			share.lastPatch = time;
			return send(peer, message);
		}
		const backlog = (share.backlog ??= new Map());
		if (backlog.has(peer)) backlog.get(peer)!.push(message);
		else backlog.set(peer, [message]);
	};
	if (isDue && share.backlog) {
		for (const [peer, held] of share.backlog) for (const message of held) sendPatch(peer, message);
		share.backlog = undefined;
	}
	if (!content.refresh(share.interval === 0 ? send : sendPatch)) return;
	for (const peer of waiting) viewers.add(peer);
	content.welcome(waiting, send);
	waiting.clear();
}

/** Sends what is due of one share. If that fails, it starts afresh at its next change, and the others go on. */
export function serveShare(share: Share, time: number, send: Send): void {
	const [ok, problem] = pcall(serve, share, time, send);
	if (ok) return;
	report(share.scope, problem);
	for (const peer of share.viewers) {
		send(peer, encodeNotice(Message.End, share.channel.id));
		share.waiting.add(peer);
	}
	share.viewers.clear();
	share.backlog = undefined;
	share.content.close();
	share.content = share.createContent(share);
}
