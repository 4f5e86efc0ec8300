import type { TestClient, TestServer } from "@rbxts/rill/testing";
import { host } from "../support/host";

const started = new Array<TestServer>();

/** A server that `stopServers` will shut down. */
export function play() {
	const server = host.play();
	started.push(server);
	return server;
}

export function stopServers() {
	host.setLatency(0);
	for (const server of started) server.shutdown();
	started.clear();
}

export function add<C extends keyof CreatableInstances>(className: C, name: string, parent?: Instance) {
	const made = new Instance(className);
	made.Name = name;
	made.Parent = parent;
	return made as CreatableInstances[C];
}

/** Adds a script of some Luau. */
export function addScript<C extends "Script" | "LocalScript" | "ModuleScript">(
	className: C,
	source: string,
	parent?: Instance,
) {
	const made = add(className, className) as Instance;
	(made as unknown as { Source: string }).Source = source;
	made.Parent = parent;
	return made as CreatableInstances[C];
}

export function find<T extends Instance = Instance>(side: TestClient | TestServer, name: string) {
	return side.game.FindFirstChild(name, true) as T;
}

export function localPlayer(client: TestClient) {
	return client.game.GetService("Players").LocalPlayer;
}

/** Luau that adds a word to its machine's `notes`. They are kept where they do not replicate. */
export function note(expression: string) {
	return `do local book = game:GetService("ServerStorage")
		book:SetAttribute("notes", (book:GetAttribute("notes") or "") .. " " .. tostring(${expression})) end;`;
}

export function notes(side: TestClient | TestServer) {
	return ((side.game.GetService("ServerStorage").GetAttribute("notes") ?? "") as string).sub(2);
}

/** What a module of some Luau gives on a machine. */
export function evaluate(side: TestClient | TestServer, source: string) {
	return side.require(addScript("ModuleScript", source, side.game.GetService("ServerStorage")));
}
