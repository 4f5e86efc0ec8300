/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import { createCollection } from "@rbxts/lapis";
import ProfileStore from "@rbxts/profile-store";
import { PlayerData, playerData, Store, SyncServer } from "@rbxts/rill";
import { exactly } from "../support/exactly";

interface Data {
	gold: number;
	bag: Array<{ id: string; tags: string[] }>;
	pets: Map<string, { level: number }>;
	badges: Set<string>;
	guild?: { name: string };
}

declare const template: Data;

export function takesTheDataTypeAsItIs(player: Player, server: SyncServer<Player, { profile: Data }>) {
	const profiles = playerData(ProfileStore.New("Players", {}), { template }, (joiner, data) => {
		exactly<Player>()(joiner);
		exactly<Store<Data>>()(data);
		data.push("bag", { id: "a", tags: ["new"] });
		data.props.pets.set("rex", { level: 1 });
		data.props.badges.add("first");
		server.share("profile", data, joiner);
		// @ts-expect-error: gold is a number
		data.props.gold = "many";
	});
	exactly<PlayerData<Data>>()(profiles);
	exactly<Store<Data> | undefined>()(profiles.get(player));
	exactly<ReadonlyArray<Player>>()(profiles.players());
	exactly<boolean>()(profiles.save(player));
	// @ts-expect-error: the player may not be loaded
	profiles.get(player).set("gold", 1);
}

export function takesEitherLibraryWithAnyDefault() {
	exactly<PlayerData<Data>>()(playerData(ProfileStore.New("Players", template), { template }));
	exactly<PlayerData<Data>>()(playerData(ProfileStore.New("Players", {}).Mock, { template }));
	exactly<PlayerData<Data>>()(playerData(createCollection("Players", { defaultData: {} }), { template }));
	exactly<PlayerData<Data>>()(playerData(createCollection("Players", { defaultData: template }), { template }));
	// @ts-expect-error: a DataStore locks nothing
	playerData(game.GetService("DataStoreService").GetDataStore("Players"), { template });
}

export function checksItsOptions() {
	const storage = ProfileStore.New("Players", {});
	playerData(storage, {
		template,
		migrations: [(old: { coins: number }) => ({ gold: old.coins }), (old) => ({ ...old, bag: [] })],
		key: (player) => `user_${player.UserId}`,
		onFailed: (player, problem) => player.Kick(problem),
	});
	// @ts-expect-error: the template lacks fields
	playerData<Data>(storage, { template: { gold: 0 } });
	// @ts-expect-error: a migration returns the data
	playerData(storage, { template, migrations: [() => {}] });
	// @ts-expect-error: a key is a string
	playerData(storage, { template, key: (player) => player.UserId });
}
