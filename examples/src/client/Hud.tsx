import { each, entries, jsx, JSX, linger, Readable, show, Store, tween } from "@rbxts/rill";
import { Arena, canAttack, Fighter, FULL, Item } from "../shared/game";
import { Bar } from "./Bar";
import { client } from "./client";

const ROW = new UDim2(1, 0, 0, 26);

/** A used item fades out before its button goes. */
function itemButton(item: Readable<Pick<Item, "id" | "name">>, index: Readable<number>): JSX.Element {
	const isPresent = linger(0.3);
	const fade = tween(() => (isPresent() ? 0 : 1), { duration: 0.3 });
	return (
		<textbutton
			Name={item().name}
			Text={`Use ${item().name}`}
			LayoutOrder={index.map((place) => 10 + place)}
			Size={ROW}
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

export function Hud({ arena, fighter }: { arena: Store<Arena>; fighter: Store<Fighter> }): JSX.Element {
	const me = fighter.props;
	return (
		<frame
			Name="Hud"
			// The chat window covers the top left, and the player list the top right.
			AnchorPoint={new Vector2(1, 0.5)}
			Position={new UDim2(1, -20, 0.6, 0)}
			Size={UDim2.fromOffset(260, 400)}
			BackgroundTransparency={1}
		>
			<uilistlayout Padding={new UDim(0, 4)} SortOrder="LayoutOrder" />
			{show(arena.bind("boss"), (boss) => (
				<Bar
					name="Boss"
					order={1}
					color={new Color3(0.6, 0.2, 0.7)}
					text={() => `${boss().name} ${boss().health}/${boss().maxHealth}`}
					share={() => boss().health / boss().maxHealth}
				/>
			))}
			{show(arena.bind("isWon"), () => (
				<textlabel Name="Victory" Text="Victory!" LayoutOrder={1} Size={ROW} />
			))}
			<Bar
				name="Health"
				order={2}
				color={new Color3(0.8, 0.2, 0.2)}
				text={fighter.format("Health {health}")}
				share={() => me.health / FULL}
			/>
			<Bar
				name="Stamina"
				order={3}
				color={new Color3(0.2, 0.6, 0.3)}
				text={fighter.format("Stamina {stamina}")}
				share={() => me.stamina / FULL}
			/>
			<textbutton
				Name="Attack"
				Text="Attack"
				LayoutOrder={4}
				Size={ROW}
				Active={() => canAttack(me)}
				TextTransparency={() => (canAttack(me) ? 0 : 0.6)}
				Activated={() => client.send("attack")}
			/>
			{each(me.bag, itemButton)}
			{entries(arena.bind("scores"), (score, name) => (
				<textlabel Name="Score" Text={() => `${name} dealt ${score()}`} LayoutOrder={100} Size={ROW} />
			))}
		</frame>
	);
}
