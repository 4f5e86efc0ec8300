/** Adapts Lapis 0.3. */

import { Raw } from "../store";
import { isPlain } from "../support/values";
import { Adapter, Holder, Lock, withFields } from "./adapter";
import { COUNT } from "./format";

interface Pending<T> {
	andThen(onResolved: () => void, onRejected: (cause: unknown) => void): unknown;
	await(): LuaTuple<[true, T] | [false, unknown]>;
}

interface Document {
	save: (document: Document) => Pending<void>;
	read(): Raw;
	write(stored: Raw): void;
	close(): Pending<void>;
	beforeSave(callback: () => void): void;
	beforeClose(callback: () => void): void;
}

interface Migration {
	readonly migrate: (stored: Raw) => unknown;
}

interface Options {
	readonly defaultData: unknown;
	readonly validate?: Adapter["validate"];
	readonly migrations: ReadonlyArray<Migration>;
}

export interface Collection {
	readonly options?: Options;
	load(key: string, userIds: number[]): Pending<Document>;
}

/** Lapis tells of a lock that it has lost only in the words with which a save fails. */
function isLost(cause: unknown): boolean {
	return ["lock was stolen", "document was removed"].some((words) => tostring(cause).find(words)[0] !== undefined);
}

function lockOf(document: Document, holder: Holder): Lock {
	let isEnding = false;
	document.beforeSave(holder.beforeSave);
	// Lapis itself closes a document only at a shutdown.
	document.beforeClose(() => {
		if (isEnding) return;
		isEnding = true;
		holder.beforeEnd("shutdown");
	});

	// Autosaves come through here too, and nothing else hears how they went.
	const save = document.save;
	document.save = () => {
		const saving = save(document);
		saving.andThen(
			() => {},
			(cause) => {
				if (isLost(cause) && !isEnding) holder.beforeEnd("taken");
			},
		);
		return saving;
	};

	return {
		stored: document.read(),
		put: (stored) => document.write(stored),
		save: () => {
			let isSaved: boolean | undefined;
			document.save(document).andThen(
				() => (isSaved = true),
				() => (isSaved = false),
			);
			return () => isSaved;
		},
		release: () => {
			if (isEnding) return;
			isEnding = true;
			document.close().andThen(holder.afterEnd, (cause) => {
				holder.onUnsaved(cause);
				holder.afterEnd();
			});
		},
	};
}

/** One of Lapis's own migrations that dropped the count would have all of Rill's run again. */
function keepingCount(migration: Migration): Migration {
	const migrate = (stored: Raw): unknown => {
		const count = stored.get(COUNT);
		if (count === undefined) return migration.migrate(stored);
		const data = table.clone(stored);
		data.delete(COUNT);
		const result = migration.migrate(data);
		return isPlain(result) ? table.clone(result).set(COUNT, count) : result;
	};
	return { ...migration, migrate };
}

export function adaptLapis(original: Collection, initial: Raw): Adapter {
	const { options } = original;
	const own: Options | undefined = options && {
		...options,
		defaultData: initial,
		// Lapis would give it the stored format, before the migrations and the template. The session asks it instead.
		validate: undefined,
		migrations: options.migrations.map(keepingCount),
	};
	const collection = own ? withFields(original, { options: own }) : original;
	return {
		// Lapis allows one collection of a name.
		name: tostring(original),
		setsDefault: own !== undefined,
		validate: options?.validate,
		lock: (key, holder) => {
			// Studio's test players have UserIds below zero. At a shutdown this never returns.
			const [ok, result] = collection.load(key, holder.userId > 0 ? [holder.userId] : []).await();
			return ok ? lockOf(result, holder) : error(result, 0);
		},
	};
}
