/** A client that a spec has joined. It is a machine of its own, with its own copy of every module. */
export interface TestClient {
	/** Its Player on the server. */
	readonly player: Player;
	/** Its DataModel, which follows what the server does in the services that replicate. */
	readonly game: DataModel;
	/** Requires, on this client, its own copy of a module: the one that its running scripts have. */
	readonly require: <T = unknown>(module: ModuleScript) => T;
}

/** A server that `play` started. It is a machine of its own, with its own copy of every module. */
export interface TestServer {
	/** Its DataModel. */
	readonly game: DataModel;
	/** Requires, on this server, its own copy of a module: the one that its running scripts have. */
	readonly require: <T = unknown>(module: ModuleScript) => T;
	/** Connects a client, which runs its LocalScripts and gets a character. The same `userId` is the same account. */
	readonly join: (name: string, userId?: number) => TestClient;
	/** Runs its `BindToClose` functions for up to 30 seconds, with the players still there. Then it and its clients stop. */
	readonly shutdown: () => void;
}

type MethodName<T> = { [K in keyof T]-?: T[K] extends Callback ? K : never }[keyof T];
type Replacement<T, Method> = Method extends (...args: infer A) => infer R ? (instance: T, ...args: A) => R : never;

/** What a spec can ask of the host under Lune. The spec itself runs on a server that starts none of its scripts. */
export interface TestHost {
	/** Starts a new server from the place as it was built, and runs its Scripts. All servers share their DataStores. */
	readonly play: () => TestServer;
	/** Plays one frame, of 1/60 s by default: remotes deliver, waits end and RunService's events fire. */
	readonly frame: (seconds?: number) => void;
	/** Connects a client to the spec's own server, and fires `PlayerAdded`. It runs no scripts and gets no character. */
	readonly join: (name: string, userId?: number) => TestClient;
	/** Drops a client of any server, and fires `PlayerRemoving`. */
	readonly leave: (player: Player) => void;
	/** Fires one of the engine's events, such as a button's `Activated`. */
	readonly fire: <T extends Callback>(event: RBXScriptSignal<T>, ...args: Partial<Parameters<T>>) => void;
	/** Chooses Deferred or Immediate signals. With no argument, goes back to the mode of the run. */
	readonly setDeferred: (isDeferred?: boolean) => void;
	/** Delays what is sent from now on, in each direction, and keeps its order. It starts at 0: the next frame. */
	readonly setLatency: (seconds: number) => void;
	/** Sets a property as the engine would, even one that scripts can only read, and fires its signals. */
	readonly set: <T extends Instance, K extends InstancePropertyNames<T>>(
		instance: T,
		property: K,
		value: T[K],
	) => void;
	/** Supplies or replaces a method on every machine. `fn` gets the Instance first. The result puts back what there was. */
	readonly define: <C extends keyof Instances, M extends MethodName<Instances[C]>>(
		className: C,
		method: M,
		fn: Replacement<Instances[C], Instances[C][M]>,
	) => () => void;
}

declare global {
	interface _G {
		/** Exists only under Lune. A spec that uses it has "[host]" in its name, and is skipped elsewhere. */
		readonly RillHost: TestHost;
	}
}

// Without this, a declaration file exports its helper types too.
export {};
