/** Starts a share, and ends those that a leaving player takes with them. */

import { cancelTimer } from "../../../engine/clock";
import { expectAmount, expectString, fail, messages } from "../../../support/errors";
import {
	addCleanup,
	createComputed,
	createEffect,
	createScope,
	currentOwner,
	dispose,
	disposeAll,
	hasEnded,
	Node,
	onStale,
	populate,
	read,
	readUntracked,
} from "../../../graph";
import { isPlain } from "../../../support/values";
import { hasLeft } from "../../remote";
import { followAudience, Players, playersIn } from "../audiences/players";
import { findOverlap } from "../audiences/directory";
import { addShare, Hub, refreshAudiences, removeShare, setAudience } from "../send/flush";
import { Content, Share } from "../send/serve";
import { ShareOptions } from "../types";

export interface Request {
	readonly call: "share" | "shareEntries";
	readonly name: string;
	readonly audience: unknown;
	readonly options: ShareOptions | undefined;
	readonly follow: (scope: Node, onChange: () => void) => (share: Share) => Content;
}

function checkOptions(call: string, options: ShareOptions = {}): ShareOptions {
	if (!isPlain(options)) fail(messages.badArgument(call, "options", "a table", options));
	for (const [name] of options) {
		if (name !== "interval" && name !== "precision")
			fail(messages.badArgument(call, "each option", "interval or precision", name));
	}
	const { interval = 0, precision } = options as ShareOptions;
	if (precision !== undefined && expectAmount(call, "precision", precision) === 0) {
		fail(messages.badArgument(call, "precision", "more than 0", precision));
	}
	return { interval: expectAmount(call, "interval", interval), precision };
}

function withoutLeavers(players: Players, leaver?: defined): Players {
	return new Set([...players].filter((player) => player !== leaver && !hasLeft(player)));
}

/** `schedule` asks for a flush. Returns the scope whose end ends the share. */
export function openShare(hub: Hub, id: number, request: Request, schedule: () => void): Node {
	const { call, name, audience } = request;
	expectString(call, "name", name);
	const { interval, precision } = checkOptions(call, request.options);
	const scope = createScope(currentOwner());

	const start = (): void => {
		let share: Share | undefined = undefined;
		const mark = (list: "changed" | "regrouped"): void => {
			if (!share || hasEnded(scope)) return;
			hub[list].add(share);
			schedule();
		};
		const onChange = (): void => mark("changed");
		const createContent = request.follow(scope, onChange);

		const changing = followAudience(audience);
		const node =
			changing &&
			onStale(
				createComputed(() => playersIn(hub, changing()), scope),
				() => mark("regrouped"),
			);
		// The effect gives the audience's error to whoever wrote.
		if (node) createEffect(() => read(node), scope);
		const named = node
			? (readUntracked(node) as Players)
			: audience === undefined
				? undefined
				: playersIn(hub, audience, true);
		const players = named && !node ? withoutLeavers(named) : named;
		// A Player never comes back.
		if (named && !named.isEmpty() && players!.isEmpty()) return dispose(scope);

		refreshAudiences(hub);
		const overlap = findOverlap(hub.directory, name, players);
		if (overlap !== undefined) fail(messages.overlap(name, overlap));

		const opened: Share = {
			name,
			scope,
			channel: { id, precision, dictionary: hub.dictionary, nextId: 1 },
			createContent,
			content: undefined!,
			onChange,
			audience: node,
			players,
			viewers: new Set(),
			waiting: new Set(),
			interval: interval!,
			lastPatch: -math.huge,
		};
		opened.content = createContent(opened);
		share = opened;
		addShare(hub, opened, players);
		addCleanup(scope, () => {
			removeShare(hub, opened);
			cancelTimer(opened.timer);
			opened.content.close();
			schedule();
		});
		schedule();
	};
	populate(scope, undefined, start);
	return scope;
}

/** Takes a Player out of the fixed audiences, and ends the shares that were for nobody else. */
export function removeLeaver(hub: Hub, player: defined): void {
	const ending = new Array<Node>();
	const shares = new Array<Share>();
	hub.directory.byPlayer.get(player)?.forEach((named) => named.forEach((share) => shares.push(share)));
	for (const share of shares) {
		if (share.audience) continue;
		setAudience(hub, share, withoutLeavers(share.players!, player));
		if (share.players!.isEmpty()) ending.push(share.scope);
	}
	disposeAll(ending);
}
