import { cleanup } from "@rbxts/rill";

/** Calls `fn` at an interval, until the current owner ends. */
export function every(seconds: number, fn: () => void): void {
	const thread = task.spawn(() => {
		while (true) {
			task.wait(seconds);
			fn();
		}
	});
	cleanup(thread);
}
