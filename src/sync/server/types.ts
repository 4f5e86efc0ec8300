import { Disposer, Source } from "../../core/types";
import { EntryOf, Snapshot } from "../../store";
import { NameIn, SharedAs } from "../types";

/** The options of `syncServer`. */
export interface SyncServerOptions {
	/** The least seconds between two sends. By default there is one in each frame in which something changed. */
	readonly interval?: number;
}

/** The options of one share. */
export interface ShareOptions {
	/** The least seconds between two patches of this share. */
	readonly interval?: number;
	/** Fractions, vectors and positions arrive within half of this, and rotations within 0.2 degrees, in fewer bytes. */
	readonly precision?: number;
}

/** Everyone, one player, an array or a set of them, or a store's proxy or view of either. */
type Group<P> = true | P | ReadonlyArray<P> | ReadonlySet<P> | { readonly props: ReadonlyArray<P> | ReadonlySet<P> };

type Audience<P> = Group<P> | Source<Group<P> | false | undefined>;

type AudienceOf<P, M> = (value: EntryOf<M>[1], key: EntryOf<M>[0]) => Audience<P> | false | undefined;

/**
 * The server's end of replication. `P` is whatever the remote hands over as a player, and `Shares` gives each share's
 * type by its name.
 */
export interface SyncServer<P = Player, Shares = unknown> {
	/**
	 * Shares a `Source`, a store or a view under a name: with everyone (`true`, or no audience), one player, an array or set of players, or a
	 * `Source` or store's proxy of those. A name can be shared several times, with audiences that do not overlap.
	 */
	share<Name extends NameIn<Shares>>(
		name: Name,
		source: NoInfer<
			Source<Snapshot<SharedAs<Shares, Name>>> | { readonly props: Snapshot<SharedAs<Shares, Name>> }
		>,
		audience?: Audience<P>,
		options?: ShareOptions,
	): Disposer;
	/** Shares a store or view entry by entry. `audienceOf` is tracked, and a player learns only of the entries whose audience they are in. */
	shareEntries<Name extends NameIn<Shares>, M extends Snapshot<SharedAs<Shares, Name>> & object>(
		name: Name,
		map: { readonly props: M; cleanup(): void },
		audienceOf: AudienceOf<P, M>,
		options?: ShareOptions,
	): Disposer;
	/** Shares a store's proxy entry by entry. */
	shareEntries<Name extends NameIn<Shares>, M extends Snapshot<SharedAs<Shares, Name>> & object>(
		name: Name,
		map: M,
		audienceOf: AudienceOf<P, M>,
		options?: ShareOptions,
	): Disposer;
	/** Sends what has changed now, instead of at the end of the frame. */
	flush(): void;
	/** Sends a player nothing more, until their client announces itself again. It happens when a player leaves. */
	drop(player: P): void;
	/** Ends every share, tells the clients so, and disconnects. Another server may then take the remote over. */
	destroy(): void;
}
