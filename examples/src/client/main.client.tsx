import { jsx, mount, show, store, syncClient } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { EMPTY_ARENA, NEW_FIGHTER, syncRemote } from "../shared/game";
import { Hud } from "./Hud";

const arena = store(EMPTY_ARENA);
const fighter = store(NEW_FIGHTER);

const client = syncClient(syncRemote);
client.receive("arena", arena);
client.receive("fighter", fighter);

mount(
	() => (
		<screengui Name="BossRush" ResetOnSpawn={false}>
			{show(client.ready("fighter"), () => (
				<Hud arena={arena} fighter={fighter} />
			))}
		</screengui>
	),
	Players.LocalPlayer.WaitForChild("PlayerGui"),
);
