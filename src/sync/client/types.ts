import { Disposer, Readable } from "../../core/types";
import { Snapshot } from "../../store";
import { ArgumentOf, NameIn, Reply, ResultOf, SharedAs, Taking } from "../types";

/** A state or Val that can hold a `T`, or a store or view of one. */
type TargetOf<T> =
	{ readonly value: unknown; readonly set: (value: T) => unknown } | { readonly props: Snapshot<NonNullable<T>> };

/**
 * The client's end of replication. By name, `Shares` gives the type of each share, `Requests` each request as
 * `(argument) => result`, and `Events` the value of each event.
 */
export interface SyncClient<Shares = unknown, Requests = unknown, Events = unknown> {
	/** Keeps a state, Val, store or view equal to the share `name`. When the share ends, it gets its old value back. */
	receive<T = never, Name extends NameIn<Shares> = NameIn<Shares>>(
		name: Name,
		target: unknown extends Shares
			? { set(value: T): unknown } | { readonly props: unknown }
			: NoInfer<TargetOf<SharedAs<Shares, Name>>>,
	): Disposer;
	/** True while the share `name` is being received. */
	ready(name: NameIn<Shares>): Readable<boolean>;
	/**
	 * Asks the server's handler of `name`, with an argument, and yields until the reply or for `timeout` seconds (10).
	 * By then the targets show what the handler wrote. It is never sent twice.
	 */
	request<Name extends NameIn<Requests>>(
		name: Name,
		...rest: Taking<Snapshot<ArgumentOf<Requests, Name>>, [timeout?: number]>
	): Reply<ResultOf<Requests, Name>>;
	/** Like `request`, with no reply. It does not yield. */
	send<Name extends NameIn<Requests>>(name: Name, ...rest: Taking<Snapshot<ArgumentOf<Requests, Name>>>): void;
	/** True while a `request` of that name is under way. */
	pending(name: NameIn<Requests>): Readable<boolean>;
	/** Calls `fn` for each event of that name, on a thread of its own. It ends with the current owner. */
	on<T = unknown, Name extends NameIn<Events> = NameIn<Events>>(
		name: Name,
		fn: (value: unknown extends Events ? T : SharedAs<Events, Name>) => void,
	): Disposer;
	/** Stops receiving. Targets keep their values, and the requests under way are lost. */
	destroy(): void;
}
