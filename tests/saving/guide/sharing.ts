import { Store, SyncServer } from "@rbxts/rill";
import { Data } from "./data";

/** Call it from `onLoaded`. */
export function shareProfile(server: SyncServer, player: Player, data: Store<Data>) {
	server.share("gold", () => data.props.gold, player);
	server.share("bag", () => data.props.bag, player);
}
