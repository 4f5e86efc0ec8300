import ProfileStore from "@rbxts/profile-store";
import { playerData, syncServer } from "@rbxts/rill";
import { NEW_FIGHTER, Shares, syncRemote } from "../shared/game";
import { arena } from "./arena";
import { startFighter } from "./fighter";

const server = syncServer<Player, Shares>(syncRemote);
server.share("arena", arena);

// One root per player. It ends their timers, connection and share before the last save.
playerData(ProfileStore.New("Fighters", {}), { template: NEW_FIGHTER }, (player, fighter) => {
	print(`${player.Name} joins, with ${fighter.props.bag.size()} items.`);
	startFighter(player, fighter);
	server.share("fighter", fighter, player);
});
