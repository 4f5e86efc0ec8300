import { computed, jsx, JSX, linger, Readable, snapshot, state, Store, tween, virtualList } from "@rbxts/rill";
import { Fighter, Item } from "../shared/game";
import { client } from "./client";
import { Theme } from "./theme";

const SEARCH_HEIGHT = 26;
const CELL = new Vector2(120, 40);

function isBefore(a: Item, b: Item): boolean {
	return a.name === b.name ? a.id < b.id : a.name < b.name;
}

/** A used item fades out before its button goes. */
function ItemButton(item: Readable<Item>): JSX.Element {
	const isPresent = linger(0.3);
	const fade = tween(() => (isPresent() ? 0 : 1), { duration: 0.3 });
	return (
		<textbutton
			Name={item().name}
			Text={`Use ${item().name}`}
			Size={UDim2.fromScale(1, 1)}
			Active={isPresent}
			BackgroundTransparency={fade}
			TextTransparency={fade}
			Activated={() => {
				const reply = client.request("use", item().id);
				if (!reply.ok) print(`Could not use it: ${reply.reason ?? reply.problem}.`);
			}}
		/>
	);
}

/** A searchable grid of the fighter's items, sorted by name. Only the buttons in view exist. */
export function Bag({ fighter, order }: { fighter: Store<Fighter>; order: number }): JSX.Element {
	const query = state("");
	// A snapshot is plain tables, which sort far faster than the store's proxies. Typing does not sort again.
	const sorted = computed(() => [...snapshot(fighter.props.bag)].sort(isBefore));
	const found = computed(() => {
		const wanted = query().lower();
		return sorted().filter((item) => item.name.lower().find(wanted, 1, true)[0] !== undefined);
	});

	return (
		<frame Name="Bag" LayoutOrder={order} Size={new UDim2(1, 0, 0, 160)} BackgroundColor3={Theme.consume().panel}>
			<textbox
				Name="Search"
				PlaceholderText="Search the bag"
				Text={query}
				TextChanged={query}
				Size={new UDim2(1, 0, 0, SEARCH_HEIGHT)}
			/>
			<scrollingframe
				Position={UDim2.fromOffset(0, SEARCH_HEIGHT)}
				Size={new UDim2(1, 0, 1, -SEARCH_HEIGHT)}
				BackgroundTransparency={1}
			>
				{virtualList(found, ItemButton, { size: CELL, gap: 4, key: (item) => item.id })}
			</scrollingframe>
		</frame>
	);
}
