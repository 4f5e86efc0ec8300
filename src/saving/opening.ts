/** Opens a session. Nothing is put until the data has been migrated, filled in and accepted. */

import { root } from "../core/root";
import { runBatch, tryUnder } from "../graph";
import { containerOf, Raw, store, Store } from "../store";
import { messages } from "../support/errors";
import { caught, warnWithTrace } from "../support/problems";
import { checkFinished } from "../support/promises";
import { isPlain } from "../support/values";
import { Holder, Lock } from "./adapter";
import { attempt, warnOfData } from "./apart";
import { claimKey, freeKey, isPresent, listClaimants } from "./claims";
import { endRoots, endSession, failSession, setListed } from "./ending";
import { fromStored } from "./format";
import { ONLY_SAVABLE } from "./guard";
import { copyOrWarn, explainRefusal, handOver } from "./handOver";
import { Session } from "./records";

function holderOf(session: Session, key: string): Holder {
	const { player } = session;
	return {
		userId: player.UserId,
		isPresent: () => isPresent(session),
		beforeSave: () => handOver(session),
		beforeEnd: (reason) => {
			if (reason === "taken") return failSession(session, messages.sessionTaken(player.Name));
			endRoots(listClaimants());
			endSession(session);
		},
		afterEnd: () => freeKey(session, key),
		onUnsaved: (cause) => warnOfData(messages.unconfirmed(key, cause)),
	};
}

function createStore({ keeper }: Session, key: string, { stored }: Lock): Store<Raw> {
	if (!isPlain(stored)) error(messages.badArgument("playerData", "the saved data", "a table", stored), 0);
	const contents = fromStored(keeper.schema, copyOrWarn(key, stored)[0]);
	const data = store(contents);
	const refusal = explainRefusal(keeper.adapter, "the saved data", contents);
	if (refusal !== undefined) error(refusal, 0);
	containerOf(data.props)!.tree.guard = ONLY_SAVABLE;
	return data;
}

/** Yields, and throws if the data cannot be opened. */
function load(session: Session): Session["open"] {
	const key = session.keeper.keyOf(session.player);
	if (!typeIs(key, "string"))
		error(messages.badArgument("playerData", "the result of options.key", "a string", key), 0);
	if (!claimKey(session, key)) return undefined;

	const holder = holderOf(session, key);
	let lock: Lock | undefined;
	const [ok, result] = pcall(() => {
		lock = session.keeper.adapter.lock(key, holder);
		return lock && isPresent(session) ? { key, lock, data: createStore(session, key, lock) } : undefined;
	});
	if (ok && result) return result;
	if (lock) lock.release();
	else holder.afterEnd();
	return ok ? undefined : error(result, 0);
}

/** It is one batch, so that no effect sees a player whom `onLoaded` has not yet set up. */
function callOnLoaded(session: Session, data: Store<Raw>): void {
	const { keeper, player } = session;
	setListed(session, true);
	const [ok, thrown] = tryUnder(keeper.life, undefined, () =>
		root((dispose) => {
			session.endRoot = dispose;
			if (keeper.onLoaded) checkFinished(keeper.onLoaded(player, data), keeper.onLoaded, messages.onLoadedWaits);
		}),
	);
	if (ok) return;
	warnWithTrace(caught(thrown));
	failSession(session, tostring(thrown));
}

/** Yields. */
export function openSession(session: Session): void {
	const [ok, open] = pcall(load, session);
	if (!ok) {
		const problem = messages.notOpened(session.player.Name, open);
		warnOfData(problem);
		return failSession(session, problem);
	}
	if (!open) return;
	session.open = open;
	attempt(() => runBatch(() => callOnLoaded(session, open.data)));
}
