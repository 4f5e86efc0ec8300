import { state, syncClient, syncServer } from "@rbxts/rill";
import { ReplicatedStorage, RunService } from "@rbxts/services";

export const round = state(0);

const remote = ReplicatedStorage.WaitForChild("Sync") as RemoteEvent;
if (RunService.IsServer()) syncServer(remote).share("round", round);
else syncClient(remote).receive("round", round);
