/** What `playerData` keeps. */

import { Disposer } from "../core/types";
import { Node } from "../graph";
import { Raw, Store } from "../store";
import { Adapter, Lock } from "./adapter";
import { Schema } from "./format";

/** One call of `playerData`. */
export interface Keeper {
	readonly adapter: Adapter;
	readonly schema: Schema;
	readonly keyOf: (player: Player) => unknown;
	readonly onLoaded: ((player: Player, data: Store<Raw>) => void) | undefined;
	readonly onFailed: (player: Player, problem: string) => void;
	readonly life: Node;
	readonly sessions: Map<Player, Session>;
	/** A source of the array of those whose sessions are open. */
	readonly players: Node;
	/** The paths of the template that some player's data has been found to lack. */
	readonly gapsWarnedOf: Set<string>;
}

export interface Session {
	readonly keeper: Keeper;
	readonly player: Player;
	/** Whether it has begun to end, or has ended. */
	isOver: boolean;
	/** From the load to the end. */
	open?: { readonly key: string; readonly lock: Lock; readonly data: Store<Raw> };
	/** Disposes the root of `onLoaded`. */
	endRoot?: Disposer;
	/** Whether the cleanups of its end are running. */
	isCleaning?: boolean;
	/** Whether the library took all that the store held, when it last asked. */
	isHandedOver?: boolean;
}
