/** The stored format, version 1: the user's own table, and once there are migrations, the number that have run. */

import { tryUnder } from "../graph";
import { lengthOf, Raw, snapshot } from "../store";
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

/** The root must leave room for the count. */
export function flawOfRootKey(key: unknown): Flaw | undefined {
	if (typeIs(key, "number")) return ["it would have a number as a key", "Put an array under a name."];
	return key === COUNT ? [`it would have the field ${COUNT}, which is Rill's`, "Use another name."] : undefined;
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
	const plain = snapshot(result as unknown) as Raw;
	const flaw = explainFlaw(`migration ${position}`, plain);
	if (flaw !== undefined) error(flaw, 0);
	// It may have put in a constant, which the next one must be free to edit.
	return copySavable(plain)[0];
}

/** An empty table may have been a map or an array, so there the template decides. */
function fillIn(data: Raw, template: Raw): void {
	if (lengthOf(data) > 0 || lengthOf(template) > 0) return;
	for (const [key, standard] of template) {
		const value = data.get(key);
		if (value === undefined) data.set(key, standard);
		else if (isPlain(value) && isPlain(standard)) fillIn(value, standard);
	}
}

/** What a store is to hold, given a copy of what was stored, which it uses up. Throws if that cannot be opened. */
export function fromStored({ template, migrations }: Schema, stored: Raw): Raw {
	// A library that was given no default saves an empty table, which has nothing to migrate.
	const had = stored.isEmpty() ? migrations.size() : (stored.get(COUNT) ?? 0);
	if (!isIndex(had, 0, migrations.size())) error(messages.newerData(describe(had), migrations.size()), 0);
	stored.delete(COUNT);

	let data = stored;
	for (const position of $range(had + 1, migrations.size())) data = migrate(migrations[position - 1], position, data);
	const flaw = explainFlaw("the saved data", data);
	if (flaw !== undefined) error(flaw, 0);
	fillIn(data, copySavable(template)[0]);
	return data;
}
