import ProfileStore from "@rbxts/profile-store";
import { effect, root, snapshot, store } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { OnLoaded, TEMPLATE } from "./data";

const profiles = ProfileStore.New("Players", TEMPLATE);

/** Call it from PlayerAdded. What `onLoaded` makes ends with the session. */
export function loadWithProfileStore(player: Player, onLoaded: OnLoaded) {
	const profile = profiles.StartSessionAsync(`${player.UserId}`, { Cancel: () => !player.Parent });
	if (!profile) return player.Kick("Your data could not be loaded. Please rejoin.");
	if (!player.Parent) return profile.EndSession();
	profile.AddUserId(player.UserId);
	profile.Reconcile();

	const data = store(profile.Data);
	const stopSaving = effect(() => (profile.Data = snapshot(data)));
	let stopPlaying: (() => void) | undefined = undefined;
	const leaving = Players.PlayerRemoving.Connect((leaver) => {
		if (leaver !== player) return;
		// Cleanups may still write, so they come before the last save.
		if (stopPlaying) task.spawn(stopPlaying);
		profile.EndSession();
	});
	profile.OnSessionEnd.Connect(() => {
		leaving.Disconnect();
		stopSaving();
		player.Kick("Your session has ended. Please rejoin.");
		stopPlaying?.();
	});
	[stopPlaying] = root(() => onLoaded(player, data));
}
