/** Says where in its store a table is. */

import { Container, Raw } from "./container";

/** A key under which `parent` holds `child`. */
export function keyOf(parent: Container, child: Container): defined | undefined {
	if (parent.raw.get(child.key) === child.raw) return child.key as defined;
	// Its siblings have probably moved too, so one search serves them all.
	for (const [key, value] of parent.raw) {
		const sibling = parent.children?.get(value as Raw);
		if (sibling && parent.raw.get(sibling.key) !== value) sibling.key = key;
	}
	return parent.raw.get(child.key) === child.raw ? (child.key as defined) : undefined;
}

/** The keys that lead from the root to a container. */
export function keysTo(container: Container): defined[] {
	const parent = container.parent;
	return parent ? [...keysTo(parent), keyOf(parent, container) ?? "?"] : [];
}
