/** One call of `server.share`: it follows a source and an audience, and says when a flush has work to do. */

import { isReadable, isSource, nodeOf } from "../core/internal/handle";
import { Source } from "../core/types";
import { fail, locate, messages, warnOf } from "../errors";
import {
	addCleanup,
	createAlwaysNew,
	createComputed,
	createEffect,
	createSource,
	lastValue,
	Node,
	publish,
	read,
	readUntracked,
} from "../graph";
import { closeFeed, Container, isView, proxyTraitsOf, readView, trackDeep } from "../store/feed";
import { isPlain } from "../values";
import { VALUE } from "./copy";
import { Encoded, encodeSnapshot } from "./encode";
import { createSent, Sent, updateSent } from "./sent";

export type Players = ReadonlySet<defined>;

export interface Share {
	readonly name: string;
	readonly scope: Node;
	readonly sent: Sent;
	readonly source: Node;
	/** Holds the stores' tables that the source's value contains. */
	readonly embedded: Node;
	/** Gives the players, if they can change. */
	readonly audience: Node | undefined;
	/** Who may see it, as the directory has it. Nil means everyone. */
	players: Players | undefined;
	/** The players who have it. */
	readonly viewers: Set<defined>;
	refusals: ReadonlyMap<string, string>;
}

export interface ShareEvents {
	readonly onValue: (share: Share) => void;
	readonly onAudience: () => void;
}

export const NOBODY: Players = new Set();

function playersIn(list: unknown): Players {
	if (list === undefined) return NOBODY;
	if (!isPlain(list) && !proxyTraitsOf(list)) fail(messages.badArgument("share", "the audience", "an array", list));
	const players = new Set<defined>();
	for (const player of list as defined[]) players.add(player);
	return players;
}

function fixedPlayers(audience: defined): Players {
	return isPlain(audience) && audience.has(1) ? playersIn(audience) : new Set([audience]);
}

function sourceNode(given: unknown, scope: Node): Node {
	if (isReadable(given)) return nodeOf(given);
	const source = isView(given) ? () => readView(given) : proxyTraitsOf(given) ? () => given : given;
	if (!typeIs(source, "function"))
		fail(messages.badArgument("share", "source", "a Source, a store or a view", given));
	return createAlwaysNew(source, scope);
}

/** Call it under `scope`, whose end ends the share. */
export function createShare(
	id: number,
	name: string,
	given: unknown,
	audience: unknown,
	scope: Node,
	events: ShareEvents,
): Share {
	const onChange = (): void => events.onValue(share);
	const isDynamic = isSource(audience);
	const share: Share = {
		name,
		scope,
		sent: createSent(id, onChange),
		source: sourceNode(given, scope),
		embedded: createSource([]),
		audience: isDynamic ? createComputed(() => playersIn((audience as Source<unknown>)()), scope) : undefined,
		players: isDynamic ? NOBODY : audience === undefined ? undefined : fixedPlayers(audience as defined),
		viewers: new Set(),
		refusals: new Map(),
	};
	addCleanup(scope, () => share.sent.feeds.forEach((feed) => closeFeed(feed)));

	createEffect(() => {
		onChange();
		read(share.source);
	}, scope);
	createEffect((_, index) => {
		// The list itself changes only in a flush, which has just sent those tables.
		if (index !== undefined && index !== 1) onChange();
		for (const container of read(share.embedded) as Container[]) trackDeep(container);
	}, scope);
	if (share.audience) {
		createEffect(() => {
			events.onAudience();
			read(share.audience!);
		}, scope);
	}
	return share;
}

/** Who may see a share with a changing audience at this moment. If that cannot be told, nobody may. */
export function currentPlayers(audience: Node): Players {
	const [ok, players] = pcall(readUntracked, audience);
	return ok ? (players as Players) : NOBODY;
}

/** Brings the sent copy up to date, and returns the patch, if anything has changed. Needs a hold. */
export function patchOf(share: Share): Encoded | undefined {
	// A source that throws has already told its writer.
	const [ok, value] = pcall(readUntracked, share.source);
	if (!ok) return undefined;

	const { patch, refusals, embedded } = updateSent(share.sent, value);
	for (const [path, what] of refusals) {
		if (!share.refusals.has(path)) warnOf(locate(messages.unsendable(share.name, path, what)));
	}
	share.refusals = refusals;
	if (!embedded.isEmpty() || !(lastValue(share.embedded) as Container[]).isEmpty()) publish(share.embedded, embedded);
	return patch;
}

export function snapshotOf({ name, sent }: Share): Encoded {
	return encodeSnapshot(sent.shareId, sent.sequence, name, sent.copy.root.entries.get(VALUE));
}
