import { createCollection } from "@rbxts/lapis";
import { effect, root, snapshot, store } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { OnLoaded, TEMPLATE } from "./data";

const collection = createCollection("Documents", { defaultData: TEMPLATE });

/** Call it from PlayerAdded. What `onLoaded` makes ends with the session. */
export function loadWithLapis(player: Player, onLoaded: OnLoaded) {
	const [ok, document] = collection.load(`${player.UserId}`, [player.UserId]).await();
	if (!ok) return player.Kick("Your data could not be loaded. Please rejoin.");
	if (!player.Parent) return document.close();

	const data = store({ ...TEMPLATE, ...document.read() });
	const stopSaving = effect(() => document.write(snapshot(data)));
	let stopPlaying: (() => void) | undefined = undefined;
	const leaving = Players.PlayerRemoving.Connect((leaver) => leaver === player && document.close());
	// This runs before the last save, also when the server shuts down, so what cleanups write is kept.
	document.beforeClose(() => {
		leaving.Disconnect();
		if (stopPlaying) task.spawn(stopPlaying);
		stopSaving();
	});
	[stopPlaying] = root(() => onLoaded(player, data));
}
