/** Ends the program with a message for the person who ran it. */
export function abort(message: string): never {
	console.error(message);
	process.exit(1);
}
