/** A client that a spec has joined. It is a machine of its own, with its own copy of every module. */
export interface TestClient {
	/** Its Player on the server. */
	readonly player: Player;
	/** Its DataModel: a copy of ReplicatedStorage and StarterPlayer as they were when it joined. */
	readonly game: DataModel;
	/** Requires, on this client, its own copy of one of the server's modules. */
	readonly require: <T = unknown>(module: ModuleScript) => T;
}

/** What a spec can ask of the host under Lune. The spec itself runs on the server. */
export interface TestHost {
	/** Plays one frame, of 1/60 s by default: remotes deliver, waits end and RunService's events fire. */
	readonly frame: (seconds?: number) => void;
	/** Connects a client, and fires `PlayerAdded`. */
	readonly join: (name: string, userId?: number) => TestClient;
	/** Drops a client, and fires `PlayerRemoving`. */
	readonly leave: (player: Player) => void;
	/** Fires one of the engine's events, such as a button's `Activated`. */
	readonly fire: <T extends Callback>(event: RBXScriptSignal<T>, ...args: Partial<Parameters<T>>) => void;
	/** Chooses Deferred or Immediate signals. With no argument, goes back to the mode of the run. */
	readonly setDeferred: (isDeferred?: boolean) => void;
}

declare global {
	interface _G {
		/** Exists only under Lune. A spec that uses it has "[host]" in its name, and is skipped elsewhere. */
		readonly RillHost: TestHost;
	}
}
