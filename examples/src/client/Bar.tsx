import { Derivable, jsx, JSX, read, spring } from "@rbxts/rill";
import { Theme } from "./theme";

interface BarProps {
	readonly name: string;
	readonly order: number;
	readonly color: Color3;
	readonly text: Derivable<string>;
	/** How full it is, from 0 to 1. */
	readonly share: Derivable<number>;
}

export function Bar({ name, order, color, text, share }: BarProps): JSX.Element {
	const theme = Theme.consume();
	const width = spring(() => UDim2.fromScale(math.clamp(read(share), 0, 1), 1), 0.3);
	return (
		<frame Name={name} LayoutOrder={order} Size={new UDim2(1, 0, 0, 26)} BackgroundColor3={theme.panel}>
			<frame Name="Fill" Size={width} BackgroundColor3={color} BorderSizePixel={0} />
			<textlabel
				Name="Label"
				Text={text}
				TextColor3={theme.text}
				Size={UDim2.fromScale(1, 1)}
				BackgroundTransparency={1}
				ZIndex={2}
			/>
		</frame>
	);
}
