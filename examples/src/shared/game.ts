import { ReplicatedStorage } from "@rbxts/services";

/** What everyone sees. */
export interface Arena {
	boss?: { name: string; health: number; maxHealth: number };
	/** The damage dealt so far, by player name. */
	scores: Record<string, number>;
	isWon: boolean;
}

export interface Item {
	id: string;
	name: "Potion" | "Whetstone";
}

/** What only one player sees. */
export interface Fighter {
	health: number;
	stamina: number;
	sharpness: number;
	bag: ReadonlyArray<Item>;
}

/** What the server shares, by name. */
export interface Shares {
	arena: Arena;
	fighter: Fighter;
}

/** What a client can ask for, by name. */
export interface Requests {
	attack: () => void;
	use: (id: string) => void;
}

export const FULL = 100;
export const ATTACK_COST = 30;

// A store copies what it is given, so these can be shared as templates.
export const EMPTY_ARENA: Arena = { scores: {}, isWon: false };
export const NEW_FIGHTER: Fighter = { health: FULL, stamina: FULL, sharpness: 0, bag: [] };

export function canAttack({ health, stamina }: Pick<Fighter, "health" | "stamina">): boolean {
	return health > 0 && stamina >= ATTACK_COST;
}

export const syncRemote = ReplicatedStorage.WaitForChild("Sync") as RemoteEvent;
