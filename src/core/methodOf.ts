function memberOf(object: unknown, name: string): unknown {
	return (object as Record<string, unknown>)[name];
}

/** A foreign value's method, if it has one. The call is protected, as strict objects throw on an unknown member. */
export function methodOf(object: unknown, name: string): Callback | undefined {
	const [ok, member] = pcall(memberOf, object, name);
	return ok && typeIs(member, "function") ? member : undefined;
}
