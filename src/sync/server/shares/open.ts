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
import { expectOptions, hasLeft } from "../../remote";
import { addShare, findOverlap, refreshAudiences, removeShare, setPlayers } from "../audiences/directory";
import { canChange, fixedPlayers, NOBODY, readPlayers } from "../audiences/players";
import { Content, Players, Server, Share } from "../records";
import { schedule } from "../send/flush";
import { ShareOptions } from "../types";

/** The arguments of `share` or `shareEntries`. */
export interface ShareCall {
	readonly call: "share" | "shareEntries";
	readonly name: string;
	readonly audience: unknown;
	readonly options: ShareOptions | undefined;
	/** Starts to follow the data, under the share's scope. Returns what makes the content. */
	readonly follow: (scope: Node, onChange: () => void) => (share: Share) => Content;
}

function checkOptions(call: string, options: ShareOptions = {}): ShareOptions {
	expectOptions(call, options, ["interval", "precision"]);
	const { interval = 0, precision } = options;
	if (precision !== undefined && expectAmount(call, "precision", precision) === 0) {
		fail(messages.badArgument(call, "precision", "more than 0", precision));
	}
	return { interval: expectAmount(call, "interval", interval), precision };
}

function withoutLeavers(players: Players, leaver?: defined): Players {
	const staying = [...players].filter((player) => player !== leaver && !hasLeft(player));
	return staying.size() === players.size() ? players : new Set(staying);
}

function followAudience(server: Server, { call, audience }: ShareCall, scope: Node, onChange: () => void): Node {
	const node = createComputed(() => readPlayers(server, call, audience), scope);
	onStale(node, onChange);
	// The effect gives the audience's error to whoever wrote.
	createEffect(() => read(node), scope);
	return node;
}

/** Returns the scope whose end ends the share. */
export function openShare(server: Server, id: number, given: ShareCall): Node {
	const { call, name } = given;
	expectString(call, "name", name);
	const { interval, precision } = checkOptions(call, given.options);
	const scope = createScope(currentOwner());

	let opened: Share | undefined;
	const mark = (list: "changedShares" | "changedAudiences"): void => {
		if (!opened || hasEnded(scope)) return;
		server[list].add(opened);
		schedule(server);
	};
	const onChange = (): void => mark("changedShares");

	populate(scope, undefined, () => {
		const createContent = given.follow(scope, onChange);
		const audience = canChange(given.audience)
			? followAudience(server, given, scope, () => mark("changedAudiences"))
			: undefined;
		const named = audience ? (readUntracked(audience) as Players) : fixedPlayers(server, call, given.audience);
		const players = audience ? named : withoutLeavers(named);
		// A Player never comes back.
		if (!named.isEmpty() && players.isEmpty()) return dispose(scope);

		refreshAudiences(server);
		const overlap = findOverlap(server, name, players);
		if (overlap !== undefined) fail(messages.overlap(name, overlap));

		const share: Share = {
			call: "share",
			name,
			scope,
			channel: { id, precision, dictionary: server.dictionary, nextId: 1 },
			createContent,
			content: undefined!,
			onChange,
			audience,
			players: NOBODY,
			viewers: new Set(),
			waiting: new Set(),
			interval: interval!,
			lastPatch: -math.huge,
		};
		share.content = createContent(share);
		opened = share;
		addShare(server, share, players);
		addCleanup(scope, () => {
			removeShare(server, share);
			cancelTimer(share.timer);
			share.content.close();
			schedule(server);
		});
		schedule(server);
	});
	return scope;
}

/** Takes a Player out of the fixed audiences, and ends the shares that were for nobody else. */
export function removeLeaver(server: Server, player: defined): void {
	const ending = new Array<Node>();
	const shares = new Array<Share>();
	server.sharesByPlayer.get(player)?.forEach((named) => named.forEach((share) => shares.push(share)));
	for (const share of shares) {
		if (share.audience) continue;
		setPlayers(server, share, withoutLeavers(share.players, player));
		if (share.players.isEmpty()) ending.push(share.scope);
	}
	disposeAll(ending);
}
