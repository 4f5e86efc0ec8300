/** What a server keeps: its shares, its clients, and the work for its next flush. */

import { Timer } from "../../engine/clock";
import { Connection } from "../../engine/connection";
import { Node } from "../../graph";
import { ServerRemote } from "../remote";
import { Encoded, Key } from "../wire/format";
import { Dictionary } from "../wire/keys";
import { Sender } from "./diff/sent";

/** An audience as it is at one moment. It is never edited, so many can hold the same one. */
export type Players = ReadonlySet<defined>;

/** A plain table that was given as an audience, as it was then. */
export interface KnownGroup {
	readonly copy: ReadonlyMap<unknown, unknown>;
	readonly size: number;
	readonly players: Players;
}

/** A player whose client has announced itself. */
export interface Client {
	readonly player: defined;
	/** The share that it has, or is waiting for, under each name. */
	readonly shares: Map<string, Share>;
	/** The numbered keys that it has been told. */
	readonly keys: Map<number, Key>;
	outbox: Encoded[];
	sequence: number;

	lastAnnouncement: number;
	lastSnapshot: number;
	/** The least seconds from that snapshot to the next, for an announcement that is hasty. */
	cooldown: number;
	/** Exists while its next snapshot is held back. */
	timer?: Timer;
}

/** The replies and events that have yet to go into a player's outbox. */
export interface Mailbox {
	readonly messages: Encoded[];
	hasOverflowed?: boolean;
}

export type Send = (client: Client, message: Encoded) => void;

/** What a share holds: one value, or a table of entries. What sends needs a hold. */
export interface Content {
	/** Brings the viewers up to date. Returns false if the present value cannot be had. */
	readonly sendChanges: (send: Send) => boolean;
	/** Sends the present value to those who have just become viewers, straight after `sendChanges`. */
	readonly sendValue: (clients: ReadonlySet<Client>, send: Send) => void;
	/** Sends a viewer what it should have already, and changes nothing. Returns false if that cannot be had. */
	readonly sendAgain: (client: Client, send: Send) => boolean;
	readonly forget?: (client: Client) => void;
	readonly close: () => void;
}

/** One call of `share` or `shareEntries`. */
export interface Share extends Sender {
	readonly name: string;
	readonly scope: Node;
	readonly createContent: (share: Share) => Content;
	content: Content;
	/** Says that the next flush has work to do here. It may be called within a write. */
	readonly onChange: () => void;

	/** Gives the players, if they can change. */
	readonly audience: Node | undefined;
	players: Players;
	/** The clients that have it, and those that are to get it once its value can be had. */
	readonly viewers: Set<Client>;
	readonly waiting: Set<Client>;

	readonly interval: number;
	lastPatch: number;
	timer?: Timer;
	/** Patches that were made early, for a newcomer's sake, and wait for the interval. */
	backlog?: Map<Client, Encoded[]>;
}

/** More than one share under a name is an overlap, if one player is to get both. */
export type SharesByName = Map<string, Set<Share>>;

export interface Server {
	readonly remote: ServerRemote<defined>;
	/** Whether players are Player Instances, as a RemoteEvent's are. Another remote may use any value, tables too. */
	readonly hasRealPlayers: boolean;
	readonly life: Node;
	readonly connections: Connection[];
	readonly clients: Map<defined, Client>;
	readonly dictionary: Dictionary;

	// Kept by `audiences`.
	readonly shares: SharesByName;
	readonly sharesByPlayer: Map<defined, SharesByName>;
	readonly playersByProxy: Map<object, Node>;
	readonly playersByTable: Map<object, KnownGroup>;

	// The work for the next flush.
	changedShares: Set<Share>;
	changedAudiences: Set<Share>;
	/** The names under which a client may have gained or lost a share. */
	changedNames: Map<Client, Set<string>>;
	/** The clients that are to start afresh. */
	readonly announced: Set<Client>;
	/** By player, whose client may have yet to announce itself. */
	readonly mail: Map<defined, Mailbox>;
	/** The clients that have something in their outbox. */
	posted: Client[];

	// Kept by `send/flush`.
	readonly interval: number;
	lastSend: number;
	/** Whether a share has changed since then. */
	hasNews: boolean;
	timer?: Timer;
	isFlushing: boolean;
}
