/** A source that a feature writes, such as a spring's value, is shown as that feature, fed by what its driver reads. */

import { weakPairs } from "../support/weak";
import { Node } from "./node";

export interface Role {
	/** What the source is called, in place of "state". */
	readonly kind: string;
	/** The user's function that it goes by. */
	readonly subject?: Callback;
	/** The effect or derive that follows its input, and is not shown itself. */
	readonly driver?: Node;
	/** What to say beside its value. */
	readonly remark: (role: never) => string | undefined;
}

// An entry lasts while the feature holds its role.
const roles = weakPairs<Node, Role>();
const sourcesByDriver = weakPairs<Node, Node>();

export function setRole(source: Node, role: Role): void {
	roles.set(source, role);
	if (role.driver) sourcesByDriver.set(role.driver, source);
}

export function roleOf(source: Node): Role | undefined {
	return roles.get(source);
}

export function remarkOn(source: Node): string | undefined {
	const role = roles.get(source);
	return role?.remark(role as never);
}

/** The node that is shown for this one. */
export function frontOf(node: Node): Node {
	return sourcesByDriver.get(node) ?? node;
}
