import { entries, jsx, JSX, show, Store } from "@rbxts/rill";
import { Arena, canAttack, Fighter, FULL } from "../shared/game";
import { Bag } from "./Bag";
import { Bar } from "./Bar";
import { client } from "./client";

const ROW = new UDim2(1, 0, 0, 26);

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
			<Bag fighter={fighter} order={5} />
			{entries(arena.bind("scores"), (score, name) => (
				<textlabel Name="Score" Text={() => `${name} dealt ${score()}`} LayoutOrder={100} Size={ROW} />
			))}
		</frame>
	);
}
