import { boundary, cleanup, create, effect, mount, show, state } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { named, namesIn } from "./screen";

const screen = (name = "Hud") => create("ScreenGui", { Name: name });

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("ends with its ScreenGui however the component gives it, but not when Rill takes that away", () => {
				const isOn = state(true);
				const components = [
					() => boundary(screen, () => undefined),
					() => show(isOn, () => screen()),
					() => () => isOn() && screen(),
					() => [screen(), screen()],
					() =>
						show(isOn, () => {
							const own = new Instance("ScreenGui");
							cleanup(() => own.Destroy());
							return own;
						}),
				];
				for (const component of components) {
					const playerGui = new Instance("Folder");
					let hasEnded = false;
					mount(() => {
						cleanup(() => (hasEnded = true));
						return component();
					}, playerGui);
					isOn(false);
					task.wait();
					isOn(true);
					task.wait();
					assert(!hasEnded && namesIn(playerGui) !== "");
					playerGui.ClearAllChildren();
					task.wait();
					assert(hasEnded);
				}
			});

			it("goes on while it has another ScreenGui, or if it began with none", () => {
				const [isOpen, playerGui] = [state(false), new Instance("Folder")];
				mount(() => [screen("Kept"), screen("Reset")], playerGui);
				mount(() => show(isOpen, () => screen("Shop")), playerGui);
				isOpen(true);
				for (const name of ["Reset", "Shop"]) playerGui.FindFirstChild(name)!.Destroy();
				task.wait();
				isOpen(false);
				isOpen(true);
				expect(namesIn(playerGui)).to.equal("Kept Shop");
			});

			it("shows no ScreenGui for a script that has gone [host]", () => {
				const [isOpen, playerGui] = [state(false), new Instance("Folder")];
				let character: Instance | undefined;
				for (const _ of $range(1, 3)) {
					character?.Destroy();
					host.runScript((own) => {
						character = own;
						mount(() => show(isOpen, () => screen()), playerGui);
					});
				}
				isOpen(true);
				assertSame([namesIn(playerGui), isOpen.callbacks.size()], ["Hud", 1]);
			});

			it("ends at once in a target that is already destroyed", () => {
				const [gold, target] = [state(0), new Instance("Folder")];
				target.Destroy();
				mount(() => [effect(() => gold()), named("Hud")][1] as Frame, target);
				expect(gold.callbacks.size()).to.equal(0);
			});
		});
	}
};
