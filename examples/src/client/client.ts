import { syncClient } from "@rbxts/rill";
import { Requests, Shares, syncRemote } from "../shared/game";

export const client = syncClient<Shares, Requests>(syncRemote);
