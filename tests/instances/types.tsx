/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import * as Rill from "@rbxts/rill";
import {
	action,
	boundary,
	changed,
	Child,
	Context,
	create,
	Derivable,
	each,
	entries,
	Fragment,
	fromProperty,
	hydrate,
	jsx,
	JSX,
	match,
	portal,
	Props,
	read,
	show,
	spring,
	State,
	state,
	tween,
} from "@rbxts/rill";
import { exactly } from "../support/exactly";

export function infersFromTheClass(humanoid: Humanoid) {
	const button = create("TextButton", { Activated: (_, clicks) => exactly<number>()(clicks) });
	exactly<TextButton>()(button);
	exactly<Humanoid>()(hydrate(humanoid, { WalkSpeed: state(16) }));
	exactly<number>()(fromProperty(humanoid, "Health").get());
	create("TextBox", { children: [action((box: TextBox) => box.CaptureFocus()), changed("Text", state(""))] });

	exactly<number>()(spring(state(0)).get());
	exactly<number>()(spring(0).get());
	exactly<number>()(tween(() => (humanoid.Sit ? 1 : 0)).get());
	exactly<UDim2>()(spring(state(new UDim2())).get());

	const everyClassHasATag: keyof JSX.IntrinsicElements = "" as Lowercase<keyof CreatableInstances>;
	const qualified: Rill.JSX.Element = <textlabel Text={everyClassHasATag} />;
	return qualified;
}

export function refusesMistakes() {
	// @ts-expect-error: no such class
	create("Fram", {});
	// @ts-expect-error: no such property
	create("Frame", { Text: "a" });
	// @ts-expect-error: read-only
	create("Frame", { AbsoluteSize: Vector2.one });
	// @ts-expect-error: a method
	create("Frame", { Destroy: () => {} });
	// @ts-expect-error: the wrong type
	create("Frame", { Size: state(5) });
	// @ts-expect-error: no such property to watch
	create("Frame", { children: changed("Text", state("")) });
	// @ts-expect-error: cannot be animated
	spring(state("text"));
	return [
		// @ts-expect-error: no such tag
		<fram />,
		// @ts-expect-error: no such property
		<frame Text="a" />,
		// @ts-expect-error: text is no child
		<frame>text</frame>,
	];
}

export function infersInComponents(
	Theme: Context<string>,
	flag: Derivable<boolean>,
	target: Derivable<Player | undefined>,
) {
	entries(new Set<string>(), (value, key) => [exactly<true>()(value()), exactly<string>()(key)]);
	show(target, (player) => exactly<Player>()(player()));
	exactly<boolean>()(read(flag));
	return [
		<textbox>{changed("Text", (text) => exactly<string>()(text))}</textbox>,
		<textbox AbsoluteSizeChanged={(size) => exactly<Vector2>()(size)} ref={(box) => exactly<TextBox>()(box)}>
			<uicorner />
			{changed("Text", (text) => exactly<string>()(text))}
		</textbox>,
		<numbervalue>{changed("Value", (value) => exactly<number>()(value))}</numbervalue>,
		// @ts-expect-error: no such item
		<textbox TextXAlignment="Middle" />,
		<Theme.Provider value="a">
			{/* @ts-expect-error: built too early */}
			<frame />
		</Theme.Provider>,
		// @ts-expect-error: the same
		<Theme.Provider value="a">{show(flag, Fragment as () => Child)}</Theme.Provider>,
	];
}

function Button(props: Props<TextButton> & { children?: Child }) {
	return <textbutton {...props}>{props.children}</textbutton>;
}

function Panel(props: { children?: Child; title: string } & Props<Frame>) {
	return <frame Name={props.title}>{props.children}</frame>;
}

export function takesFlowAsChildren(
	isOpen: State<boolean>,
	flag: Derivable<boolean>,
	tab: State<"bag" | "shop">,
	target: Instance,
) {
	const Icon = () => <imagelabel />;
	return [
		<Button>{changed("Text", (text) => exactly<string>()(text))}</Button>,
		<Panel title="Bag">{changed("AbsoluteSize", (size) => exactly<Vector2>()(size))}</Panel>,
		<Button>{show(isOpen, Icon)}</Button>,
		<Button>{show(flag, () => create("Frame", {}))}</Button>,
		<Button>
			{show(
				isOpen,
				() => (
					<frame />
				),
				() => (
					<textlabel />
				),
			)}
		</Button>,
		<Button>{show(isOpen, () => show(flag, () => <frame />))}</Button>,
		<Button>{match(tab, { bag: () => <frame /> })}</Button>,
		<Button>{match(tab, { bag: Icon }, Icon)}</Button>,
		<Button>{each(["a"], () => show(isOpen, Icon))}</Button>,
		<Button>
			{entries(new Set<string>(), () => (
				<frame />
			))}
		</Button>,
		<Button>
			{boundary(Icon, () => (
				<frame />
			))}
		</Button>,
		<Button>{() => isOpen() && <frame />}</Button>,
		<Panel title="Shop">
			<uicorner />
			{show(isOpen, Icon)}
			{match(tab, { shop: Icon })}
			{portal(target, show(isOpen, Icon))}
		</Panel>,
		Button({ children: show(isOpen, Icon) }),
		Button({ children: [show(isOpen, () => create("Frame", {}))] }),
		<textbox>{show(isOpen, Icon, () => action((box) => box.CaptureFocus()))}</textbox>,
		// @ts-expect-error: another class's action
		<Button>{action((box: TextBox) => box.CaptureFocus())}</Button>,
		// @ts-expect-error: text is no child
		<Button>{show(isOpen, () => "text")}</Button>,
	];
}

export function inferredCases(tab: Rill.State<"shop" | "bag">) {
	const page = match(tab, { shop: () => create("Frame", {}), bag: () => create("TextLabel", {}) });
	const pages: ReadonlyArray<Frame | TextLabel> = page();
	// @ts-expect-error: no such tab
	match(tab, { shop: () => 1, bga: () => 2 });
	const text = match(tab, { shop: () => "text" });
	// @ts-expect-error: text is no child
	return [pages, <frame>{page}</frame>, <frame>{text}</frame>];
}
