import { Disposer, Source } from "../../core/types";
import { EntryOf, Snapshot } from "../../store";
import { ArgumentOf, NameIn, ResultOf, SharedAs, Taking } from "../types";

/** The options of `syncServer`. */
export interface SyncServerOptions {
	/** The least seconds between two sends, but for replies and events. By default there is one in each frame with a change. */
	readonly interval?: number;
}

/** The options of one share. */
export interface ShareOptions {
	/** The least seconds between two patches of this share. */
	readonly interval?: number;
	/** Fractions, vectors and positions arrive within half of this, and rotations within 0.2 degrees, in fewer bytes. */
	readonly precision?: number;
}

/** The limits of one handler, which hold for each player. */
export interface HandlerOptions {
	/** How many requests a second it takes in the long run. The default is 10. */
	readonly rate?: number;
	/** How many it takes at once. The default is 20. */
	readonly burst?: number;
	/** Roughly the largest argument that it takes. The default is 4,096. */
	readonly maxBytes?: number;
}

/** Everyone, one player, an array or a set of them, or a store's proxy or view of either. */
type Group<P> = true | P | ReadonlyArray<P> | ReadonlySet<P> | { readonly props: ReadonlyArray<P> | ReadonlySet<P> };

type Audience<P> = Group<P> | Source<Group<P> | false | undefined>;

type Answer<T> = Snapshot<T> | Promise<Snapshot<T>>;

type AudienceOf<P, M> = (value: EntryOf<M>[1], key: EntryOf<M>[0]) => Audience<P> | false | undefined;

/**
 * The server's end of replication. `P` is whatever the remote hands over as a player, and by name `Shares` gives the
 * type of each share, `Requests` each request as `(argument) => result`, and `Events` the value of each event.
 */
export interface SyncServer<P = Player, Shares = unknown, Requests = unknown, Events = unknown> {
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
	/**
	 * Answers the requests of that name whose argument passes `check`. The handler has a thread of its own and may yield,
	 * and what it returns is the reply. It ends with the current owner.
	 */
	handle<Name extends NameIn<Requests>, Argument extends ArgumentOf<Requests, Name>>(
		name: Name,
		check: (value: unknown) => value is Argument,
		handler: NoInfer<(player: P, argument: Argument) => Answer<ResultOf<Requests, Name>>>,
		options?: HandlerOptions,
	): Disposer;
	/** Sends a one-off event with a value, to an audience as `share` takes it, which is read now. An explicit nil is nobody. */
	emit<Name extends NameIn<Events>>(
		name: Name,
		...rest: Taking<Snapshot<SharedAs<Events, Name>>, [audience?: Audience<P>]>
	): void;
	/** Sends what has changed now, instead of at the end of the frame. */
	flush(): void;
	/** Sends a player nothing more, until their client announces itself again. It happens when a player leaves. */
	drop(player: P): void;
	/** Ends every share and handler, tells the clients so, and disconnects. Another server may then take the remote over. */
	destroy(): void;
}
