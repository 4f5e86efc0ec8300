/** Adapts ProfileStore 1.0. */

import { Signal } from "../engine/connection";
import { Raw } from "../store";
import { messages } from "../support/errors";
import { isPlain } from "../support/values";
import { Adapter, Holder, Lock, LONGEST_WAIT, withFields } from "./adapter";

interface Profile {
	Data: Raw;
	readonly SessionLoadCount: number;
	readonly ProfileStore: ProfileStore;
	readonly OnSave: Signal;
	readonly OnLastSave: Signal<[reason: string]>;
	readonly OnSessionEnd: Signal;
	readonly OnAfterSave: Signal<[stored: Raw]>;
	IsActive(): boolean;
	AddUserId(userId: number): void;
	Save(): void;
	EndSession(): void;
}

export interface ProfileStore {
	readonly Name: string;
	/** What a new key starts as. A store's `Mock` has none. */
	readonly template?: Raw;
	readonly Mock?: object;
	readonly VersionQuery?: unknown;
	// A store inherits these two from the module.
	readonly IsClosing?: boolean;
	readonly OnError: Signal<[message: string, name: string, key: string]>;
	StartSessionAsync(key: string, options: { Cancel: () => boolean }): Profile | undefined;
}

function isEqual(a: unknown, b: unknown): boolean {
	if (typeIs(a, "buffer") && typeIs(b, "buffer")) return buffer.tostring(a) === buffer.tostring(b);
	if (!isPlain(a) || !isPlain(b)) return a === b;
	for (const [key, value] of a) if (!isEqual(value, b.get(key))) return false;
	for (const [key] of b) if (!a.has(key)) return false;
	return true;
}

/**
 * `Save` only queues one request. `OnAfterSave` follows any request that got through: an earlier one, or one that
 * found the session stolen and wrote nothing. So a save is done once the DataStore is seen to hold what was put then or
 * since, and has failed once every request has been answered without that.
 */
function lockOf(profile: Profile, key: string, holder: Holder): Lock {
	const waiting = new Map<(isSaved: boolean) => void, Raw[]>();
	let requests = 0;
	let isEnding = false;

	const onAnswer = (stored?: Raw): void => {
		requests = math.max(requests - 1, 0);
		for (const [onDone, versions] of waiting) {
			const isSaved = versions.some((version) => isEqual(version, stored));
			if (!isSaved && requests > 0) continue;
			waiting.delete(onDone);
			onDone(isSaved);
		}
	};
	const onEnding = (reason?: string): void => {
		if (isEnding) return;
		isEnding = true;
		holder.beforeEnd(reason === "Shutdown" ? "shutdown" : "taken");
	};

	const errors = profile.ProfileStore.OnError.Connect((_, name, failedKey) => {
		// A request that fails at once is told of before the one that was ahead of it.
		if (name === profile.ProfileStore.Name && failedKey === key) task.defer(onAnswer);
	});
	profile.OnSave.Connect(() => {
		requests += 1;
		holder.beforeSave();
	});
	profile.OnLastSave.Connect((reason) => {
		// A request that finds another server waiting gets no answer of its own, and starts this one.
		if (reason === "External") requests = math.max(requests - 1, 1);
		onEnding(reason);
	});
	// A stolen session has no last save.
	profile.OnSessionEnd.Connect(onEnding);
	profile.OnAfterSave.Connect((stored) => {
		onAnswer(stored);
		if (profile.IsActive() || (requests > 0 && !isEqual(profile.Data, stored))) return;
		errors.Disconnect();
		holder.afterEnd();
	});

	return {
		stored: profile.Data,
		put: (stored) => {
			profile.Data = stored;
			for (const [, versions] of waiting) versions.push(stored);
		},
		save: (onDone) => {
			waiting.set(onDone, []);
			profile.Save();
		},
		release: () => {
			if (isEnding) return;
			isEnding = true;
			profile.EndSession();
		},
	};
}

export function adaptProfileStore(original: ProfileStore, initial: Raw): Adapter {
	const hasTemplate = original.template !== undefined;
	const isMock = !hasTemplate && !original.Mock && original.VersionQuery !== undefined;
	const profiles = hasTemplate ? withFields(original, { template: initial }) : original;
	return {
		name: `${isMock ? "mock" : "live"} ${original.Name}`,
		setsDefault: hasTemplate || isMock,
		lock: (key, holder) => {
			// With a `Cancel`, it would otherwise try for ever.
			const deadline = os.clock() + LONGEST_WAIT;
			const isOver = (): boolean => !holder.isPresent() || os.clock() > deadline;
			const profile = profiles.StartSessionAsync(key, { Cancel: isOver });
			if (!profile?.IsActive()) {
				return profiles.IsClosing || !holder.isPresent() ? undefined : error(messages.noSession(), 0);
			}
			// A mock lasts as long as this server and cannot be cancelled, so its first load always comes here.
			if (isMock && profile.SessionLoadCount === 1) profile.Data = initial;
			profile.AddUserId(holder.userId);
			return lockOf(profile, key, holder);
		},
	};
}
