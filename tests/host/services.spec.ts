import { Debris, TweenService, Workspace } from "@rbxts/services";
import { assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { add, play, stopServers } from "./servers";

const LINEAR = Enum.EasingStyle.Linear;

export = () => {
	describe("[host]", () => {
		afterEach(stopServers);

		it("moves every clock with its own", () => {
			const clocks = [os.time, tick, () => DateTime.now().UnixTimestamp, () => Workspace.GetServerTimeNow()];
			const [before, today] = [clocks.map((clock) => clock()), os.date("!%x")];
			host.frame(86400);
			clocks.forEach((clock, index) => expect(clock() - before[index]).to.be.near(86400, 0.01));
			expect(os.date("!%x")).never.to.equal(today);
			task.wait();
		});

		it("plays a tween with its delay, repeats and way back", () => {
			const [value, seen] = [new Instance("NumberValue"), new Array<defined>()];
			const tween = TweenService.Create(value, new TweenInfo(1, LINEAR, Enum.EasingDirection.In, 1, true, 0.5), {
				Value: 8,
			});
			tween.Completed.Connect((state) => seen.push(state.Name));
			tween.Play();
			for (const seconds of [0.25, 0.5, 0.75, 0.75, 1.25, 2]) {
				host.frame(seconds);
				seen.push(value.Value);
			}
			assertSame(seen, [0, 2, 8, 2, 4, "Completed", 0]);
		});

		it("pauses a tween, and cancels it for a newer one of the same property", () => {
			const frame = new Instance("Frame");
			const [first, second] = [160, 0].map((x) =>
				TweenService.Create(frame, new TweenInfo(1, LINEAR), { Position: UDim2.fromOffset(x, 0) }),
			);
			for (const step of [() => first.Play(), () => first.Pause(), () => first.Play(), () => second.Play()]) {
				step();
				host.frame(0.25);
			}
			assertSame([first.PlaybackState, frame.Position.X.Offset], [Enum.PlaybackState.Cancelled, 60]);
			second.Cancel();
			assertThrows(() => TweenService.Create(frame, new TweenInfo(), untyped({ Position: 1 })), "type mismatch");
			assertThrows(() => TweenService.Create(frame, new TweenInfo(), untyped({ Place: 1 })), "no property named");
		});

		it("eases without a jump in any style", () => {
			for (const style of Enum.EasingStyle.GetEnumItems()) {
				const at = (step: number) => TweenService.GetValue(step / 1000, style, Enum.EasingDirection.Out);
				for (const step of $range(1, 1000)) expect(at(step)).to.be.near(at(step - 1), 0.05);
			}
			expect(TweenService.GetValue(0.25, Enum.EasingStyle.Quad, Enum.EasingDirection.InOut)).to.equal(0.125);
		});

		it("destroys debris after the script that added it has ended", () => {
			const part = add("Part", "Shell", Workspace);
			host.runScript(() => Debris.AddItem(part, 1)).Destroy();
			task.wait(0.9);
			expect(part.Parent).to.equal(Workspace);
			task.wait(0.2);
			expect(part.Parent).to.equal(undefined);
		});

		it("calls render steps by priority, on a client alone", () => {
			const server = play();
			const [run, heard] = [server.join("Ann").game.GetService("RunService"), new Array<string>()];
			run.BindToRenderStep("late", 200, () => heard.push("late"));
			run.BindToRenderStep("early", 100, () => heard.push("early"));
			host.frame();
			run.UnbindFromRenderStep("early");
			host.frame();
			assertSame(heard, ["early", "late", "late"]);
			assertThrows(() => server.game.GetService("RunService").BindToRenderStep("no", 1, print), "client");
		});

		it("hands an input to bound actions until one sinks it", () => {
			const { game: own } = play().join("Ann");
			const [actions, input, heard] = [
				own.GetService("ContextActionService"),
				own.GetService("UserInputService"),
				new Array<string>(),
			];
			const hear = (name: string, phase: Enum.UserInputState) => {
				heard.push(`${name} ${phase.Name}`);
				return name === "high" ? Enum.ContextActionResult.Pass : undefined;
			};
			actions.BindActionAtPriority("high", hear, false, 3000, Enum.KeyCode.E);
			for (const name of ["old", "new"]) actions.BindAction(name, hear, false, Enum.KeyCode.E);
			actions.BindAction("other", hear, false, Enum.KeyCode.Q);
			const key = { KeyCode: Enum.KeyCode.E } as InputObject;
			host.fire(input.InputBegan, key);
			expect(input.IsKeyDown(Enum.KeyCode.E)).to.equal(true);
			actions.UnbindAction("new");
			host.fire(input.InputEnded, key);
			assertSame(
				[heard, input.IsKeyDown(Enum.KeyCode.E)],
				[["high Begin", "new Begin", "high End", "old End"], false],
			);
		});

		it("plays a sound for the length that it is given", () => {
			const [sound, heard] = [new Instance("Sound"), new Array<string>()];
			for (const event of ["Played", "Stopped", "Ended"] as const) sound[event].Connect(() => heard.push(event));
			host.set(sound, "TimeLength", 1);
			sound.Play();
			sound.Stop();
			task.wait(0.5);
			sound.Play();
			task.wait(0.7);
			expect(sound.IsPlaying).to.equal(true);
			task.wait(0.5);
			assertSame([heard, sound.Playing], [["Played", "Stopped", "Played", "Ended"], false]);
		});

		it("keeps a memory category for each thread", () => {
			const { getmemorycategory } = debug as unknown as { getmemorycategory: () => string };
			debug.setmemorycategory("Shop");
			const own = getmemorycategory();
			expect(coroutine.wrap(getmemorycategory)()).never.to.equal("Shop");
			debug.resetmemorycategory();
			assertSame([own, getmemorycategory() === own], ["Shop", false]);
		});
	});
};
