export const savingMessages = {
	unsavable: (call: string, path: string, flaw: string, advice: string) =>
		`${call}: ${path} cannot be saved, because ${flaw}. ${advice}`,
	mended: (key: string, path: string, flaw: string) =>
		`playerData("${key}"): ${path} cannot be saved, because ${flaw}. It was left out or rearranged, and the rest is ` +
		"kept. Write through the store, and not to a table from getRaw.",
	sessionEnded: (path: string) =>
		`store: ${path} was written after its player's session had ended, so it could not be saved. ` +
		"Write it in a cleanup of onLoaded, and after a yield ask get(player) again.",
	unknownDefault: () =>
		"playerData: this storage hides the default that it gives a new player, so a new player cannot be told from one " +
		"who needs the migrations. Pass the ProfileStore store or the Lapis collection itself.",
	notValid: (what: string, reason: unknown) =>
		`the collection's validate refuses ${what} (${reason ?? "it gave no reason"}). Mend the data, or validate.`,
	notOpened: (player: string, cause: unknown) =>
		`playerData: the data of ${player} could not be opened, and stays as it was: ${cause}`,
	notSaved: (key: string, cause: unknown) =>
		`playerData("${key}"): the latest changes were not saved, and the last save stands: ${cause}`,
	unconfirmed: (key: string, cause: unknown) =>
		`playerData("${key}"): the last save was not confirmed, so the latest changes may be lost: ${cause}`,
	comesBack: (key: string, path: string) =>
		`playerData("${key}"): ${path} is not in the data, so the template will fill it in at the next join. ` +
		"Take it out of the template and give it once, or write false in its place.",
	tooLarge: (size: number, field: string) =>
		`the data is ${size} characters of JSON, and a DataStore keeps 4 MB at most. Its largest field is ${field}. ` +
		"Limit whatever a player can make longer.",
	lockLost: () => "this server no longer had the lock. Another server, or a tool, has taken it.",
	newerData: (had: unknown, known: number) =>
		`it has had ${had} migrations, and this server knows ${known}. Restart old servers, and never remove a migration.`,
	badMigration: (position: number, outcome: string) =>
		`migration ${position} ${outcome}. It must return the new data as a plain table, and cannot yield or be async.`,
	onLoadedWaits: () =>
		"playerData: onLoaded returned a Promise that is still under way, and what that makes later will not end with " +
		"the session. Give it a function that is not async, and wait in task.spawn(withOwner(...)).",
	keyInUse: (key: string) =>
		`another session on this server has the key "${key}", or is still saving it. Give each player a key of their own.`,
	noSession: () => "the library gave no session. The DataStore is failing, or another server has asked for it too.",
	sessionTaken: (player: string) => `playerData: another server has taken the session of ${player}.`,
};
