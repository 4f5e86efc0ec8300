import { createCollection } from "@rbxts/lapis";
import { playerData } from "@rbxts/rill";
import { template } from "./data";

export const profiles = playerData(createCollection("GuestDocuments", { defaultData: {} }), { template });
