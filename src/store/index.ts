/** The seam between stores and the features that follow them. A table that nothing follows pays one nil test a write. */

import { Container } from "./container";
import { findTable, rawAt } from "./path";
import { View, writePath } from "./view";

export { closeFeed, moveElements, openFeed, placesInTheWay, placesTouched, resetFeed, shiftKeys } from "./feed";
export { containerOf, createContainer, lengthOf, proxyTraitsOf } from "./container";
export { copyOut } from "./copy";
export { childOf, contains, distanceFrom, isInStore } from "./links";
export { followData } from "./follow";
export { expose, proxyOf } from "./proxy";
export { detailOf, nameStore, nodesOf, pathOf } from "./names";
export { originOf } from "./sharing";
export { snapshot } from "./snapshot";
export { trackDeep } from "./tracking";
export { isView, readView } from "./view";
export { assertUnfrozen, put, shift } from "./write";
export type { Feed, Shift } from "./feed";
export type { Container, Raw } from "./container";
export type { EntryOf, Snapshot, Unproxied } from "./shapes";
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
