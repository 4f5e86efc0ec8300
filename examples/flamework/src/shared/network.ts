import { Networking } from "@flamework/networking";
import { ReplicatedStorage } from "@rbxts/services";

interface ToServer {
	cheer: Networking.Unreliable<() => void>;
}

interface ToClient {
	cheered(fan: Player): void;
}

interface Questions {
	/** Moves the player's coins to their account, and gives its balance. */
	bank(): number;
}

export const GameEvents = Networking.createEvent<ToServer, ToClient>();
export const GameFunctions = Networking.createFunction<Questions, object>();

/** What Rill shares: the coins that each player carries, by name. */
export interface Shares {
	purses: Record<string, number | undefined>;
}

export const syncRemote = ReplicatedStorage.WaitForChild("Sync") as RemoteEvent;
