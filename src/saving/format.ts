/** The stored format, version 1: the user's own table, and once there are migrations, the number that have run. */

import { tryUnder } from "../graph";
import { lengthOf, Raw, store } from "../store";
import { describe, describePath } from "../support/describe";
import { messages } from "../support/errors";
import { isIndex, isPlain } from "../support/values";
import { copySavable, findFlaw, Flaw } from "./savable";

export const COUNT = "_migrations";

/** What a player's data is made from. Its template is nobody else's. */
export interface Schema {
	readonly template: Raw;
	readonly migrations: ReadonlyArray<Callback>;
}

interface Gap {
	readonly holder: Raw;
	readonly key: unknown;
	readonly standard: unknown;
	/** The whole path. */
	readonly keys: defined[];
}

/** The root must leave room for the count. */
export function flawOfRootKey(key: unknown): Flaw | undefined {
	if (typeIs(key, "number")) return ["it would have a number as a key", "Put an array under a name."];
	return key === COUNT
		? [`it would have the field ${COUNT}, which is Rill's`, "Leave it out, or use another name."]
		: undefined;
}

/** Why a table cannot be a player's data, if it cannot. */
export function explainFlaw(call: string, data: Raw): string | undefined {
	let finding = findFlaw(data);
	for (const [key] of data) {
		const flaw = flawOfRootKey(key);
		if (flaw) finding ??= { keys: [], flaw };
	}
	return finding && messages.unsavable(call, describePath(finding.keys), finding.flaw[0], finding.flaw[1]);
}

export function toStored({ migrations }: Schema, data: Raw): Raw {
	return migrations.isEmpty() ? data : table.clone(data).set(COUNT, migrations.size());
}

function migrate(migration: Callback, position: number, data: Raw): Raw {
	const [ok, result] = tryUnder(undefined, undefined, migration, data);
	if (!ok) error(messages.badMigration(position, `threw (${result})`), 0);
	if (!isPlain(result)) error(messages.badMigration(position, `returned ${describe(result)}`), 0);
	// It may have put in a proxy, or a constant, which the next one must be free to edit.
	return store(result).getRaw();
}

/** Finds the fields of the template that data lacks. An empty table may have been an array, so there the template decides. */
export function findGaps(data: Raw, template: Raw, trail: ReadonlyArray<defined> = [], gaps: Gap[] = []): Gap[] {
	if (lengthOf(data) > 0 || lengthOf(template) > 0) return gaps;
	for (const [key, standard] of template) {
		const value = data.get(key);
		if (value === undefined) gaps.push({ holder: data, key, standard, keys: [...trail, key as defined] });
		else if (isPlain(value) && isPlain(standard)) findGaps(value, standard, [...trail, key as defined], gaps);
	}
	return gaps;
}

/** What a store is to hold, given a copy of what was stored, which it uses up. Throws if that cannot be opened. */
export function fromStored({ template, migrations }: Schema, stored: Raw): Raw {
	// A library that was given no default saves an empty table, which has nothing to migrate.
	const had = stored.isEmpty() ? migrations.size() : (stored.get(COUNT) ?? 0);
	if (!isIndex(had, 0, migrations.size())) error(messages.newerData(describe(had), migrations.size()), 0);
	stored.delete(COUNT);

	let data = stored;
	for (const position of $range(had + 1, migrations.size())) data = migrate(migrations[position - 1], position, data);
	// Only the last result is saved, so a migration can be appended to mend what an earlier one gave.
	const flaw = explainFlaw(data === stored ? "the saved data" : `migration ${migrations.size()}`, data);
	if (flaw !== undefined) error(flaw, 0);
	// A migration's constant buffer must not be every player's.
	if (data !== stored) data = copySavable(data)[0];
	for (const { holder, key, standard } of findGaps(data, copySavable(template)[0])) holder.set(key, standard);
	return data;
}
