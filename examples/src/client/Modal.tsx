import { Child, Derivable, jsx, JSX, show } from "@rbxts/rill";
import { Theme } from "./theme";

interface ModalProps {
	readonly isOpen: Derivable<boolean>;
	readonly onClose: () => void;
	readonly children?: Child;
}

/** Its children belong to whoever made them, so they are still there when it opens again. */
export function Modal({ isOpen, onClose, children }: ModalProps): JSX.Element {
	return show(isOpen, () => (
		<textbutton
			Name="Modal"
			Text=""
			AnchorPoint={new Vector2(0.5, 0.5)}
			Position={UDim2.fromScale(0.5, 0.5)}
			Size={UDim2.fromOffset(320, 120)}
			BackgroundColor3={Theme.consume().panel}
			Activated={onClose}
		>
			{children}
		</textbutton>
	));
}
