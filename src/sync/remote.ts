import { connect, Connection, Signal } from "../engine/connection";
import { fail, messages } from "../support/errors";

/** A `RemoteEvent` on the server, or anything reliable and ordered that has the same members. */
export interface ServerRemote<P> {
	/** Sends to one player. */
	FireClient(player: P, ...args: unknown[]): void;
	/** Fires with the sender and what was sent. */
	readonly OnServerEvent: Signal<[player: P, ...args: unknown[]]>;
}

/** A `RemoteEvent` on a client, or anything reliable and ordered that has the same members. */
export interface ClientRemote {
	/** Sends to the server. */
	FireServer(...args: unknown[]): void;
	/** Fires with what the server sent. */
	readonly OnClientEvent: Signal<unknown[]>;
}

/** An announcement can still be in the remote's queue when its sender has gone, and data can finish loading. */
export function hasLeft(player: unknown): boolean {
	return typeIs(player, "Instance") && player.IsA("Player") && player.Parent === undefined;
}

export function expectRemote(call: string, remote: unknown, method: string, event: string): void {
	const members = remote as Record<string, unknown>;
	const [ok, isRemote] = pcall(() => typeIs(members[method], "function") && members[event] !== undefined);
	if (!ok || !isRemote)
		fail(messages.badArgument(call, "remote", `a RemoteEvent, with ${method} and ${event}`, remote));
}

/** A remote of the user's own may need to yield while it connects, which it cannot do on Rill's thread. */
export function listenTo<A extends unknown[]>(event: Signal<A>, handler: (...args: A) => void): Connection {
	return connect(event, handler, typeOf(event) !== "RBXScriptSignal");
}
