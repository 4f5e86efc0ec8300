/** Turns each way of naming an audience into a set of players. */

import { isSource } from "../../../core/internal/handle";
import { fail, messages } from "../../../support/errors";
import { followData, isView, proxyTraitsOf, Raw, readView } from "../../../store";
import { isPlain } from "../../../support/values";

export type Players = ReadonlySet<defined>;

/** One player, an array or a set of them, or a store's proxy or view of either. */
export type Group<P> = P | ReadonlyArray<P> | ReadonlySet<P> | { readonly props: ReadonlyArray<P> | ReadonlySet<P> };

/** What a server knows about its players. */
export interface Roster {
	/** Whether they are Player Instances, as a RemoteEvent's are. Another remote may use any value, tables too. */
	readonly areInstances: boolean;
	readonly peers: ReadonlyMap<defined, unknown>;
}

export const NOBODY: Players = new Set();

function addPlayer({ areInstances }: Roster, players: Set<defined>, player: unknown): void {
	if (areInstances && !(typeIs(player, "Instance") && player.IsA("Player"))) {
		fail(messages.badArgument("share", "the audience", "a Player, or an array or a set of them", player));
	}
	players.add(player as defined);
}

/** Tracks what it reads of a store. Nil is nobody, and so is false from a function. */
export function playersIn(roster: Roster, given: unknown, isFixed?: boolean): Players {
	const audience = isView(given) ? readView(given) : given;
	if (audience === undefined || (audience === false && !isFixed)) return NOBODY;
	const players = new Set<defined>();
	const isProxy = proxyTraitsOf(audience) !== undefined;
	if (isProxy || (isPlain(audience) && !roster.peers.has(audience))) {
		let [isSet, isArray] = [true, true];
		for (const [key, value] of audience as Raw) {
			isSet &&= typeIs(value, "boolean");
			isArray &&= typeIs(key, "number");
		}
		if (isSet || isArray) {
			for (const [key, value] of audience as Raw)
				if (value !== false) addPlayer(roster, players, isSet ? key : value);
			// A fixed, empty table may be a player who has yet to announce themselves.
			if (!isFixed || roster.areInstances || next(audience as Raw)[0] !== undefined) return players;
		}
	}
	addPlayer(roster, players, audience);
	return players;
}

/** A tracked reader of an audience that can change. Nil for one that cannot. */
export function followAudience(given: unknown): (() => unknown) | undefined {
	return isSource(given) ? () => given() : followData(given);
}
