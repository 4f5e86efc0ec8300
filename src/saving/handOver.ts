/** A write costs the library nothing. It is handed a copy of the store each time that it is about to save. */

import { afterTransaction, isHeld, isInTransaction } from "../graph";
import { Raw } from "../store";
import { describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { Adapter } from "./adapter";
import { attempt, warnOfData } from "./apart";
import { findGaps, toStored } from "./format";
import { Keeper, Session } from "./records";
import { copySavable } from "./savable";

/** Why the game's own `validate` refuses some data, if it does. */
export function explainRefusal({ validate }: Adapter, what: string, data: Raw): string | undefined {
	if (!validate) return undefined;
	const [ok, verdict, reason] = pcall(validate, data) as unknown as LuaTuple<[boolean, unknown, unknown]>;
	if (ok && verdict !== undefined && verdict !== false) return undefined;
	return messages.notValid(what, ok ? reason : verdict);
}

/** A DataStore takes 4,194,304 characters, and the library's record around the data needs some hundreds. */
const LARGEST = 4_193_000;

function sizeOf(value: unknown): number {
	return game.GetService("HttpService").JSONEncode(value).size();
}

/** Given too much, ProfileStore would try its last save for ever, and Lapis would leave the key locked. */
function explainExcess(data: Raw): string | undefined {
	const size = sizeOf(data);
	if (size <= LARGEST) return undefined;
	let [field, largest]: [unknown, number] = [undefined, 0];
	for (const [key, value] of data) {
		const own = sizeOf([value]);
		if (own > largest) [field, largest] = [key, own];
	}
	return messages.tooLarge(size, describePath([field as defined]));
}

/** A savable copy, and whether it lacks nothing. */
export function copyOrWarn(key: string, data: Raw): LuaTuple<[Raw, boolean]> {
	const [copy, finding] = copySavable(data);
	if (finding) warnOfData(messages.mended(key, describePath(finding.keys), finding.flaw[0]));
	return $tuple(copy, finding === undefined);
}

/** A deleted item that the template has would come back at every join, to be sold again. */
function warnOfGaps({ schema, gapsWarnedOf }: Keeper, key: string, data: Raw): void {
	for (const { keys } of findGaps(data, schema.template)) {
		const path = describePath(keys);
		if (!gapsWarnedOf.has(path)) warnOfData(messages.comesBack(key, path));
		gapsWarnedOf.add(path);
	}
}

export function handOver(session: Session): void {
	const { open, keeper } = session;
	session.isHandedOver = false;
	if (!open || isInTransaction()) return;
	attempt(() => {
		const [copy, isWhole] = copyOrWarn(open.key, open.data.getRaw());
		const refusal = explainRefusal(keeper.adapter, "the data", copy) ?? explainExcess(copy);
		if (refusal !== undefined) return warnOfData(messages.notSaved(open.key, refusal));
		open.lock.put(toStored(keeper.schema, copy));
		session.isHandedOver = isWhole;
		if (isWhole) warnOfGaps(keeper, open.key, copy);
	});
}

/** It waits by polling, so that nothing is left to resume if its thread is cancelled. */
export function saveNow(session: Session | undefined): boolean {
	if (!coroutine.isyieldable()) fail(messages.yielded());
	let wasKept = true;
	// This thread was spawned in the middle of a batch, whose writes belong together.
	if (session?.open && isHeld()) {
		afterTransaction((isKept) => (wasKept = isKept));
		task.wait();
	}
	const lock = session?.open?.lock;
	if (!lock || !wasKept) return false;

	let outcome!: () => boolean | undefined;
	if (!attempt(() => (outcome = lock.save())) || !session.isHandedOver) return false;
	while (outcome() === undefined) task.wait();
	return outcome()!;
}
