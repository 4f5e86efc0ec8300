import ProfileStore from "@rbxts/profile-store";
import { cleanup, playerData } from "@rbxts/rill";
import { template } from "./data";

export const profiles = playerData(ProfileStore.New("Guests", {}), { template }, (player, data) => {
	data.props.gold += 10;
	cleanup(() => data.props.pets.forEach((pet) => (pet.level += 1)));
});
