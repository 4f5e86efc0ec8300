/** Connections that are Rill's own, and so outlive the script that happened to need them. */

import { onOwnThread } from "../graph";

interface Connected {
	readonly Connected?: boolean;
	Disconnect(): void;
}

/** An `RBXScriptSignal`, or anything that connects like one. */
export interface Signal<A extends unknown[] = []> {
	Connect(handler: (...args: A) => void): { Disconnect(): void };
}

export interface Connection {
	readonly signal: Signal<unknown[]>;
	readonly handler: Callback;
	/** Nil once it has been disconnected on purpose. */
	current: Connected | undefined;
}

function connectHere(signal: Signal<unknown[]>, handler: Callback): Connected {
	return signal.Connect(handler);
}

/** With `endsWithScript`, it is the running script's instead, like any other that the script makes. */
export function connect<A extends unknown[]>(
	signal: Signal<A>,
	handler: (...args: A) => void,
	endsWithScript?: boolean,
): Connection {
	const untyped = signal as Signal<unknown[]>;
	const current = endsWithScript ? signal.Connect(handler) : onOwnThread(connectHere, untyped, handler);
	return { signal: untyped, handler, current };
}

export function disconnect(connection: Connection | undefined): void {
	const current = connection?.current;
	if (!current) return;
	connection.current = undefined;
	current.Disconnect();
}

/** Whether the engine has ended a connection: its Instance was destroyed, or the script that it traced back to. */
function isCut({ current }: Connection): boolean {
	return typeOf(current) === "RBXScriptConnection" && !current!.Connected;
}

/** Roblox does not promise that a thread is its creator's, so whoever relies on a connection calls this first. */
export function mend(connection: Connection | undefined): void {
	if (connection && isCut(connection))
		connection.current = onOwnThread(connectHere, connection.signal, connection.handler);
}
