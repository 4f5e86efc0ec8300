import { Disposer, root, syncServer } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { syncRemote } from "../shared/game";
import { arena } from "./arena";
import { startFighter } from "./fighter";

const server = syncServer(syncRemote);
server.share("arena", arena);

const sessions = new Map<Player, Disposer>();

// One root per player. Disposing it ends their timers, connection and share.
function onJoin(player: Player): void {
	print(`${player.Name} joins.`);
	const [leave] = root(() => server.share("fighter", startFighter(player), player));
	sessions.set(player, leave);
}

Players.GetPlayers().forEach(onJoin);
Players.PlayerAdded.Connect(onJoin);
Players.PlayerRemoving.Connect((player) => {
	sessions.get(player)?.();
	sessions.delete(player);
});
