import { describe } from "../describe";

export const storeMessages = {
	badPath: (call: string, path: string) =>
		`store.${call}(${path}): the path is malformed. Use keys joined by single dots, or an array of keys.`,
	badKey: (path: string) => `store: ${path} cannot take nil or NaN as a key. Check where the key comes from.`,
	missingParent: (call: string, path: string, parent: string, found: unknown) =>
		`store.${call}(${path}): ${parent} is ${describe(found)}, not a table. Set ${parent} to a table first.`,
	intoObject: (call: string, path: string, parent: string) =>
		`store.${call}(${path}): ${parent} has a metatable, so the store holds it whole and no path leads into it. ` +
		"Use its own members, or store a plain table.",
	frozen: (path: string) =>
		`store: ${path} is frozen, because a table from getRaw was handed to something that freezes. Hand over a snapshot.`,
	writtenMeanwhile: (call: string, path: string) =>
		`store.${call}(${path}): its function wrote to that table directly, which this call would undo, so the call did nothing more. ` +
		"Write before or after it.",
	noResult: (path: string) =>
		`store.update(${path}): its function returned nothing. Return the new value, or nil to delete it.`,
	anotherThing: () =>
		"store.update: its result is another thing than this table, which is in several places and would change in all. " +
		"Update the path of the one place instead.",
	notARow: (path: string, given: unknown) =>
		`store.remove(${path}): it was given ${describe(given)}, not an index, a row's proxy or a function. ` +
		"A plain table is copied when it goes in, so pass a function that finds its row.",
	newDigits: (call: string, path: string, digits: string) =>
		`store.${call}(${path}): "${digits}" is neither a key yet nor the next index. ` +
		"Use an array path, which says whether the key is a number or a string.",
	outOfRange: (call: string, path: string, index: unknown, last: number) =>
		`store.${call}(${path}): the index is ${describe(index)}, which is out of range. ` +
		(last === 0 ? "The array is empty." : `Use a whole number from 1 to ${last}.`),
	notInArray: (path: string) =>
		`store.remove(${path}): that row is not in this array. Pass one of its own rows, or an index.`,
	storeCycle: (path: string) =>
		`store: ${path} would contain itself, which is a cycle. Refer to it by an id instead.`,
	storeTooDeep: (path: string) => `store: ${path} would be more than 100 tables deep. Flatten the data.`,
};
