/** The one door into stores, for the features that follow them. A table that nothing follows pays one nil test a write. */

import { Container } from "./container";
import { findTable, rawAt } from "./path";
import { View, writePath } from "./view";

export { keysTo } from "./address";
export { censusOf } from "./census";
export { closeFeed, moveElements, openFeed, placesInTheWay, placesTouched, resetFeed, shiftKeys } from "./feed";
export { containerOf, createContainer, lengthOf, proxyTraitsOf } from "./container";
export { copyOut } from "./copy";
export { childOf, contains, distanceFrom } from "./links";
export { isInStore, readIsInStore } from "./places";
export { expectHeirs } from "./heirs";
export { idOf, isSameThing, pairRows } from "./identity";
export { followData } from "./follow";
export { expose, proxyOf } from "./proxy";
export { detailOf, nameStore, nodesOf, pathOf } from "./names";
export { originOf } from "./sharing";
export { snapshot } from "./snapshot";
export { store } from "./store";
export { trackDeep } from "./tracking";
export { isView, readView } from "./view";
export { assertUnfrozen, put, shift } from "./write";
export type { Container, Feed, Guard, Raw, Shift } from "./container";
export type { Identity, Row } from "./identity";
export type { EntryOf, Snapshot, Unproxied } from "./shapes";
export type { Store } from "./types";
export type { View } from "./view";

export function rawOfView(view: View): unknown {
	return rawAt(view._root, view._path);
}

export function containerOfView(view: View): Container | undefined {
	return findTable(view._root, view._path, false);
}

export function writeView(view: View, value: unknown): void {
	writePath("set", view._root, view._path, value);
}
