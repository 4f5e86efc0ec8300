import ProfileStore from "@rbxts/profile-store";
import { playerData, syncServer, transaction } from "@rbxts/rill";
import { t } from "@rbxts/t";
import { NEW_FIGHTER, Requests, Shares, syncRemote } from "../shared/game";
import { arena } from "./arena";
import { actionsOf, startFighter } from "./fighter";

const server = syncServer<Player, Shares, Requests>(syncRemote);
server.share("arena", arena);
server.handle("attack", t.none, (player) => transaction(() => actionsOf(player).attack()));
server.handle("use", t.string, (player, id) => transaction(() => actionsOf(player).use(id)));

// One root per player. It ends their timers and share before the last save.
playerData(ProfileStore.New("Fighters", {}), { template: NEW_FIGHTER }, (player, fighter) => {
	print(`${player.Name} joins, with ${fighter.props.bag.size()} items.`);
	startFighter(player, fighter);
	server.share("fighter", fighter, player);
});
