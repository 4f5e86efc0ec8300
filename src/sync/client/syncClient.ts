import { cancelTimer, Phase, setTimer, Timer } from "../../engine/clock";
import { disconnect, mend } from "../../engine/connection";
import { disposerOf, lifetime } from "../../core/internal/disposer";
import { traitOf, wrapReadable } from "../../core/internal/handle";
import { createKeyed } from "../../core/internal/keyed";
import { State } from "../../core/types";
import { expectAmount, expectFunction, expectString, fail, messages } from "../../support/errors";
import {
	abort,
	afterTransaction,
	callEngine,
	destroy,
	dispose,
	hasEnded,
	hold,
	release,
	report,
	runBatch,
} from "../../graph";
import { isView } from "../../store";
import { ClientRemote, expectRemote, listenTo } from "../remote";
import { ANNOUNCEMENT, Message, REMINDER, VERSION } from "../wire/format";
import { copyArgument } from "./argument";
import { createInbox, Delivery, readPacket } from "./delivery";
import { dispatch, Listeners, listen } from "./events";
import { Patch, Received } from "./received";
import { createRequests, loseAll, lost, request, send, sendUnsent, settle } from "./requests";
import { stateTarget, Target } from "./stateTarget";
import { storeTarget } from "./storeTarget";
import { SyncClient } from "./types";

interface Receiver {
	target: Target;
	/** Exists while the target holds the share's value. */
	restore?: () => void;
}

const LONGEST_RETRY = 8;
const USUAL_TIMEOUT = 10;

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
export function syncClient<Shares = unknown, Requests = unknown, Events = unknown>(
	remote: ClientRemote,
): SyncClient<Shares, Requests, Events>;
export function syncClient(remote: ClientRemote): unknown {
	expectRemote("syncClient", remote, "FireServer", "OnClientEvent");
	const inbox = createInbox();
	const receiversByName = new Map<string, Set<Receiver>>();
	const readiness = createKeyed("ready", (name) => inbox.byName.has(name as string));
	const requests = createRequests(remote);
	const listeners: Listeners = { byName: new Map(), waiting: [] };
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

	/** State comes first: the targets and `pending` change as one batch, and then callers and listeners hear. */
	const deliver = ({ replaced, patches, mail, outcome }: Delivery): void => {
		if (outcome !== undefined && outcome !== "skipped") stopAnnouncing();
		// After a goodbye, another server may take the remote over.
		if (outcome !== undefined && outcome !== Message.Reset) retry ??= setTimer(0, Phase.Send, announce);
		if (outcome === Message.Reset) requests.isConnected = true;

		hold();
		for (const name of replaced) readiness.refresh(name);
		for (const name of replaced) updateReceivers(name);
		for (const [{ name }, patch] of patches) if (!replaced.has(name)) updateReceivers(name, patch);
		const calls = mail.mapFiltered((item) =>
			"id" in item ? settle(requests, item.id, item.reply) : () => hasEnded(life) || dispatch(listeners, item),
		);
		if (outcome === Message.Goodbye) calls.push(loseAll(requests));
		const [ok, problem] = pcall(release);

		sendUnsent(requests);
		for (const call of calls) call();
		if (!ok) error(problem, 0);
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
		listeners.byName.forEach((named) => named.forEach(({ scope }) => destroy(scope)));
		listeners.waiting = [];
		afterTransaction(loseAll(requests));
	});
	if (!hasEnded(life)) {
		const [ok, problem] = pcall(announce);
		if (!ok) abort(life, problem);
	}

	const expectUsable = (call: string, name: string): void => {
		expectString(call, "name", name);
		if (hasEnded(life)) fail(messages.destroyed(call));
	};

	return {
		receive(name: string, target: unknown) {
			expectUsable("receive", name);
			const receiver: Receiver = { target: targetOf(target) };
			const receivers = receiversByName.get(name) ?? new Set();
			receiversByName.set(name, receivers.add(receiver));
			const subscription = lifetime(() => {
				receivers.delete(receiver);
				if (receivers.isEmpty()) receiversByName.delete(name);
			});
			const [ok, problem] = pcall(runBatch, () => updateReceiver(receiver, inbox.byName.get(name)));
			if (!ok) abort(subscription, problem);
			afterTransaction((wasKept) => {
				if (wasKept || hasEnded(subscription)) return;
				// The undo has taken the share's value out of the target, where the next patch counts on it.
				[receiver.target, receiver.restore] = [targetOf(target), undefined];
				updateReceiver(receiver, inbox.byName.get(name));
			});
			return disposerOf(subscription);
		},
		ready(name: string) {
			expectString("ready", "name", name);
			return wrapReadable(readiness.sourceOf(name));
		},
		request(name: string, argument: unknown, timeout = USUAL_TIMEOUT) {
			expectString("request", "name", name);
			if (timeout !== math.huge) expectAmount("request", "timeout", timeout);
			const copy = copyArgument("request", name, argument);
			return hasEnded(life) ? lost() : request(requests, name, copy, timeout);
		},
		send(name: string, argument: unknown) {
			expectUsable("send", name);
			send(requests, name, copyArgument("send", name, argument));
		},
		pending(name: string) {
			expectString("pending", "name", name);
			return wrapReadable(requests.pending.sourceOf(name));
		},
		on(name: string, fn: Callback) {
			expectUsable("on", name);
			expectFunction("on", "fn", fn);
			return disposerOf(listen(listeners, name, fn));
		},
		destroy() {
			dispose(life);
		},
	};
}
