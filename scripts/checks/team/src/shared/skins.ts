import { store } from "@rbxts/rill";
import Sift from "@rbxts/sift";

export const profile = store({ skins: ["a", "b"] });

/** The mistake that the lint rule must find. */
export function buy(skin: string) {
	profile.props.skins = Sift.Array.concat(profile.props.skins, [skin]);
}
