import ProfileStore from "@rbxts/profile-store";
import { cleanup, effect, snapshot, Store, store } from "@rbxts/rill";
import { Fighter, NEW_FIGHTER } from "../shared/game";

const profiles = ProfileStore.New("Fighters", NEW_FIGHTER);

/** Waits for a player's saved fighter, with whatever it lacks filled in. Gives nothing if they leave meanwhile. */
export function loadProfile(player: Player): ProfileStore.Profile<Fighter> | undefined {
	const profile = profiles.StartSessionAsync(`${player.UserId}`, { Cancel: () => !player.Parent });
	if (!profile || !player.Parent) {
		profile?.EndSession();
		player.Kick("Your fighter could not be loaded. Please rejoin.");
		return undefined;
	}
	profile.AddUserId(player.UserId);
	profile.Reconcile();
	profile.OnSessionEnd.Connect(() => player.Kick("Your fighter was loaded elsewhere."));
	return profile;
}

/** Makes a store of a profile, and saves it until the current owner ends. */
export function keepSaved(profile: ProfileStore.Profile<Fighter>): Store<Fighter> {
	const fighter = store(profile.Data);
	cleanup(() => profile.EndSession());
	effect(() => (profile.Data = snapshot(fighter)));
	return fighter;
}
