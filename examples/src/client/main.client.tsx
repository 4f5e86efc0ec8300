import { boundary, jsx, JSX, mount, show, state, store } from "@rbxts/rill";
import { Players } from "@rbxts/services";
import { EMPTY_ARENA, NEW_FIGHTER } from "../shared/game";
import { client } from "./client";
import { Hud } from "./Hud";
import { Modal } from "./Modal";
import { DARK, Theme } from "./theme";

const arena = store(EMPTY_ARENA);
const fighter = store(NEW_FIGHTER);

client.receive("arena", arena);
client.receive("fighter", fighter);

const isHelpOpen = state(true);

function Game(): JSX.Element {
	return [
		show(client.ready("fighter"), () => <Hud arena={arena} fighter={fighter} />),
		<textbutton
			Name="Help"
			Text="?"
			Position={new UDim2(1, -50, 1, -50)}
			Size={UDim2.fromOffset(30, 30)}
			Activated={() => isHelpOpen(true)}
		/>,
		<Modal isOpen={isHelpOpen} onClose={() => isHelpOpen(false)}>
			<textlabel
				Name="Rules"
				Text="Attack the boss, and use what it drops. Click to close."
				TextColor3={Theme.consume().text}
				TextWrapped={true}
				Size={UDim2.fromScale(1, 1)}
				BackgroundTransparency={1}
			/>
		</Modal>,
	];
}

function ErrorScreen(problem: unknown, retry: () => void): JSX.Element {
	warn(problem);
	return (
		<textbutton
			Text="Something broke. Click to try again."
			Position={UDim2.fromScale(0.3, 0.45)}
			Size={UDim2.fromScale(0.4, 0.1)}
			Activated={retry}
		/>
	);
}

mount(
	() => (
		<screengui Name="BossRush" ResetOnSpawn={false}>
			<Theme.Provider value={DARK}>{() => boundary(Game, ErrorScreen)}</Theme.Provider>
		</screengui>
	),
	Players.LocalPlayer.WaitForChild("PlayerGui"),
);
