import { Store } from "@rbxts/rill";

/** With `ReadonlyArray`, a snapshot has the very type that the library saves. */
export interface Data {
	gold: number;
	bag: ReadonlyArray<{ id: string; name: string }>;
	slots: Record<string, string | undefined>;
}

export const TEMPLATE: Data = { gold: 0, bag: [], slots: {} };

export type OnLoaded = (player: Player, data: Store<Data>) => void;
