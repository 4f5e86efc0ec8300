import { cleanup } from "@rbxts/rill";

export = () => {
	afterEach(() => cleanup());
};
