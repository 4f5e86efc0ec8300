import "./development";
import React from "@rbxts/react";
import { createLegacyRoot, createRoot } from "@rbxts/react-roblox";
import { forReact } from "@rbxts/rill";

export const { useSource, useSourceBinding } = forReact(React);
export const h = React.createElement;

// In development, a concurrent root calls a component twice for one render.
export const ROOTS = [
	{ kind: "concurrent", makeRoot: createRoot, once: 2 },
	{ kind: "legacy", makeRoot: createLegacyRoot, once: 1 },
];

export function settle() {
	for (const _ of $range(1, 4)) task.wait();
}

export function label(value: unknown) {
	return h("TextLabel", { Text: tostring(value) });
}

export function renderIn(makeRoot: typeof createRoot) {
	return (element: React.Element) => {
		const folder = new Instance("Folder");
		const tree = makeRoot(folder);
		const again = (replacement: React.Element) => {
			tree.render(replacement);
			settle();
		};
		again(element);
		/** The text of every label, sorted, as it is now. */
		const shown = () =>
			folder
				.GetDescendants()
				.mapFiltered((each) => (each.IsA("TextLabel") ? each.Text : undefined))
				.sort()
				.join(" ");
		const text = () => {
			settle();
			return shown();
		};
		return { shown, text, again, unmount: () => [tree.unmount(), settle()] };
	};
}
