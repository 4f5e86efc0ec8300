import { effect, spring, state, step, tween } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows } from "../support/assert";
import { freshRill, host } from "../support/host";
import { directRemote } from "../support/network";
import { record } from "../support/record";
import { anything } from "../sync/asking";

export = () => {
	it("moves with Heartbeat", () => {
		const rill = freshRill();
		const goal = rill.state(0);
		const value = rill.tween(goal, { duration: 0.1 });
		goal(1);
		task.wait(0.3);
		expect(value()).to.equal(1);
	});

	it("has one connection, and only while something moves or lingers [host]", () => {
		const rill = freshRill();
		const before = host.heartbeats();
		const [goal, isOpen] = [rill.state(0), rill.state(true)];
		rill.spring(goal, 0.1);
		rill.tween(goal, { duration: 0.1 });
		rill.show(isOpen, () => rill.linger(1));
		const counts = [host.heartbeats()];
		for (const change of [() => goal(1), () => task.wait(1), () => isOpen(false), () => task.wait(1.1)]) {
			change();
			counts.push(host.heartbeats());
		}
		assertSame(
			counts.map((count) => count - before),
			[0, 1, 0, 1, 0],
		);
	});

	it("counts time once when it goes idle in every frame [host]", () => {
		const remote = directRemote();
		let runs = 0;
		const server = freshRill().syncServer(remote);
		server.handle("count", anything, () => (runs += 1), { rate: 10, burst: 1 });
		remote.OnServerEvent.fire("ann", "rill");
		for (const _ of $range(1, 300)) {
			task.wait();
			remote.OnServerEvent.fire("ann", 3, "count", 1, 1);
		}
		server.destroy();
		expect(runs).to.be.near(50, 3);
	});

	it("leaves Heartbeat from the first step on [host]", () => {
		const rill = freshRill();
		const before = host.heartbeats();
		const goal = rill.state(0);
		const value = rill.tween(goal);
		goal(100);
		rill.step(0.25);
		task.wait(0.5);
		assertSame([value(), host.heartbeats()], [25, before]);
	});

	it("stops a motion whose value cannot be made, and goes on with the rest [host]", () => {
		const goal = state(0);
		const healthy = tween(goal);
		step(0);
		goal(4);
		// Lune refuses an offset that does not fit in 32 bits.
		const wild = spring(new UDim(0, 2 ** 31 - 1));
		wild.impulse(new UDim(0, 2 ** 31 - 1));
		assertThrows(() => step(0.25));
		step(0.25);
		const seen = record(goal);
		goal(5);
		assertSame([healthy(), seen], [2, [4, 5]]);
	});

	it("updates a frame as one batch, and goes on after an error", () => {
		const goal = state(0);
		const [a, b] = [tween(goal), tween(goal)];
		const seen = record(() => `${a()} ${b()}`);
		effect(() => a() === 2 && error("broke"));
		step(0);
		goal(4);
		assertThrows(() => step(0.5), "broke");
		step(0.5);
		assertSame(seen, ["0 0", "2 2", "4 4"]);
		assertRefused(() => step(-1), "step", "seconds");
	});
};
