/**
 * The one door into the graph. A feature imports this and nothing else of the folder, and treats a `Node` as opaque.
 * docs/architecture.md says what the words mean.
 */

export type { Node } from "./node";

// Make a source, a computed, an effect or an owner.
export { createSource } from "./node";
export { createAlarm } from "./alarm";
export { createOnDemand } from "./onDemand";
export {
	createAlwaysNew,
	createComputed,
	createEffect,
	createInside,
	createRelay,
	makeMortal,
	prepareDerived,
	prepareEffect,
} from "./create";
export { createLastingScope, createScope } from "./owners";
export { isFirstRun, launch } from "./run";

// Read.
export { read, readUntracked } from "./read";
export { onStale } from "./create";
export { lastValue } from "./node";
export { isTracking, stopTracking, untrack } from "./run";
export { same, sawForcedWrite } from "./revision";

// Write: `writeState` is a user's write, `write` is Rill's own, and `publish` leaves the flush to its caller.
export { assertWritable, write, writeState } from "./write";
export { publish } from "./mark";
export { ring } from "./alarm";

// Hold effects back.
export { flushIfIdle, hold, isHeld, isLastQueued, release } from "./flush";
export { runBatch } from "./run";

// Take part in a transaction.
export { afterTransaction, isInTransaction, logValue, onUndo } from "./undo";

// Run under an owner, or under none.
export { currentOwner } from "./now";
export { ownerOf } from "./node";
export { populate, runYielding } from "./run";
export { afterCallbacks, callEngine, tryUnder } from "./protect";
export { handleErrors, offer, report, setLeaving } from "./owners";

// Outlive the running script.
export { createThread, onOwnThread } from "./threads";
export { currentRun, outlivesScript } from "./run";

// Dispose: `dispose` throws a cleanup's error to its caller, and `destroy`, under a hold, reports it.
export { abort, dispose, disposeAll } from "./run";
export { addCleanup, destroy, hasEnded, ownsAnything } from "./owners";

// Name nodes, and look at them without touching them.
export { addFinder, createNamer, givenName, kindOf, nameOfCallback, nameOfRunner, setName } from "./names";
export { changesSeenBy, forNeighbours, glanceAt, isSpiedOn, setSpy } from "./look";
export { remarkOn, roleOf, setRole } from "./roles";
export { ASK } from "./subject";
export { reasonOf } from "./alarm";
export { spiedOn } from "./now";
export { explain } from "./protect";
export type { Change } from "./look";
export type { Role } from "./roles";
