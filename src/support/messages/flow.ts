export const flowMessages = {
	nilKey: (call: string, index: number) =>
		`${call}: the key of element ${index} is nil. Return a key for every element.`,
	onlyNamedKeys: (call: string) =>
		`${call}: its table has only named keys, so it has no rows. Use entries for a map, or pass an array.`,
	gaveReadable: (call: string) =>
		`${call}: its source gave a Readable, not a table. Read that too, or pass the Readable itself.`,
	lingerOutside: () =>
		"linger: there is no branch or row here. Call it inside a builder of show, match, each or entries.",
	threwNil: () => "resource: its load threw nil. Throw a message.",
};
