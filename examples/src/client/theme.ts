import { context } from "@rbxts/rill";

export const DARK = { panel: new Color3(0.1, 0.1, 0.1), text: new Color3(1, 1, 1) };

export const Theme = context({ panel: new Color3(1, 1, 1), text: new Color3(0, 0, 0) });
