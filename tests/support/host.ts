import type * as Rill from "@rbxts/rill";
import type { TestHost } from "@rbxts/rill/testing";

export type Library = typeof Rill;

/** A server or a client. */
export interface Side {
	readonly rill: Library;
	readonly remote: RemoteEvent;
	readonly game: DataModel;
}

export interface HostedClient extends Side {
	/** Its Player on the server. */
	readonly player: Player;
}

export interface HostedServer extends Side {
	readonly join: (name: string, userId?: number) => HostedClient;
	readonly leave: (player: Player) => void;
}

/** A client that has not loaded. Its ReplicatedFirst has Rill's root module, and none of that module's children. */
export interface LoadingClient {
	readonly game: DataModel;
	readonly require: () => Library;
	/** Brings the rest, a level each frame, and fires `game.Loaded`. */
	readonly finish: () => void;
}

interface Host extends TestHost {
	/** Returns what was logged while `fn` ran. */
	readonly capture: (fn: () => void) => { warnings: string[]; errors: string[] };
	/** Calls `fn` as a new Script would, and returns that Script. */
	readonly runScript: (fn: (own: Script) => void) => Script;
	/** Makes a thread belong to whoever resumes it, instead of to its creator. */
	readonly setFollowsResumer: (followsResumer: boolean) => void;
	readonly setStudio: (isStudio: boolean) => void;
	/** The MicroProfiler labels that are open. */
	readonly labels: () => string[];
	/** How many connections exist, to any signal. */
	readonly connections: () => number;
	readonly heartbeats: () => number;
	readonly startServer: () => HostedServer;
	readonly startLoading: () => LoadingClient;
	/** Lets go of each Instance under `root` that no script holds strongly, so that weak tables lose it as a key. */
	readonly collectInstances: (root?: Instance) => void;
	/** Has `fn` called in the thread of each DataStore request, where it may wait or throw. Nil stops that. */
	readonly onDataStoreRequest: (fn?: (method: string, store: string, key?: string) => void) => void;
	readonly loadBare: () => LuaTuple<[Library, string[]]>;
}

/** The Lune host's controls. Studio has none, so a spec that uses them has "[host]" in its name. */
export const host = _G.RillHost as Host;

/** Requires a new copy of the model, which has its own graph and clock. */
export function freshRill() {
	return require((game.GetService("ReplicatedStorage").WaitForChild("Rill") as ModuleScript).Clone()) as Library;
}

/** The signal modes to run Instance specs in. Studio has only the one that its place is set to. */
export const SIGNAL_MODES = (host ? ["Immediate", "Deferred"] : ["this place's"]).map((name) => ({
	name: `in ${name} mode`,
	enter: () => host?.setDeferred(name === "Deferred"),
	leave: () => host?.setDeferred(),
}));
