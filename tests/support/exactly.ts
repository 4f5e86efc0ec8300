/** Compiles only if `T` and `Expected` are the same type. */
export function exactly<Expected>() {
	return <T>(_value: T, ..._: [T, Expected] extends [Expected, T] ? [] : [mismatch: never]) => {};
}
