import { effect, newId, snapshot, state, step, store, syncClient, syncServer } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { retainedBy } from "../support/memory";
import { directGame } from "../support/network";

type Bag = Array<{ name: string; id?: string }>;

const SWORD_AND_BOW = (): Bag => ["sword", "bow", "axe"].map((name) => ({ name }));

export = () => {
	it("keeps a held row when a view's table is assigned a filtered copy, also through the view's props", () => {
		const { server, join } = directGame();
		const [guest, data] = [join("a"), store({ bag: SWORD_AND_BOW() })];
		const sources = { view: data.scope("bag"), props: data.scope("bag").props, proxy: data.props.bag };
		for (const [name, source] of pairs(sources)) server.share(name, untyped(source));
		const copies = ["view", "props", "proxy"].map((name) => guest.store<Bag>(name));
		server.flush();
		const held = copies.map((copy) => [copy.props[0], copy.props[1]]);
		data.props.bag = data.props.bag.filter((item) => item.name !== "sword");
		server.flush();
		copies.forEach((copy, index) => {
			assertSame([copy.getRaw(), held[index][0].name], [data.getRaw("bag"), "sword"]);
			expect(copy.props[0]).to.equal(held[index][1]);
		});
	});

	it("keeps a held row of a plain array: the same table, the same id, or a snapshot of the same row", () => {
		const { server, join } = directGame();
		const [guest, data] = [join("a"), store(SWORD_AND_BOW())];
		const [plain, withIds] = [
			state(SWORD_AND_BOW()),
			state(SWORD_AND_BOW().map(({ name }) => ({ name, id: name }))),
		];
		server.share("plain", plain);
		server.share("ids", withIds);
		server.share("snapshots", () => snapshot(data));
		const copies = ["plain", "ids", "snapshots"].map((name) => guest.store<Bag>(name));
		server.flush();
		const bows = copies.map((copy) => copy.props[1]);
		plain([plain()[1], { name: "new" }, plain()[0]]);
		withIds([
			{ name: "bow", id: "bow" },
			{ name: "new", id: "new" },
		]);
		data.props[1].name = "longbow";
		data.remove("", 1);
		server.flush();
		assertSame(
			copies.map((copy) => copy.props[0]),
			bows,
		);
		assertSame(
			bows.map((bow) => bow.name),
			["bow", "bow", "longbow"],
		);
	});

	it("pairs the copied rows of a plain array by Id, and those that repeat an id in order", () => {
		const { server, join } = directGame();
		const pets = state([1, 2, 3].map((Id) => ({ Id })));
		const potions = state([1, 2, 3].map((n) => ({ id: "potion", n })));
		server.share("pets", pets);
		server.share("potions", potions);
		const guest = join("a");
		const [petsCopy, potionsCopy] = [guest.store<object[]>("pets"), guest.store<object[]>("potions")];
		server.flush();
		const held = [petsCopy.props[1], petsCopy.props[2], ...potionsCopy.props.map((row) => row)];
		expect(guest.packetFor(() => potions(potions().map((row) => ({ ...row }))))).to.equal("");
		guest.packetFor(() => pets([{ Id: 2 }, { Id: 3 }]));
		assertSame([...petsCopy.props.map((row) => row), ...potionsCopy.props.map((row) => row)], held);
	});

	it("edits a plain table that is in two places, and never rewrites it into another thing", () => {
		const { server, join } = directGame();
		const shapeOf = (sword: object, hand = sword) => ({ bag: [sword], hand });
		const source = state(shapeOf({ id: "sword", wear: 0 }));
		server.share("data", source);
		const copy = join("a").store("data", shapeOf({}));
		server.flush();
		const sword = copy.props.hand;
		source(shapeOf({ id: "sword", wear: 1 }));
		server.flush();
		assertSame([copy.props.hand, copy.props.bag[0]], [sword, sword]);
		source(shapeOf({ id: "sword", wear: 2 }, { id: "bow" }));
		server.flush();
		assertSame([copy.props.bag[0], copy.getRaw()], [sword, source()]);
	});

	it("pairs a target's own rows with the first snapshot by id, and spares what it also holds elsewhere", () => {
		const { server, join } = directGame();
		const [sword, bow] = [{ id: "sword" }, { id: "bow" }];
		const own = store({ theirs: { bag: [sword, bow], hand: sword }, pet: sword, mine: new Array<object>() });
		const held = [own.props.theirs.bag[0], own.props.theirs.bag[1], own.props.theirs.hand, own.props.pet];
		own.props.mine = held;
		const { client } = join("a");
		client.receive("theirs", own.scope("theirs"));
		client.receive("pet", own.scope("pet"));
		server.share("theirs", state({ bag: [{ id: "bow" }, { id: "axe" }], hand: { id: "axe" } }));
		server.share("pet", state({ id: "cat" }));
		server.flush();
		assertSame(own.getRaw(), {
			theirs: { bag: [bow, { id: "axe" }], hand: { id: "axe" } },
			pet: { id: "cat" },
			mine: [sword, bow, sword, sword],
		});
		expect(own.props.theirs.bag[0]).to.equal(held[1]);
	});

	it("keeps held rows through a fresh snapshot", () => {
		const { server, remote, join } = directGame();
		const [guest, data] = [join("a"), store({ bag: SWORD_AND_BOW() })];
		server.share("data", data);
		server.shareEntries("entries", data.props.bag, () => "a");
		const [copy, entries] = [guest.store<{ bag: Bag }>("data"), guest.store<Bag>("entries")];
		server.flush();
		const bows = [copy.props.bag[1], entries.props[1]];
		step(1);
		data.remove("bag", 1);
		remote.OnServerEvent.fire("a", "rill");
		server.flush();
		assertSame([copy.props.bag[0], entries.props[0]], bows);
	});

	it("makes no cycle of a local edit and a patch, and mends a locally sorted array", () => {
		const { server, join } = directGame();
		type Shape = { a: Record<string, unknown>; b: Record<string, unknown>; list: number[] };
		const data = store<Shape>({ a: {}, b: {}, list: [1, 2, 3, 4] });
		server.share("data", data);
		const copy = join("a").store<Shape>("data");
		server.flush();
		copy.props.a.local = copy.props.b;
		copy.edit("list", (list) => list.sort((x, y) => x > y));
		data.props.b.wrapper = { inner: data.props.a };
		data.remove("list", 1);
		server.flush();
		assertSame(copy.getRawDeep(), data.getRaw());
	});

	it("refuses a second server on a remote, and finds one that replaces the first", () => {
		const { server, remote, join } = directGame();
		const copy = join("a").state("round");
		server.share("round", state(1));
		server.flush();
		assertRefused(() => syncServer(remote), "already has a server");
		server.destroy();
		syncServer(remote).share("round", state(2));
		for (const _ of $range(1, 2)) step(0);
		expect(copy()).to.equal(2);
	});

	it("loses no other share's update when one fails on either end, and mends that one", () => {
		const { server, join } = directGame();
		const guest = join("a");
		const [odd, data, count] = [state<unknown>(1), store({ n: 1 }), state(1)];
		for (const [name, source] of pairs({ odd, data, count })) server.share(name, source);
		const [oddCopy, countCopy] = [guest.state("odd"), guest.state("count")];
		server.flush();
		const cursed = setmetatable({}, { __tostring: () => error("cursed") });
		odd(new Map([[cursed, 1]]));
		count(2);
		assertThrows(() => server.flush(), "cursed");
		expect(countCopy()).to.equal(2);
		odd(5);
		server.flush();
		expect(oddCopy()).to.equal(5);

		table.freeze(guest.store("data").getRaw());
		data.props.n = 2;
		count(3);
		assertThrows(() => server.flush(), "frozen");
		expect(countCopy()).to.equal(3);
	});

	it("warns once of objects that point at their neighbours [host]", () => {
		const { server } = directGame();
		const cells = table.create(16, 0).map(() => setmetatable({ near: new Array<object>() }, {}));
		cells.forEach((cell, index) => [1, 4, 12, 15].forEach((gap) => cell.near.push(cells[(index + gap) % 16])));
		const grid = state(cells);
		server.share("grid", grid);
		expect(host.capture(() => [server.flush(), grid(cells, true), server.flush()]).warnings.size()).to.equal(1);
	});

	it("keeps nothing on either end for names, keys and entries that have gone", () => {
		const { server, remote } = directGame();
		const [client, data] = [syncClient(remote.endOf("a")), store<Record<string, object | undefined>>({})];
		server.shareEntries("entries", data, () => "a");
		client.receive("entries", store({}));
		const kilobytes = retainedBy(() => {
			for (const _ of $range(1, 2000)) {
				const name = newId();
				const stops = [
					server.share(name, state(1)),
					client.receive(name, state(0)),
					effect(() => client.ready(name)()),
				];
				data.props[name] = { n: 1 };
				server.flush();
				data.props[name] = undefined;
				stops.forEach((stop) => stop());
			}
		});
		assert(kilobytes < 200, `kept ${kilobytes} KB`);
	});
};
