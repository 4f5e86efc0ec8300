import { OnStart, Service } from "@flamework/core";
import { store, syncServer } from "@rbxts/rill";
import { DataStoreService, Players } from "@rbxts/services";
import { GameEvents, GameFunctions, Shares, syncRemote } from "shared/network";

const events = GameEvents.createServer({});
const functions = GameFunctions.createServer({});
const accounts = DataStoreService.GetOrderedDataStore("Accounts");

@Service()
export class PurseService implements OnStart {
	private readonly purses = store<Shares["purses"]>({});

	onStart() {
		syncServer<Player, Shares>(syncRemote).share("purses", this.purses);
		events.cheer.connect((fan) => events.cheered.except(fan, fan));
		functions.bank.setCallback((player) => this.bank(player));
		Players.PlayerRemoving.Connect((player) => this.bank(player));
		game.BindToClose(() => Players.GetPlayers().forEach((player) => this.bank(player)));
	}

	give(player: Player, coins: number) {
		this.purses.props[player.Name] = (this.purses.props[player.Name] ?? 0) + coins;
	}

	private bank(player: Player): number {
		const coins = this.purses.props[player.Name] ?? 0;
		this.purses.props[player.Name] = undefined;
		return accounts.IncrementAsync(`${player.UserId}`, coins);
	}
}
