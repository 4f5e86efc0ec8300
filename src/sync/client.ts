import { cancelTimer, Phase, setTimer, Timer } from "../clock";
import { disconnect } from "../connection";
import { disposerOf, lifetime } from "../core/internal/disposer";
import { traitOf, wrapReadable } from "../core/internal/handle";
import { Disposer, Readable, State } from "../core/types";
import { fail, messages } from "../errors";
import {
	abort,
	callEngine,
	createSource,
	dispose,
	hasEnded,
	hold,
	lastValue,
	Node,
	publish,
	release,
	report,
	runBatch,
} from "../graph";
import { isView } from "../store/feed";
import { VALUE } from "./copy";
import { Delivery, readPacket } from "./delivery";
import { ANNOUNCEMENT, VERSION } from "./format";
import { Received, Touched } from "./received";
import { ClientRemote, expectRemote, listenTo } from "./remote";
import { stateTarget, storeTarget, Target } from "./targets";

/** The client's end of replication. */
export interface SyncClient {
	/** Keeps a state, Val, store or view equal to the share `name`. When the share ends, it gets its old value back. */
	receive<T>(name: string, target: State<T> | { set(value: T): unknown } | { readonly props: unknown }): Disposer;
	/** True while the share `name` is being received. */
	ready(name: string): Readable<boolean>;
	/** Stops receiving. Targets keep their values. */
	destroy(): void;
}

interface Receiver {
	readonly target: Target;
	/** Exists while the target holds the share's value. */
	restore?: () => void;
}

/** A name that this client has asked about. */
interface Channel {
	readonly isReady: Node;
	readonly receivers: Set<Receiver>;
}

const LONGEST_RETRY = 8;

function updateReceiver(receiver: Receiver, received: Received | undefined, touched?: Touched): void {
	const restore = receiver.restore;
	if (received) {
		receiver.restore ??= receiver.target.save();
		receiver.target.update(received.copy.root.entries.get(VALUE), touched);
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
 * const client = syncClient(remote);
 * client.receive("profile", profile);
 */
export function syncClient(remote: ClientRemote): SyncClient {
	expectRemote("syncClient", remote, "FireServer", "OnClientEvent");
	let copies: Delivery["copies"] = new Map();
	const byName = new Map<string, Received>();
	const channels = new Map<string, Channel>();
	/** Exists while this client waits for a snapshot. A remote may drop what it gets before the server listens. */
	let retry: Timer | undefined;

	const stopAnnouncing = (): void => {
		cancelTimer(retry);
		retry = undefined;
	};
	const announce = (patience = 1): void => {
		cancelTimer(retry);
		retry = setTimer(patience, Phase.Send, () => announce(math.min(2 * patience, LONGEST_RETRY)));
		const [ok, problem] = callEngine(() => remote.FireServer(ANNOUNCEMENT));
		if (!ok) error(problem, 0);
	};

	/** Needs a hold. */
	const updateChannel = (name: string, touched?: Touched): void => {
		const channel = channels.get(name);
		if (!channel) return;
		const received = byName.get(name);
		if (lastValue(channel.isReady) !== (received !== undefined)) publish(channel.isReady, received !== undefined);
		for (const receiver of channel.receivers) {
			const [ok, problem] = pcall(updateReceiver, receiver, received, touched);
			if (!ok) report(undefined, problem);
		}
	};

	const deliver = (delivery: Delivery): void => {
		if (delivery.isReset) stopAnnouncing();
		const changed = new Set<string>();
		if (delivery.copies !== copies) {
			copies = delivery.copies;
			const before = table.clone(byName);
			byName.clear();
			for (const [, received] of copies) byName.set(received.name, received);
			for (const [name] of channels) if (before.get(name) !== byName.get(name)) changed.add(name);
		}
		hold();
		for (const name of changed) updateChannel(name);
		for (const { received, touched } of delivery.patches) updateChannel(received.name, touched);
		if (delivery.hasGap) retry ??= setTimer(0, Phase.Send, announce);
		release();
	};

	const connection = listenTo(remote.OnClientEvent, (bytes, sides) => {
		const version = typeIs(bytes, "buffer") && buffer.len(bytes) > 0 ? buffer.readu8(bytes, 0) : undefined;
		if (version !== undefined && version !== VERSION) {
			stopAnnouncing();
			fail(messages.badVersion(version, VERSION));
		}
		const [ok, delivery] = pcall(readPacket, copies, bytes, sides);
		if (ok) return deliver(delivery);
		if (!retry) announce();
		fail(messages.badPacket(delivery));
	});

	const life = lifetime(() => {
		disconnect(connection);
		stopAnnouncing();
		for (const [, channel] of channels) channel.receivers.clear();
		deliver({ copies: new Map(), patches: [], isReset: true, hasGap: false });
	});
	if (!hasEnded(life)) {
		const [ok, problem] = pcall(announce);
		if (!ok) abort(life, problem);
	}

	const channelOf = (call: string, name: string): Channel => {
		if (!typeIs(name, "string")) fail(messages.badArgument(call, "name", "a string", name));
		const channel = channels.get(name) ?? { isReady: createSource(byName.has(name)), receivers: new Set() };
		channels.set(name, channel);
		return channel;
	};

	return {
		receive(name, target) {
			const { receivers } = channelOf("receive", name);
			if (hasEnded(life)) fail(messages.destroyed("receive"));
			const receiver: Receiver = { target: targetOf(target) };
			receivers.add(receiver);
			const subscription = lifetime(() => receivers.delete(receiver));
			const [ok, problem] = pcall(runBatch, () => updateReceiver(receiver, byName.get(name)));
			if (!ok) abort(subscription, problem);
			return disposerOf(subscription);
		},
		ready(name) {
			return wrapReadable(channelOf("ready", name).isReady);
		},
		destroy() {
			dispose(life);
		},
	};
}
