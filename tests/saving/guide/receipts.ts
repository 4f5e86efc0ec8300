import { PlayerData, Store, transaction } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { Data } from "./data";

const { NotProcessedYet, PurchaseGranted } = Enum.ProductPurchaseDecision;
const PRODUCTS = new Map([[1001, (data: Store<Data>) => (data.props.gold += 100)]]);

export function processReceipt(profiles: PlayerData<Data>, { PlayerId, ProductId, PurchaseId }: ReceiptInfo) {
	const [player, grant] = [Players.GetPlayerByUserId(PlayerId), PRODUCTS.get(ProductId)];
	if (!player || !grant) return NotProcessedYet;
	// An unfinished purchase is offered again at the join, before the data has loaded.
	while (player.Parent && !profiles.get(player)) task.wait();
	const data = profiles.get(player);
	if (!data) return NotProcessedYet;

	transaction(() => {
		if (data.props.receipts.some((id) => id === PurchaseId)) return;
		grant(data);
		data.push("receipts", PurchaseId);
		if (data.props.receipts.size() > 100) data.remove("receipts", 1);
	});
	return profiles.save(player) ? PurchaseGranted : NotProcessedYet;
}
