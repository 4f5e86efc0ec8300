export const flowMessages = {
	nilKey: (index: number) => `each: the key of element ${index} is nil. Return a key for every element.`,
	gaveReadable: (call: string) =>
		`${call}: its source gave a Readable, not a table. Read that too, or pass the Readable itself.`,
	lingerOutside: () =>
		"linger: there is no branch or row here. Call it inside a builder of show, match, each or entries.",
	threwNil: () => "resource: its load threw nil. Throw a message.",
};
