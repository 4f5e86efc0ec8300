import { assertMentions, assertSame } from "../support/assert";
import { host } from "../support/host";
import { bytesFor, receiveState, receiveStore, settle, startGame, stopGames } from "../support/network";

export = () => {
	describe("[host]", () => {
		afterEach(stopGames);

		it("carries every kind of value whole, in a snapshot and in a patch", () => {
			const values = new Map<defined, unknown>([
				[
					"sparse",
					new Map([
						[1, "a"],
						[3, "c"],
						[1000, "z"],
					]),
				],
				[
					"mixed",
					new Map<defined, defined>([
						[1, "a"],
						[2, false],
						["name", "n"],
						[0, 0],
						[-1.5, 1],
					]),
				],
				[true, false],
				[7654321098, "by user id"],
				["numbers", [0 / 0, math.huge, -math.huge, 0.1, -5, 2 ** 49, 2 ** 53, 1e300]],
				["bytes", "\0\xff\xfe" + string.rep("x", 100_000)],
				["", {}],
				[
					"datatypes",
					[new Vector3(0.1, 2, 3), new Vector2(1, 0.2), new Color3(0.1, 0.2, 0.3), new UDim2(0.5, 1, 0, 2)],
				],
				["more", [CFrame.identity.add(Vector3.one), Enum.Material.Wood, new NumberRange(1, 2)]],
			]);
			const { rill, server, join } = startGame();
			const [source, data] = [rill.state<unknown>(), rill.store({})];
			server.share("state", source);
			server.share("store", data);
			const early = join();
			settle();
			source(values);
			data.set(undefined, values);
			const late = join();
			settle();
			for (const guest of [early, late]) {
				for (const name of ["state", "store"]) {
					assertSame(receiveState(guest, name)(), values, name);
					assertSame(receiveStore(guest, name).getRaw(), values, name);
				}
			}
		});

		it("carries buffers, rotations and negative zero", () => {
			const { rill, server, join } = startGame();
			const value = { bytes: buffer.fromstring("ab"), turn: CFrame.Angles(1, 2, 3), zero: -1 / math.huge };
			const source = rill.state(value);
			server.share("value", source);
			const copy = receiveState(join(), "value") as () => typeof value;
			settle();
			buffer.writestring(value.bytes, 0, "cd");
			source(value, true);
			settle();
			assertSame([buffer.tostring(copy().bytes), 1 / copy().zero], ["cd", -math.huge]);
			expect(copy().turn.LookVector.sub(value.turn.LookVector).Magnitude).to.be.near(0, 1e-6);
		});

		it("gives nil for an Instance that the client cannot see, and damages nothing else", () => {
			const { rill, server, remote, join } = startGame();
			const hidden = new Instance("Part");
			const data = rill.store({ list: [hidden, remote, "after"] as defined[] });
			server.share("data", data);
			const guest = join();
			const copy = receiveStore<{ list: defined[] }>(guest, "data");
			settle();
			assertSame(copy.getRaw("list"), [undefined, guest.remote, "after"]);
			data.insert("list", 1, "first");
			settle();
			assertSame(copy.getRaw("list"), ["first", undefined, guest.remote, "after"]);
		});

		it("shares computeds, functions, Vals, views and proxies", () => {
			const { rill, server, join } = startGame();
			const [count, data] = [rill.Val.new(1), rill.store({ bag: { items: ["a"] }, secret: 1 })];
			server.share("val", count);
			server.share(
				"computed",
				count.map((value) => value * 2),
			);
			server.share("view", data.scope("bag"));
			server.share("binding", data.bind("bag.items"));
			server.share("embedded", () => ({ items: data.props.bag.items }));
			const guest = join();
			const copies = ["val", "computed", "view", "binding", "embedded"].map((name) => receiveState(guest, name));
			const check = (value: number, items: string[]) => {
				settle();
				assertSame(
					copies.map((copy) => copy() as defined),
					[value, value * 2, { items }, items, { items }],
				);
			};
			check(1, ["a"]);
			count.set(2);
			data.push("bag.items", "b");
			check(2, ["a", "b"]);
			data.props.bag = { items: ["c"] };
			check(2, ["c"]);
			data.props.bag.items[0] = "d";
			check(2, ["d"]);
			expect(bytesFor(guest, () => (data.props.secret = 2))).to.equal(0);
		});

		it("sends a nested write in at most 32 bytes, however large the store", () => {
			const { rill, server, join } = startGame();
			const rows = table.create(10_000, { stats: { hp: 1 } });
			const data = rill.store({ rows });
			server.share("world", data);
			const guest = join();
			const copy = receiveStore<{ rows: typeof rows }>(guest, "world");
			const sizes = [
				bytesFor(guest, () => (data.props.rows[9000].stats.hp = 0.123)),
				bytesFor(guest, () => data.remove("rows", 1)),
			];
			assert(
				sizes.every((size) => size > 0 && size <= 32),
				sizes.join(),
			);
			assertSame([copy.props.rows[8999].stats.hp, copy.props.rows.size()], [0.123, 9999]);
		});

		it("sends only the difference of a state's table, also when rows move up", () => {
			const { rill, server, join } = startGame();
			const rows = table.create(500, 0).map((_, index) => ({ id: index, hp: 1 }));
			const source = rill.state(rows);
			server.share("rows", source);
			const guest = join();
			const copy = receiveState(guest, "rows") as () => typeof rows;
			const changes = [
				() => source(source().map((row) => (row.id === 250 ? { ...row, hp: 2 } : row))),
				() => source(source().filter((row) => row.id !== 1)),
				() => source([...source().filter((row) => row.id !== 0), { id: 500, hp: 1 }]),
			];
			for (const change of changes) {
				settle();
				const untouched = copy()[400];
				assert(bytesFor(guest, change) < 50);
				assertSame(copy(), source());
				expect(copy().includes(untouched)).to.equal(true);
			}
		});

		it("sends nothing for a write that changes nothing, and keeps the names apart", () => {
			const { rill, server, join } = startGame();
			const [a, b] = [rill.state({ value: 1 }), rill.store({ value: 1 })];
			server.share("a", a);
			server.share("b", b);
			const guest = join();
			const [copyA, copyB] = [receiveState(guest, "a"), receiveState(guest, "b")];
			expect(bytesFor(guest, () => [a({ value: 1 }), b.set("value", 2), b.set("value", 1)])).to.equal(0);
			bytesFor(guest, () => [a({ value: 1 }), b.set("value", 3)]);
			assertSame([copyA(), copyB(), guest.packets.size()], [{ value: 1 }, { value: 3 }, 1]);
		});

		it("keeps rows and shared tables identical on the client, and wakes only what changed", () => {
			const { rill, server, join } = startGame();
			const shape = { rows: [{ hp: 1 }, { hp: 2 }], held: { hp: 0 } };
			const data = rill.store(shape);
			server.share("data", data);
			const guest = join();
			const copy = receiveStore(guest, "data", shape);
			settle();
			const [first, second] = copy.props.rows;
			const seen = new Array<string>();
			guest.rill.effect(() => seen.push(`first ${first.hp}`));
			guest.rill.effect(() => seen.push(`second ${second.hp} of ${copy.props.rows.size()}`));

			data.props.held = data.remove("rows", 2);
			data.insert("rows", 1, data.props.held);
			data.push("rows", { hp: 3 });
			data.props.held.hp = 5;
			settle();
			assert(copy.props.rows[0] === second && copy.props.held === second && copy.props.rows[1] === first);
			assertSame(seen, ["first 1", "second 2 of 2", "second 5 of 3"]);
		});

		it("keeps up with more shifts in one frame than it follows one by one", () => {
			const { rill, server, join } = startGame();
			const data = rill.store({ list: [{ n: 0 }] });
			server.share("data", data);
			const copy = receiveStore(join(), "data");
			settle();
			for (const n of $range(1, 600)) data.insert("list", 1, { n });
			settle();
			assertSame(copy.getRaw(), data.getRaw());
		});

		it("reports what cannot be sent with its share and path, sends the rest, and recovers", () => {
			const { rill, server, join } = startGame();
			const loop: Record<string, unknown> = { n: 1 };
			loop.own = loop;
			const [data, source] = [rill.store<{ a: Record<string, unknown> }>({ a: {} }), rill.state<unknown>(1)];
			server.share("data", data);
			server.share("source", source);
			const guest = join();
			const copies = [receiveState(guest, "data"), receiveState(guest, "source")];
			settle();
			const { warnings } = host.capture(() => {
				data.props.a.callback = () => {};
				data.props.a.fine = 1;
				source({ loop, jobs: [coroutine.running()], byPlayer: new Map([[guest.player, 1]]) });
				settle();
			});
			const report = warnings.join("\n");
			assertMentions(
				report,
				`share("data"): "a.callback" is a function`,
				`share("source"): "loop.own" is a cycle`,
			);
			assertMentions(report, `"jobs.1" is a thread`, "under a key that is an Instance");
			assertSame(copies[0](), { a: { fine: 1 } });

			data.props.a.callback = "mended";
			source("mended");
			settle();
			assertSame([copies[0](), copies[1]()], [{ a: { fine: 1, callback: "mended" } }, "mended"]);
		});
	});
};
