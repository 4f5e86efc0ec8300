/** What the specs of Instances share. */

import { create } from "@rbxts/rill";

export function named(name: string) {
	return create("Frame", { Name: name });
}

export function namesIn(parent: unknown) {
	return (parent as Instance)
		.GetChildren()
		.map((child) => child.Name)
		.sort()
		.join(" ");
}

export function isDestroyed(instance: Instance) {
	if (instance.Parent) return false;
	const [canMove] = pcall(() => (instance.Parent = new Instance("Folder")));
	if (canMove) instance.Parent = undefined;
	return !canMove;
}
