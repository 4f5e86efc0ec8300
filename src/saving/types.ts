import { Readable } from "../core/types";
import { Store } from "../store";

/** A ProfileStore store or a Lapis collection. Whatever data type it was made with plays no part. */
export type Storage = { StartSessionAsync(key: string): unknown } | { load(key: string, userIds?: number[]): unknown };

/** Declared as a method, so that a migration may name the old shape as its parameter's type. */
type Migration = { migrate(this: void, data: object): object }["migrate"];

export interface PlayerDataOptions<T> {
	/** What a new player has. A field that saved data lacks is filled in at any depth, but never in an array. */
	readonly template: T;
	/** Functions from old data to newer data, only ever appended to. Each runs once for a player who is not new. */
	readonly migrations?: ReadonlyArray<Migration>;
	/** The DataStore key of a player. By default it is their UserId. */
	readonly key?: (player: Player) => string;
	/** Called when data cannot be opened, or another server takes the session. By default it kicks the player. */
	readonly onFailed?: (player: Player, problem: string) => void;
}

/** The saved data of the players on this server. */
export interface PlayerData<T> {
	/** The players whose data is loaded, in the order in which it was. */
	readonly players: Readable<ReadonlyArray<Player>>;
	/** A player's store, or nothing before it has loaded and after their session. Tracked. */
	get(player: Player): Store<T> | undefined;
	/** Yields until what a player's store holds now is in the DataStore, and says whether it is. */
	save(player: Player): boolean;
	/** Ends every session, each with a last save, and opens no more. */
	destroy(): void;
}
