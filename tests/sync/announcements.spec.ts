import { state, step, store, syncClient, syncServer } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { directRemote } from "../support/network";

/** A client whose packets take `seconds` to arrive, or get lost while `isLossy`. */
function slowClient(remote: ReturnType<typeof directRemote>, seconds: number) {
	const [near, far] = [remote.endOf("ann"), directRemote().endOf("ann")];
	const link = { time: 0, bytes: 0, isLossy: false };
	const onTheWay = new Array<[due: number, bytes: unknown]>();
	near.OnClientEvent.Connect((bytes) => {
		link.bytes += buffer.len(bytes as buffer);
		if (!link.isLossy) onTheWay.push([link.time + seconds, bytes]);
	});
	const play = (duration: number) => {
		for (const _ of $range(1, duration * 4)) {
			link.time += 0.25;
			step(0.25);
			while (onTheWay[0] && onTheWay[0][0] <= link.time) far.OnClientEvent.fire(onTheWay.shift()![1], undefined);
		}
	};
	return { link, play, client: syncClient({ ...near, OnClientEvent: far.OnClientEvent }) };
}

/** Every packet that a bystander gets in a busy game, each with its frame. */
function bystanderLog(interval: number, isPestered: boolean) {
	const remote = directRemote();
	const server = syncServer(remote, { interval });
	const [score, ids] = [state(0), store<Record<string, { n: number }>>({})];
	for (const index of $range(1, 700)) ids.props[`id${index}`] = { n: 0 };
	server.share("score", score, true, { interval: 1.5 });
	server.shareEntries("entries", ids.scope("id1"), () => true, { interval: 1.5 });

	const log = new Array<string>();
	let frame = 0;
	remote.endOf("bob").OnClientEvent.Connect((bytes) => log.push(`${frame}: ${buffer.len(bytes as buffer)}`));
	for (const player of ["bob", "eve"]) remote.OnServerEvent.fire(player, "rill");
	server.flush();
	// More keys than have numbers.
	server.share("ids", ids);
	for (frame = 1; frame <= 80; frame++) {
		if (frame % 9 < 5) ids.props.id1.n = score(frame);
		if (isPestered) for (const message of ["rill", "rill?"]) remote.OnServerEvent.fire("eve", message);
		step(0.125);
	}
	server.destroy();
	return log;
}

export = () => {
	beforeEach(() => step(0));

	it("sends a snapshot once, however long it is on its way", () => {
		const remote = directRemote();
		const [world, copy] = [string.rep("x", 400_000), state("")];
		syncServer(remote).share("world", state(world));
		const { link, play, client } = slowClient(remote, 10);
		client.receive("world", copy);
		play(40);
		expect(copy() === world).to.equal(true);
		assert(link.bytes < 401_000, `${link.bytes} bytes`);
	});

	it("sends a snapshot again if it was lost", () => {
		const remote = directRemote();
		const copy = state(0);
		syncServer(remote).share("round", state(5));
		const { link, play, client } = slowClient(remote, 0);
		client.receive("round", copy);
		link.isLossy = true;
		play(0.5);
		link.isLossy = false;
		play(2);
		expect(copy()).to.equal(5);
	});

	it("answers a client that announces itself for ever less and less often, and forgives one that stops", () => {
		const remote = directRemote();
		syncServer(remote).share("round", state(1));
		const times = new Array<number>();
		let time = 0;
		remote.endOf("eve").OnClientEvent.Connect(() => times.push(time));
		const pester = (seconds: number) => {
			times.clear();
			for (time = 0; time < seconds; time++) {
				remote.OnServerEvent.fire("eve", "rill");
				step(1);
			}
			return times;
		};
		assertSame(pester(300), [0, 1, 3, 7, 15, 31, 63, 127, 255]);
		for (const _ of $range(1, 2)) step(1000);
		assertSame(pester(5), [0, 1, 3]);
	});

	it("answers at once a client that starts again at each respawn, even after it has pestered", () => {
		const remote = directRemote();
		syncServer(remote).share("round", state(1));
		const own = remote.endOf("ann");
		for (const _ of $range(1, 100)) {
			own.FireServer("rill");
			step(1);
		}
		for (const _ of $range(1, 12)) {
			step(6);
			const client = syncClient(own);
			step(0);
			expect(client.ready("round")()).to.equal(true);
			client.destroy();
		}
	});

	it("changes nothing of what others are sent, or when, for a client that announces itself again", () => {
		for (const interval of [0, 0.25]) assertSame(bystanderLog(interval, true), bystanderLog(interval, false));
	});

	it("gives a client that starts again its entries, a table under two keys as one, and then the changes", () => {
		const remote = directRemote();
		const [server, data] = [syncServer(remote), store<Record<string, { n: number }>>({ a: { n: 1 } })];
		data.props.b = data.props.a;
		server.shareEntries("data", data, () => "ann");
		const first = syncClient(remote.endOf("ann"));
		step(1);
		first.destroy();
		step(1);
		const copy = store<Record<string, { n: number }>>({});
		syncClient(remote.endOf("ann")).receive("data", copy);
		data.props.a.n = 2;
		step(0);
		assertSame([copy.getRaw(), copy.props.a === copy.props.b], [data.getRaw(), true]);
	});
};
