import { Disposer, root, syncServer } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { Shares, syncRemote } from "../shared/game";
import { arena } from "./arena";
import { startFighter } from "./fighter";
import { keepSaved, loadProfile } from "./saving";

const server = syncServer<Player, Shares>(syncRemote);
server.share("arena", arena);

const sessions = new Map<Player, Disposer>();

// One root per player. Disposing it ends their timers, connection and share, and saves.
function onJoin(player: Player): void {
	const profile = loadProfile(player);
	if (!profile) return;
	const [leave] = root(() => {
		const fighter = keepSaved(profile);
		print(`${player.Name} joins, with ${fighter.props.bag.size()} items.`);
		startFighter(player, fighter);
		server.share("fighter", fighter, player);
	});
	sessions.set(player, leave);
}

Players.GetPlayers().forEach((player) => task.spawn(onJoin, player));
Players.PlayerAdded.Connect(onJoin);
Players.PlayerRemoving.Connect((player) => {
	sessions.get(player)?.();
	sessions.delete(player);
});
