import { connect, Connection, Signal } from "../engine/connection";
import { fail, locate, messages, warnOf } from "../support/errors";
import { isPlain } from "../support/values";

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
	if (typeIs(remote, "Instance") && remote.IsA("UnreliableRemoteEvent")) warnOf(locate(messages.unreliable(call)));
	const members = remote as Record<string, unknown>;
	const [ok, isRemote] = pcall(() => typeIs(members[method], "function") && members[event] !== undefined);
	if (!ok || !isRemote)
		fail(messages.badArgument(call, "remote", `a RemoteEvent, with ${method} and ${event}`, remote));
}

/** A misspelled option would otherwise do nothing, in silence. */
export function expectOptions(call: string, options: unknown, names: ReadonlyArray<string>): void {
	if (!isPlain(options)) fail(messages.badArgument(call, "options", "a table", options));
	for (const [name] of options) {
		if (!names.includes(name as string)) fail(messages.badArgument(call, "each option", names.join(" or "), name));
	}
}

/** A remote of the user's own may need to yield while it connects, which it cannot do on Rill's thread. */
export function listenTo<A extends unknown[]>(event: Signal<A>, handler: (...args: A) => void): Connection {
	return connect(event, handler, typeOf(event) !== "RBXScriptSignal");
}
