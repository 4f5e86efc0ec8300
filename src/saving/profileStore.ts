/**
 * Adapts ProfileStore 1.0.
 *
 * Its signals do not say which request they tell of, and some requests end with none. But each request fires them from a
 * thread of its own, so a request is known by its thread. `OnAfterSave` gives what the DataStore holds, even if the
 * request found the session stolen and wrote nothing. A last save is tried until it gets that far.
 */

import { Raw } from "../store";
import { messages } from "../support/errors";
import { isPlain } from "../support/values";
import { Adapter, Holder, Lock, LONGEST_WAIT, withFields } from "./adapter";

interface Signal<T = undefined> {
	Fire: (signal: Signal<T>, value: T) => void;
}

interface Profile {
	Data: Raw;
	readonly SessionLoadCount: number;
	readonly OnSave: Signal;
	readonly OnLastSave: Signal<string>;
	readonly OnSessionEnd: Signal;
	readonly OnAfterSave: Signal<Raw>;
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
	// A store inherits this from the module.
	readonly IsClosing?: boolean;
	StartSessionAsync(key: string, options: { Cancel: () => boolean }): Profile | undefined;
}

/** It is saved once the DataStore is seen to hold one of the versions: what was put for it, and all that was since. */
interface Save {
	readonly request: thread;
	readonly versions: Raw[];
	isSaved: boolean;
}

function isEqual(a: unknown, b: unknown): boolean {
	if (typeIs(a, "buffer") && typeIs(b, "buffer")) return buffer.tostring(a) === buffer.tostring(b);
	if (!isPlain(a) || !isPlain(b)) return a === b;
	for (const [key, value] of a) if (!isEqual(value, b.get(key))) return false;
	for (const [key] of b) if (!a.has(key)) return false;
	return true;
}

/** Unlike a listener, `fn` runs on the thread that fires the signal. */
function tap<T>(signal: Signal<T>, fn: (value: T) => void): void {
	const fire = signal.Fire;
	signal.Fire = (_, value) => {
		fn(value);
		fire(signal, value);
	};
}

function lockOf(profile: Profile, holder: Holder): Lock {
	const saves = new Set<Save>();
	let newest: thread | undefined;
	/** The last save, while it is being tried. */
	let last: thread | undefined;
	let [isEnding, hasEnded] = [false, false];

	const outcomeOf = ({ isSaved, request }: Save): boolean | undefined =>
		isSaved || (last || coroutine.status(request) !== "dead" ? undefined : false);
	const onEnding = (reason?: string): void => {
		if (isEnding) return;
		isEnding = true;
		holder.beforeEnd(reason === "Shutdown" ? "shutdown" : "taken");
	};

	tap(profile.OnSave, () => {
		newest = coroutine.running();
		holder.beforeSave();
	});
	tap(profile.OnLastSave, (reason) => {
		last = coroutine.running();
		onEnding(reason);
	});
	// A stolen session has no last save.
	tap(profile.OnSessionEnd, onEnding);
	tap(profile.OnAfterSave, (stored) => {
		for (const save of saves) save.isSaved ||= save.versions.some((version) => isEqual(version, stored));
		if (last === coroutine.running()) last = undefined;
		if (last || hasEnded || profile.IsActive()) return;
		hasEnded = true;
		if (!isEqual(profile.Data, stored)) holder.onUnsaved(messages.lockLost());
		holder.afterEnd();
	});

	return {
		stored: profile.Data,
		put: (stored) => {
			profile.Data = stored;
			for (const save of saves) {
				if (outcomeOf(save) === undefined) save.versions.push(stored);
				else saves.delete(save);
			}
		},
		save: () => {
			profile.Save();
			const save: Save = { request: newest!, versions: [profile.Data], isSaved: false };
			saves.add(save);
			return () => outcomeOf(save);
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
			return lockOf(profile, holder);
		},
	};
}
