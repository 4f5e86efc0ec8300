import { assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { add, play, stopServers } from "./servers";

function place<C extends "Frame" | "ScrollingFrame">(
	className: C,
	parent: Instance | undefined,
	width: number,
	height: number,
) {
	const made = add(className, className, parent);
	made.Size = UDim2.fromOffset(width, height);
	return made;
}

function assertAt(value: Vector2, x: number, y: number) {
	assertSame([value.X, value.Y], [x, y]);
}

export = () => {
	describe("[host]", () => {
		beforeEach(() => host.setDeferred(false));
		afterEach(() => {
			stopServers();
			host.setDeferred();
		});

		it("follows Size, Position, AnchorPoint and UIScale on a screen of 1280 by 720", () => {
			const panel = add("Frame", "Panel", add("Folder", "Folder", add("ScreenGui", "Screen")));
			panel.Size = new UDim2(0.5, 0, 0, 100);
			panel.Position = UDim2.fromScale(0.5, 0.5);
			panel.AnchorPoint = new Vector2(0.5, 0.5);
			const child = place("Frame", panel, 10, 20);
			child.Position = UDim2.fromOffset(5, 5);
			assertAt(panel.AbsolutePosition, 320, 310);
			add("UIScale", "Scale", panel).Scale = 2;
			assertAt(panel.AbsoluteSize, 1280, 200);
			assertAt(child.AbsoluteSize, 20, 40);
			assertAt(child.AbsolutePosition, 10, 270);
			panel.Parent = undefined;
			assertAt(child.AbsoluteSize, 0, 0);
		});

		it("fires a signal for each change that reaches an object, and for no other", () => {
			const [screen, panel] = [add("ScreenGui", "Screen"), add("Frame", "Panel")];
			const [child, widths] = [add("Frame", "Child", panel), new Array<number>()];
			panel.Size = child.Size = UDim2.fromScale(0.5, 1);
			child.GetPropertyChangedSignal("AbsoluteSize").Connect(() => widths.push(child.AbsoluteSize.X));
			panel.Parent = screen;
			panel.Position = UDim2.fromOffset(9, 9);
			host.set(screen, "AbsoluteSize", new Vector2(400, 800));
			const scale = add("UIScale", "Scale", panel);
			scale.Scale = 2;
			scale.Destroy();
			host.set(panel, "AbsoluteSize", new Vector2(50, 50));
			panel.Size = UDim2.fromOffset(20, 20);
			assertSame(widths, [320, 100, 200, 100, 25, 10]);
			assertThrows(() => ((child as { AbsoluteSize: Vector2 }).AbsoluteSize = Vector2.one), "read only");
		});

		it("scrolls a canvas within its range, and keeps it there as that changes", () => {
			const frame = place("ScrollingFrame", add("ScreenGui", "Screen"), 200, 100);
			const row = place("Frame", frame, 10, 10);
			frame.CanvasSize = UDim2.fromOffset(0, 1000);
			assertAt(frame.AbsoluteWindowSize, 188, 100);
			assertAt(frame.AbsoluteCanvasSize, 188, 1000);
			frame.CanvasPosition = new Vector2(50, 5000);
			assertAt(frame.CanvasPosition, 0, 900);
			assertAt(row.AbsolutePosition, 0, -900);
			frame.CanvasSize = UDim2.fromOffset(0, 300);
			assertAt(frame.CanvasPosition, 0, 200);
			host.set(frame, "CanvasPosition", new Vector2(0, -30));
			assertAt(frame.CanvasPosition, 0, -30);
		});

		it("makes an automatic canvas as large as its children", () => {
			const frame = place("ScrollingFrame", undefined, 200, 100);
			frame.CanvasSize = new UDim2();
			frame.AutomaticCanvasSize = Enum.AutomaticSize.Y;
			frame.CanvasPosition = new Vector2(0, 50);
			assertAt(frame.CanvasPosition, 0, 0);
			const content = place("Frame", frame, 100, 400);
			frame.CanvasPosition = new Vector2(0, 500);
			assertAt(frame.CanvasPosition, 0, 300);
			content.Destroy();
			assertAt(frame.CanvasPosition, 0, 0);
		});

		it("gives one TextBox of a client the focus, until it leaves", () => {
			const { game: own } = play().join("Ann");
			const [input, heard] = [own.GetService("UserInputService"), new Array<string>()];
			const boxes = ["a", "b"].map((name) => add("TextBox", name, own.FindFirstChild("PlayerGui", true)));
			for (const box of boxes) {
				box.Focused.Connect(() => heard.push(`+${box}`));
				box.FocusLost.Connect((isEntered) => heard.push(`-${box} ${isEntered}`));
			}
			boxes[0].CaptureFocus();
			boxes[0].ReleaseFocus(true);
			for (const box of boxes) box.CaptureFocus();
			assertSame([input.GetFocusedTextBox(), boxes[0].IsFocused(), boxes[1].Text], [boxes[1], false, ""]);
			boxes[1].Parent = undefined;
			assertSame(heard, ["+a", "-a true", "+a", "-a false", "+b", "-b false"]);
			expect(input.GetFocusedTextBox()).to.equal(undefined);
		});

		it("tells objects of the gamepad's selection, and drops one that leaves", () => {
			const [service, heard] = [game.GetService("GuiService"), new Array<string>()];
			const list = add("Frame", "List", add("ScreenGui", "Screen"));
			const [a, b] = ["a", "b"].map((name) => add("TextButton", name, list));
			a.SelectionLost.Connect(() => heard.push("-a"));
			b.SelectionGained.Connect(() => heard.push("+b"));
			list.SelectionChanged.Connect((_, from, to) => heard.push(`${from}>${to}`));
			service.SelectedObject = a;
			service.SelectedObject = b;
			b.Parent = undefined;
			assertSame([heard, service.SelectedObject], [["nil>a", "-a", "+b", "a>b"]]);
		});
	});
};
