import { create, each, effect, inspect, mount, named, resource, show, spring, state, step, tween } from "@rbxts/rill";
import { assertMentions, assertSame } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";

function explain(subject: () => unknown) {
	const lines = new Array<string>();
	return { lines, stop: inspect.why(subject, (line) => lines.push(line)) };
}

export = () => {
	it("names a resource's input, when a load starts and when it lands", () => {
		const id = named("id", state(1));
		const avatar = resource(
			() => id() * 10,
			(value) => task.wait() && value,
		);
		const { lines, stop } = explain(effect(() => [avatar.data(), avatar.loading()]));
		task.wait(0.1);
		id(2);
		task.wait(0.1);
		stop();
		expect(lines.size()).to.equal(3);
		assertMentions(lines[0], "resource ", "features.spec:", "(input 10)");
		for (const line of [lines[1], lines[2]]) assertMentions(line, "state id went from 1 to 2", "resource ");
		assertMentions(inspect.graph(avatar.data), "state id = 2", "resource ");
	});

	for (const mode of SIGNAL_MODES) {
		it(`covers the bindings in a mount's rows and branches, ${mode.name}`, () => {
			mode.enter();
			const title = named("title", state("a"));
			const label = () => create("TextLabel", { Text: title });
			const unmount = mount(
				() => [each([1, 2], label), show(true, label), () => label()],
				new Instance("Folder"),
			);
			const { lines, stop } = explain(unmount);
			title("b");
			stop();
			unmount();
			mode.leave();
			assertSame(lines, table.create(4, 'effect TextLabel.Text reran: state title went from "a" to "b"'));
		});
	}

	it("shows a spring or tween as that, with its goal", () => {
		step(0);
		const goal = named("goal", state(0));
		const [x, fade] = [named("x", spring(goal)), tween(goal)];
		const { lines, stop } = explain(
			named(
				"draw",
				effect(() => fade()),
			),
		);
		goal(100);
		assertSame([tostring(x), tostring(fade)], ["Spring x(0, goal 100)", "Tween(0, goal 100)"]);
		assertSame(inspect.graph(x).split("\n    "), [
			"flowchart LR",
			'n1("spring x = 0 (goal 100)")',
			'n2("state goal = 100")',
			"n2 --> n1",
		]);
		assertMentions(inspect.graph(goal), "spring x = 0", "tween = 0", "effect draw");
		step(0.5);
		stop();
		x.destroy();
		fade.destroy();
		assertSame(lines, ["effect draw reran: tween went from 0 to 50 (goal 100)"]);
	});
};
