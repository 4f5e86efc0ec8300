import { cancelTimer, Phase, setTimer, Timer } from "../../engine/clock";
import { disconnect, mend } from "../../engine/connection";
import { disposerOf, lifetime } from "../../core/internal/disposer";
import { traitOf, wrapReadable } from "../../core/internal/handle";
import { createKeyed } from "../../core/internal/keyed";
import { Disposer, Readable, State } from "../../core/types";
import { expectString, fail, messages } from "../../support/errors";
import { abort, callEngine, dispose, hasEnded, hold, release, report, runBatch } from "../../graph";
import { isView, Snapshot } from "../../store";
import { ClientRemote, expectRemote, listenTo } from "../remote";
import { NameIn, SharedAs } from "../types";
import { ANNOUNCEMENT, Message, REMINDER, VERSION } from "../wire/format";
import { createInbox, Delivery, readPacket } from "./delivery";
import { Patch, Received } from "./received";
import { stateTarget, Target } from "./stateTarget";
import { storeTarget } from "./storeTarget";

/** A state or Val that can hold a `T`, or a store or view of one. */
type TargetOf<T> =
	{ readonly value: unknown; readonly set: (value: T) => unknown } | { readonly props: Snapshot<NonNullable<T>> };

/** The client's end of replication. `Shares` gives the type of each share by its name. */
export interface SyncClient<Shares = unknown> {
	/** Keeps a state, Val, store or view equal to the share `name`. When the share ends, it gets its old value back. */
	receive<T = never, Name extends NameIn<Shares> = NameIn<Shares>>(
		name: Name,
		target: unknown extends Shares
			? { set(value: T): unknown } | { readonly props: unknown }
			: NoInfer<TargetOf<SharedAs<Shares, Name>>>,
	): Disposer;
	/** True while the share `name` is being received. */
	ready(name: NameIn<Shares>): Readable<boolean>;
	/** Stops receiving. Targets keep their values. */
	destroy(): void;
}

interface Receiver {
	readonly target: Target;
	/** Exists while the target holds the share's value. */
	restore?: () => void;
}

const LONGEST_RETRY = 8;

function updateReceiver(receiver: Receiver, received: Received | undefined, patch?: Patch): void {
	const restore = receiver.restore;
	if (received) {
		receiver.restore ??= receiver.target.save();
		receiver.target.update(received, patch);
	} else if (restore) {
		receiver.restore = undefined;
		restore();
	}
}

function targetOf(given: unknown): Target {
	if (traitOf(given, "write")) return stateTarget(given as State<unknown>);
	if (isView(given)) return storeTarget(given);
	fail(messages.badArgument("receive", "target", "a state or a store", given));
}

/**
 * Starts receiving what a `syncServer` shares over `remote`. It ends with the current owner, or by `destroy`.
 *
 * @example
 * const client = syncClient<Shares>(remote);
 * client.receive("profile", profile);
 */
export function syncClient<Shares = unknown>(remote: ClientRemote): SyncClient<Shares>;
export function syncClient(remote: ClientRemote): SyncClient {
	expectRemote("syncClient", remote, "FireServer", "OnClientEvent");
	const inbox = createInbox();
	const receiversByName = new Map<string, Set<Receiver>>();
	const readiness = createKeyed("ready", (name) => inbox.byName.has(name as string));
	/** Exists while this client waits for a snapshot. A remote may drop what it gets before the server listens. */
	let retry: Timer | undefined;

	const stopAnnouncing = (): void => {
		cancelTimer(retry);
		retry = undefined;
	};
	const ask = (message: string, patience: number): void => {
		cancelTimer(retry);
		retry = setTimer(patience, Phase.Send, () => ask(REMINDER, math.min(2 * patience, LONGEST_RETRY)));
		mend(connection);
		const [ok, problem] = callEngine(() => remote.FireServer(message));
		if (!ok) error(problem, 0);
	};
	const announce = (): void => ask(ANNOUNCEMENT, 1);

	/** Needs a hold. One target's error stops no other. */
	const updateReceivers = (name: string, patch?: Patch): void => {
		receiversByName.get(name)?.forEach((receiver) => {
			const [ok, problem] = pcall(updateReceiver, receiver, inbox.byName.get(name), patch);
			if (!ok) report(undefined, problem);
		});
	};

	const deliver = ({ replaced, patches, outcome }: Delivery): void => {
		if (outcome !== undefined && outcome !== "skipped") stopAnnouncing();
		// After a goodbye, another server may take the remote over.
		if (outcome !== undefined && outcome !== Message.Reset) retry ??= setTimer(0, Phase.Send, announce);
		hold();
		for (const name of replaced) readiness.refresh(name);
		for (const name of replaced) updateReceivers(name);
		for (const [{ name }, patch] of patches) if (!replaced.has(name)) updateReceivers(name, patch);
		release();
	};

	const connection = listenTo(remote.OnClientEvent, (bytes, sides) => {
		const version = typeIs(bytes, "buffer") && buffer.len(bytes) > 0 ? buffer.readu8(bytes, 0) : undefined;
		if (version !== undefined && version !== VERSION) {
			stopAnnouncing();
			fail(messages.badVersion(version, VERSION));
		}
		const [ok, delivery] = pcall(readPacket, inbox, bytes, sides);
		if (ok) return deliver(delivery);
		if (!retry) announce();
		fail(messages.badPacket(delivery));
	});

	const life = lifetime(() => {
		disconnect(connection);
		stopAnnouncing();
		receiversByName.clear();
		inbox.byId.clear();
		inbox.byName.clear();
		readiness.refreshAll();
	});
	if (!hasEnded(life)) {
		const [ok, problem] = pcall(announce);
		if (!ok) abort(life, problem);
	}

	return {
		receive(name, target) {
			expectString("receive", "name", name);
			if (hasEnded(life)) fail(messages.destroyed("receive"));
			const receiver: Receiver = { target: targetOf(target) };
			const receivers = receiversByName.get(name) ?? new Set();
			receiversByName.set(name, receivers.add(receiver));
			const subscription = lifetime(() => {
				receivers.delete(receiver);
				if (receivers.isEmpty()) receiversByName.delete(name);
			});
			const [ok, problem] = pcall(runBatch, () => updateReceiver(receiver, inbox.byName.get(name)));
			if (!ok) abort(subscription, problem);
			return disposerOf(subscription);
		},
		ready(name) {
			expectString("ready", "name", name);
			return wrapReadable(readiness.sourceOf(name));
		},
		destroy() {
			dispose(life);
		},
	};
}
