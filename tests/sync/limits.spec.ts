import { cleanup, step, store, syncClient, syncServer } from "@rbxts/rill";
import { t } from "@rbxts/t";
import { assertSame } from "../support/assert";
import { host } from "../support/host";
import { allocatedBy, retainedBy } from "../support/memory";
import { directGame, directRemote } from "../support/network";
import { forSeeds, Generator } from "../support/random";
import { anything, ask, outcomeOf } from "./asking";

const [NAN, VERSION] = [0 / 0, 3];

function nested(depth: number): unknown {
	return depth === 0 ? 1 : [nested(depth - 1)];
}

function unsoundValues(): defined[] {
	const bad = new Vector3(0, NAN, 0);
	return [
		...[NAN, math.huge, -math.huge, "\xff", "caf\xc3", "\xed\xa0\x80", "\xc0\x80", string.rep("x", 5000)],
		...[bad, new Vector2(math.huge, 0), new CFrame(bad), new CFrame(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, NAN)],
		...[new Color3(NAN, 0, 0), new UDim(NAN, 0), new UDim2(0, 0, math.huge, 0), new Ray(Vector3.one, bad)],
		...[new Rect(0, 0, math.huge, 1), new NumberRange(0, math.huge), new NumberSequence(math.huge)],
		...[new ColorSequence(new Color3(0, math.huge, 0)), new Region3(Vector3.zero, new Vector3(math.huge, 1, 1))],
		...[buffer.create(5000), nested(17) as defined, table.create(5000, true), print, setmetatable({}, {})],
	];
}

/** A server, and a way to send it what no Rill client would. */
function rawGame() {
	const { server, remote, join } = directGame();
	const { client } = join("eve");
	step(0);
	return {
		server,
		client,
		join,
		sendRaw: (name: string, argument: unknown) => remote.OnServerEvent.fire("eve", VERSION, name, 0, argument),
	};
}

/** A copy of a value with one part of it changed. */
function alter(random: Generator, value: unknown, junk: defined[]): unknown {
	if (!typeIs(value, "table") || random.chance(25)) return random.chance(15) ? undefined : random.pick(junk);
	const copy = table.clone(value as Map<defined, unknown>);
	const key = random.chance(20)
		? random.pick<defined>(["\xff", "extra", 0.5, math.huge, 3])
		: random.pick([...copy])[0];
	return copy.set(key, alter(random, copy.get(key), junk));
}

/** Judges an argument by what a DataStore and arithmetic need, apart from the code under test. */
function isFit(value: unknown, depth = 0): boolean {
	if (typeIs(value, "string")) return value.size() < 4096 && typeIs(utf8.len(value)[0], "number");
	if (typeIs(value, "buffer")) return buffer.len(value) < 4096;
	if (typeIs(value, "function")) return false;
	if (!typeIs(value, "table"))
		return tostring(value).lower().find("nan")[0] === undefined && tostring(value).find("inf")[0] === undefined;
	const entries = [...(value as Map<defined, defined>)];
	return (
		depth < 16 && entries.size() < 4096 && entries.every(([key, entry]) => isFit(key) && isFit(entry, depth + 1))
	);
}

export = () => {
	it("limits each player's rate, and gives a throttled call its own answer", () => {
		const { server, client, join } = rawGame();
		const other = join("bob").client;
		server.handle("echo", t.number, (_, n) => n, { rate: 2, burst: 3 });
		const outcomes = (own: typeof client, count: number, seconds: number) => {
			const calls = table.create(count, 0).map((_, index) => ask(() => own.request("echo", index + 1)));
			for (const frame of [0, seconds]) step(frame);
			return calls.map(outcomeOf);
		};
		assertSame(outcomes(client, 5, 0), [1, 2, 3, "limited", "limited"]);
		assertSame(outcomes(other, 2, 1), [1, 2]);
		assertSame(outcomes(client, 3, 100), [1, 2, "limited"]);
		assertSame(outcomes(client, 4, 0), [1, 2, 3, "limited"]);
	});

	it("takes 20 at once and then 10 a second by default, and no more for announcing itself again", () => {
		const { server, remote, join } = directGame();
		let runs = 0;
		server.handle("count", anything, () => (runs += 1));
		const { client } = join("eve");
		step(0);
		const flood = () => [table.create(100, 0).forEach(() => client.send("count")), step(1), runs][2];
		expect(flood()).to.equal(20);
		remote.OnServerEvent.fire("eve", "rill");
		expect(flood()).to.equal(30);
	});

	it("keeps no more than 256 of one player's requests in a handler that hangs", () => {
		const { server, sendRaw } = rawGame();
		let runs = 0;
		server.handle("hang", anything, () => [(runs += 1), coroutine.yield()], { rate: 1e6 });
		for (const _ of $range(1, 400)) {
			sendRaw("hang", 1);
			step(0.01);
		}
		expect(runs).to.equal(256);
	});

	it("refuses what is unsound before the check sees it, wherever it is", () => {
		const { server, sendRaw } = rawGame();
		const checked = new Array<defined>();
		const check = (value: unknown): value is unknown => checked.push(value as defined) > 0;
		server.handle("any", check, () => {}, { burst: 1000 });
		for (const value of unsoundValues()) {
			for (const argument of [value, [1, { deep: value }]]) sendRaw("any", argument);
			if (value === value) sendRaw("any", new Map([[value, 1]]));
		}
		assertSame(checked, []);

		const sound = [
			...["h\xc3\xa9llo", string.rep("x", 4000), nested(16) as defined, -1e300, false, buffer.create(4000)],
			...[
				CFrame.Angles(1, 2, 3),
				new UDim2(1, 2, 3, 4),
				Enum.Material.Wood,
				new BrickColor(21),
				new Instance("Part"),
			],
			...[new NumberSequence(1), new ColorSequence(new Color3()), new Rect(), new Ray(Vector3.one, Vector3.one)],
			...[
				new Font("rbxasset://fonts/families/Arial.json"),
				new PhysicalProperties(1, 1, 1),
				table.create(400, 1),
			],
		];
		for (const value of sound) sendRaw("any", value);
		assertSame(checked, sound);
	});

	it("answers a request that is too big or holds NaN with invalid, and takes as much as maxBytes says", () => {
		const { server, client } = rawGame();
		server.handle("small", anything, () => "taken", { maxBytes: 100 });
		server.handle("large", anything, () => "taken", { maxBytes: 2e6 });
		const megabyte = string.rep("x", 1e6);
		const calls = [
			ask(() => client.request("small", string.rep("x", 200))),
			ask(() => client.request("small", { n: NAN })),
			ask(() => client.request("small", string.rep("x", 90))),
			ask(() => client.request("large", megabyte)),
		];
		step(0);
		assertSame(calls.map(outcomeOf), ["invalid", "invalid", "taken", "taken"]);
	});

	it("keeps a name of invalid UTF-8 out of a player's data, which can then be saved [host]", () => {
		const { server, sendRaw } = rawGame();
		const pet = store({ name: "Rex" });
		server.handle("rename", t.string, (_, name) => (pet.props.name = name));
		for (const name of ["R\xc3\xa9x", "R\xc3"]) sendRaw("rename", name);
		const pets = game.GetService("DataStoreService").GetDataStore("pets");
		pets.SetAsync("saved", pet.getRaw());
		assertSame(pets.GetAsync("saved")[0], { name: "R\xc3\xa9x" });
	});

	it("refuses a request of a megabyte without going through it", () => {
		const { server, sendRaw } = rawGame();
		server.handle("any", anything, () => error("reached"), { burst: 1e9 });
		// Looking at a datatype allocates, so the memory tells how many were looked at.
		const [justOver, huge] = [200, 100_000].map((size) => table.create(size, Vector3.one));
		const cost = (argument: unknown) =>
			allocatedBy(() => table.create(5, 0).forEach(() => sendRaw("any", argument)));
		const usual = cost(justOver);
		assert(usual > 0 && cost(huge) <= 2 * usual, `${cost(huge)} KB against ${usual} KB`);
	});

	it("survives altered copies of real messages: no error, no log, no growth, nothing unfit at a handler [host]", () => {
		step(0);
		const junk = [...unsoundValues(), ...["rill", "rill?", "trade", "", 0, 1, -1, 0.5, 2 ** 53, VERSION, true, {}]];
		const isTrade = t.strictInterface({
			to: t.string,
			at: t.Vector3,
			items: t.array(t.interface({ count: t.number })),
		});
		let handled = 0;

		const trial = (random: Generator) => {
			const remote = directRemote();
			const server = syncServer(remote);
			const unfit = new Array<defined>();
			const judge = (isFine: boolean, argument: unknown) => (handled += 1) && (isFine || unfit.push([argument]));
			server.handle("trade", isTrade, (_, trade) => judge(isTrade(trade) && isFit(trade), trade), { rate: 500 });
			server.handle("note", anything, (_, note) => judge(isFit(note), note) && note, { rate: 500 });

			const real = new Array<Map<number, unknown>>();
			const listening = remote.OnServerEvent.Connect((_, a, b, c, d) =>
				real.push(
					new Map([
						[1, a],
						[2, b],
						[3, c],
						[4, d],
					]),
				),
			);
			const client = syncClient(remote.endOf("ann"));
			ask(() => client.request("trade", { to: "bob", at: Vector3.one, items: [{ count: 1 }, { count: 2 }] }));
			client.send("note", { text: "hello", tags: ["a", "b"] });
			for (const _ of $range(1, 2)) step(0);
			listening.Disconnect();
			assertSame(real.size(), 3);

			const kilobytes = retainedBy(() => {
				for (const round of $range(1, 1500)) {
					const message = table.clone(random.pick(real));
					const part = random.pick([1, 2, 3, 4, 4, 4]);
					message.set(part, alter(random, message.get(part), junk));
					remote.OnServerEvent.fire("eve", message.get(1), message.get(2), message.get(3), message.get(4));
					remote.OnServerEvent.fire("eve", VERSION, `name ${random.int(1, 1e9)}`, round);
					if (round % 8 === 0) step(1 / 60);
				}
			});
			const call = ask(() => client.request("note", "still here"));
			step(0);
			assertSame([unfit, outcomeOf(call)], [[], "still here"]);
			assert(kilobytes < 150, `kept ${kilobytes} KB`);
			cleanup();
		};
		const logged = { warnings: new Array<string>(), errors: new Array<string>() };
		forSeeds(3, (random) =>
			assertSame(
				host.capture(() => trial(random)),
				logged,
			),
		);
		assert(handled > 300, `only ${handled} requests reached a handler`);
	});
};
