import { state, step, store, syncClient, SyncClient, syncServer } from "@rbxts/rill";
import { host, HostedClient, Library } from "./host";

export interface Guest extends HostedClient {
	readonly client: SyncClient;
	/** The arguments of every event that the server has sent it. */
	readonly packets: Array<{ bytes: buffer; sides: unknown }>;
}

const libraries = new Array<Library>();

/** Plays enough frames for an announcement to get its answer. */
export function settle() {
	for (const _ of $range(1, 3)) host.frame();
}

/** A server on the host's network, with a way to add clients that have called `syncClient`. */
export function startGame(interval?: number) {
	const hosted = host.startServer();
	libraries.push(hosted.rill);
	const join = (name = `player${libraries.size()}`): Guest => {
		const side = hosted.join(name);
		libraries.push(side.rill);
		const packets: Guest["packets"] = [];
		side.remote.OnClientEvent.Connect((bytes: buffer, sides: unknown) => packets.push({ bytes, sides }));
		return { ...side, packets, client: side.rill.syncClient(side.remote) };
	};
	return { ...hosted, join, hosted, server: hosted.rill.syncServer(hosted.remote, { interval }) };
}

export function stopGames() {
	for (const library of libraries) library.cleanup();
	libraries.clear();
}

/** Receives a share into a new state. */
export function receiveState(guest: Guest, name: string, initial?: unknown) {
	const target = guest.rill.state(initial);
	guest.client.receive(name, target);
	return target;
}

export function receiveStore<T extends object>(guest: Guest, name: string, initial = {} as T) {
	const target = guest.rill.store(initial);
	guest.client.receive(name, target);
	return target;
}

/** How many bytes a guest is sent because of `change`. */
export function bytesFor(guest: Guest, change: () => void) {
	settle();
	guest.packets.clear();
	change();
	settle();
	return guest.packets.reduce((total, { bytes }) => total + buffer.len(bytes), 0);
}

function createEvent<A extends unknown[]>() {
	const handlers = new Set<(...args: A) => void>();
	return {
		Connect(handler: (...args: A) => void) {
			handlers.add(handler);
			return {
				Disconnect() {
					handlers.delete(handler);
				},
			};
		},
		fire: ((a: unknown, b: unknown, c: unknown, d: unknown, e: unknown) =>
			handlers.forEach((handler) => (handler as Callback)(a, b, c, d, e))) as unknown as (...args: A) => void,
	};
}

/** A server and clients in this copy of Rill, over a remote that delivers at once. */
export function directGame() {
	step(0);
	const remote = directRemote();
	const server = syncServer(remote);
	const join = (name: string) => {
		const own = remote.endOf(name);
		const log = { text: "" };
		own.OnClientEvent.Connect((bytes) => (log.text += buffer.tostring(bytes as buffer)));
		const client = syncClient(own);
		return {
			client,
			hasHeard: (text: string) => log.text.find(text, 1, true)[0] !== undefined,
			/** What the server sends it for `change`. */
			packetFor: (change: () => unknown) => {
				server.flush();
				log.text = "";
				change();
				server.flush();
				return log.text;
			},
			state: <T = unknown>(share: string) => {
				const target = state<T>();
				client.receive(share, target);
				return target;
			},
			store: <T extends object>(share: string, initial = {} as T) => {
				const target = store(initial);
				client.receive(share, target);
				return target;
			},
		};
	};
	return { remote, server, join };
}

/** A remote of one's own. It delivers at once, drops what nobody listens to, and takes any value as a player. */
export function directRemote() {
	const OnServerEvent = createEvent<[defined, unknown?, unknown?, unknown?, unknown?]>();
	const inboxes = new Map<defined, ReturnType<typeof createEvent<[unknown, unknown]>>>();
	return {
		inboxes,
		OnServerEvent,
		FireClient(player: defined, bytes?: unknown, sides?: unknown) {
			inboxes.get(player)?.fire(bytes, sides);
		},
		endOf: (player: defined) => {
			const OnClientEvent = createEvent<[unknown, unknown]>();
			inboxes.set(player, OnClientEvent);
			return {
				OnClientEvent,
				FireServer(first?: unknown, second?: unknown, third?: unknown, fourth?: unknown) {
					OnServerEvent.fire(player, first, second, third, fourth);
				},
			};
		},
	};
}
