import { effect, root } from "@rbxts/rill";

export const NIL = "nil";

/** Reads `source` in an effect, and returns the growing list of what each run saw. */
export function record(source: () => unknown) {
	const seen = new Array<defined>();
	effect(() => {
		const value = source();
		seen.push(value === undefined ? NIL : (value as defined));
	});
	return seen;
}

/** Runs `fn` in a root, and disposes that. */
export function briefly(fn: (dispose: () => void) => unknown) {
	const [dispose] = root(fn);
	dispose();
}
