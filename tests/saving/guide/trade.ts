import { PlayerData, transaction } from "@rbxts/rill";
import { Data } from "./data";

/** Throws if the sale is off. Otherwise it says whether both sides of it are saved. */
export function sell(profiles: PlayerData<Data>, seller: Player, buyer: Player, id: string, price: number) {
	transaction(() => {
		const [from, to] = [profiles.get(seller), profiles.get(buyer)];
		if (!from || !to) error("Both players must be here.");
		const item = from.remove("bag", (row) => row.id === id);
		if (!item || price < 0 || to.props.gold < price) error("The sale is off.");
		to.push("bag", item);
		to.props.gold -= price;
		from.props.gold += price;
	});
	const isSellerSaved = profiles.save(seller);
	return profiles.save(buyer) && isSellerSaved;
}
