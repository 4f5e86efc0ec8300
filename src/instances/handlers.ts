/** The props that take a function to call: events, `TextChanged` and its kin, and `ref`. */

import { connectAsCaller } from "../engine/connection";
import { isDestroyed, makers } from "../core/internal/belongings";
import { isReadable, traitOf } from "../core/internal/handle";
import { expectFunction } from "../support/errors";
import { currentOwner, hasEnded, Node, runYielding } from "../graph";
import { packed, spread } from "../support/varargs";
import { action, changed } from "./actions";
import { Binding, getProperty, scopeOf, setProperty, startBinding, writeMember } from "./binding";
import { Member, watchedBy } from "./members";
import { attach } from "./parenting";

/** The scope for a handler to run in, unless it is too late. Most buttons are never pressed, and so never get one. */
function scopeForHandler(binding: Binding, owner: Node | undefined): Node | undefined {
	const { scope, instance } = binding;
	if (scope) return hasEnded(scope) ? undefined : scope;
	if (hasEnded(owner) || makers.get(instance)?.isOver !== false || isDestroyed(instance)) return undefined;
	return startBinding(binding, owner);
}

export function connectEvent(binding: Binding, name: string, handler: Callback): void {
	const owner = currentOwner();
	// Destroying the Instance disconnects its handlers. Otherwise that takes a scope.
	if (!binding.destroys || binding.undo) scopeOf(binding);
	const connection = connectAsCaller(
		getProperty(binding.instance, name) as RBXScriptSignal,
		packed((args) => {
			const scope = scopeForHandler(binding, owner);
			if (scope) runYielding(scope, () => handler(spread(args)));
		}),
	);
	if (binding.scope) (binding.handlers ??= []).push(connection);
}

export function applyHandler(binding: Binding, member: Member, name: string, handler: unknown): void {
	if (member !== Member.Event) {
		if (traitOf(handler, "write") === undefined) expectFunction(binding.instance.ClassName, name, handler);
		const fn = handler as Callback;
		attach(binding, member === Member.Ref ? action((instance) => fn(instance)) : changed(watchedBy(name)!, fn));
	} else if (!typeIs(handler, "function")) {
		if (isReadable(handler)) expectFunction(binding.instance.ClassName, name, handler);
		writeMember(binding.instance, setProperty, name, handler);
	} else if (name === "Destroying") {
		const scope = scopeOf(binding);
		(binding.onDestroying ??= []).push(() => runYielding(scope, handler));
	} else {
		connectEvent(binding, name, handler);
	}
}

type Handlers = Array<readonly [name: string, handler: unknown]>;

/** Each has a thread of its own, as if it had its own connection. */
function both(first: Callback, second: Callback): Callback {
	return packed((args) => {
		const scope = currentOwner();
		for (const handler of [first, second]) task.spawn(() => runYielding(scope, () => handler(spread(args))));
	});
}

/** Makes one handler of those for the same event, so that the first cannot disconnect the rest by ending their owner. */
export function joinEvents(members: Map<string, Member>, handlers: Handlers): Handlers {
	const joined: Handlers = [];
	for (const [name, handler] of handlers) {
		const canJoin = members.get(name) === Member.Event && typeIs(handler, "function");
		const index = canJoin ? joined.findIndex(([other, fn]) => other === name && typeIs(fn, "function")) : -1;
		if (index === -1) joined.push([name, handler]);
		else joined[index] = [name, both(joined[index][1] as Callback, handler as Callback)];
	}
	return joined;
}
