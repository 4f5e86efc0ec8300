/** Connections, and whose they are. Rill's own outlive the script that happened to need them. */

import { callEngine, onOwnThread, outlivesScript } from "../graph";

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
	/** Whether it is Rill's, and not a script's. */
	readonly isOwn: boolean;
	/** Nil once it has been disconnected on purpose. */
	current: Connected | undefined;
}

function connectTo(signal: Signal<unknown[]>, handler: Callback): Connected {
	return signal.Connect(handler);
}

/** A signal that is not the engine's is other people's code. */
function connectHere(signal: Signal<unknown[]>, handler: Callback): Connected {
	if (typeOf(signal) === "RBXScriptSignal") return signal.Connect(handler);
	const [ok, result] = callEngine(connectTo, signal, handler);
	return ok ? (result as Connected) : error(result, 0);
}

function open(signal: Signal<unknown[]>, handler: Callback, isOwn: boolean): Connection {
	const current = isOwn ? onOwnThread(connectHere, signal, handler) : connectHere(signal, handler);
	return { signal, handler, isOwn, current };
}

/** Makes a connection that is Rill's, or if it `isDirect`, one on the running thread, where connecting may yield. */
export function connect<A extends unknown[]>(
	signal: Signal<A>,
	handler: (...args: A) => void,
	isDirect?: boolean,
): Connection {
	const untyped = signal as Signal<unknown[]>;
	if (isDirect) return { signal: untyped, handler, isOwn: false, current: signal.Connect(handler) };
	return open(untyped, handler, true);
}

/** Makes a connection that lasts as long as the code that asks: a script's by its own call, and otherwise Rill's. */
export function connectAsCaller<A extends unknown[]>(signal: Signal<A>, handler: (...args: A) => void): Connection {
	return open(signal as Signal<unknown[]>, handler, outlivesScript());
}

function disconnectFrom(current: Connected): void {
	current.Disconnect();
}

export function disconnect(connection: Connection | undefined): void {
	const current = connection?.current;
	if (!current) return;
	connection.current = undefined;
	if (typeOf(current) === "RBXScriptConnection") return current.Disconnect();
	const [ok, problem] = callEngine(disconnectFrom, current);
	if (!ok) error(problem, 0);
}

/** Whether the engine has ended a connection: its Instance was destroyed, or the script that it traced back to. */
export function isCut({ current }: Connection): boolean {
	return typeOf(current) === "RBXScriptConnection" && !current!.Connected;
}

/**
 * Connects one of Rill's own again if it was cut, and returns whether it is connected now. Roblox does not promise
 * that a thread is its creator's, so whoever relies on a connection calls this first.
 */
export function mend(connection: Connection | undefined): boolean {
	if (!connection?.current) return false;
	if (!isCut(connection)) return true;
	if (connection.isOwn) connection.current = onOwnThread(connectHere, connection.signal, connection.handler);
	return connection.isOwn;
}
