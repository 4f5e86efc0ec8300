import { batch, cleanup, snapshot, state, step, store, Store, syncServer } from "@rbxts/rill";
import { assertMentions, assertSame } from "../support/assert";
import { createEditor, deepCopy, isTree, Tree } from "../support/edits";
import { host } from "../support/host";
import { directGame, Guest, receiveState, receiveStore, settle, startGame, stopGames } from "../support/network";
import { forSeeds, Generator } from "../support/random";

interface Member {
	readonly guest: Guest;
	readonly copies: Record<string, () => unknown>;
	readonly own: Document;
}

interface Document {
	readonly data: Store<Tree>;
	readonly model: Tree;
	/** Edits it, and gives it a new mark that appears nowhere else. */
	readonly edit: () => void;
	mark: string;
}

function trial(random: Generator) {
	const { rill, server, join, leave } = startGame();
	let marks = 0;
	const createDocument = () => {
		const [model, data] = [new Map() as Tree, rill.store<Tree>(new Map())];
		const edit = createEditor(random, data, model);
		const document: Document = {
			data,
			model,
			mark: "",
			edit: () => {
				for (const _ of $range(1, random.int(1, 4))) edit();
				document.mark = `<mark ${++marks}>`;
				model.set("mark", document.mark);
				data.props.set("mark", document.mark);
			},
		};
		return document;
	};

	const [world, plan] = [createDocument(), createDocument()];
	const [party, plain] = [rill.state(new Array<Player>()), rill.state<unknown>()];
	server.share("world", world.data);
	server.share("part", world.data.scope(["a"]));
	server.share("plain", plain);
	const team = rill.store({ players: new Array<Player>() });
	server.share("plan", plan.data, random.chance(50) ? party : () => party().filter(() => true), {
		interval: random.pick([0, 0.02]),
	});
	server.share("team", plan.data.props as never, team.props.players);
	server.share("snapshots", () => rill.snapshot(world.data));
	// The party sees the world's tables, and everyone its leaves.
	const everyone = rill.state(new Array<Player>());
	server.shareEntries("entries", world.data, (value) => (typeIs(value, "userdata") ? party : everyone), {
		interval: random.pick([0, 0.02]),
	});
	const entriesFor = (isInParty: boolean) =>
		new Map([...world.model].filter(([, value]) => isInParty || !isTree(value)));

	const members = new Array<Member>();
	const addMember = () => {
		const [guest, own] = [join(), createDocument()];
		const copies: Member["copies"] = { part: receiveState(guest, "part") };
		for (const name of ["world", "plain", "plan", "own", "team", "snapshots", "entries"]) {
			const target = random.chance(60) ? receiveStore(guest, name) : undefined;
			copies[name] = target ? () => target.getRaw() : receiveState(guest, name, {});
		}
		server.share("own", own.data, guest.player);
		members.push({ guest, own, copies });
	};

	for (const _ of $range(1, 40)) {
		if (members.size() < 2 || (members.size() < 4 && random.chance(10))) addMember();
		else if (random.chance(8)) leave(members.remove(random.int(0, members.size() - 1))!.guest.player);
		everyone(members.map(({ guest }) => guest.player));
		const regroup = () => party(members.filter(() => random.chance(50)).map(({ guest }) => guest.player));
		// The plan changes with the party, so that a newcomer must not see the old one, nor a leaver the new.
		if (random.chance(30))
			rill.batch(() => [
				plan.edit(),
				regroup(),
				team.set("players", party()),
				random.chance(50) && server.flush(),
			]);
		for (const document of [world, ...members.map(({ own }) => own)]) if (random.chance(70)) document.edit();
		if (random.chance(20)) rill.batch(() => [plain({}), server.flush()]);
		if (random.chance(5)) random.pick(members).guest.remote.FireServer("rill");
		plain(deepCopy(world.model));
		settle();
		settle();

		for (const { guest, own, copies } of members) {
			const isInParty = party().includes(guest.player);
			const visible = {
				world: world.model,
				plain: world.model,
				own: own.model,
				plan: isInParty ? plan.model : {},
				team: isInParty ? plan.model : {},
				snapshots: world.model,
				entries: entriesFor(isInParty),
			};
			for (const [name, model] of pairs(visible)) assertSame(copies[name](), model, name);
			assertSame(copies.part(), world.model.get("a"), "part");

			const allowed = [world.mark, own.mark, isInParty ? plan.mark : ""];
			for (const { bytes } of guest.packets) {
				for (const [mark] of buffer.tostring(bytes).gmatch("<mark %d+>"))
					assert(allowed.includes(mark as string), `leaked ${mark}`);
			}
			guest.packets.clear();
		}
	}
	stopGames();
}

/** Rows that a client holds, through every way of rearranging them. */
function identityTrial(random: Generator) {
	const { server, remote, join } = directGame();
	type Rows = Array<{ n: number }>;
	let serial = 0;
	const [guest, data, plain] = [join("a"), store({ rows: [] as Rows }), state<Rows>([])];
	server.share("view", data.scope("rows"));
	server.share("plain", plain);
	server.share("snapshots", () => snapshot(data.props.rows));
	server.shareEntries("entries", data.scope("rows"), () => "a");
	const copies = ["view", "plain", "snapshots", "entries"].map((name) => ({
		copy: guest.store<Rows>(name),
		held: new Map<number, object>(),
	}));
	const plainRows = new Map<number, Rows[number]>();

	for (const _ of $range(1, 60)) {
		for (const _ of $range(1, random.int(1, 3))) {
			const size = data.props.rows.size();
			const at = random.int(1, math.max(size, 1));
			if (size < 12) data.insert("rows", random.int(1, size + 1), { n: ++serial });
			else if (random.chance(30)) data.push("rows", data.remove("rows", at));
			else if (random.chance(35))
				data.set(
					"rows",
					data.props.rows.filter(() => random.chance(85)),
				);
			else if (random.chance(50))
				data.edit("rows", (rows) => rows.sort((a, b) => (a.n * at) % 101 < (b.n * at) % 101));
			else
				data.edit("rows", (rows) => [
					rows.remove(at - 1),
					rows.unshift({ n: ++serial }),
					rows.push({ n: ++serial }),
				]);
		}
		plain(data.props.rows.map(({ n }) => plainRows.set(n, plainRows.get(n) ?? { n }).get(n)!));
		if (random.chance(15)) remote.OnServerEvent.fire("a", "rill");
		step(0.5);
		for (const { copy, held } of copies) {
			assertSame(copy.getRaw(), data.getRaw("rows"));
			for (const row of copy.props)
				assert(held.set(row.n, held.get(row.n) ?? row).get(row.n) === row, `row ${row.n} changed`);
		}
	}
	cleanup();
}

/** Values that cannot be had, a share that fails, clients' own edits and replaced servers, in any order. */
function faultTrial(random: Generator) {
	const { server: first, remote, join } = directGame();
	type Parts = Record<string, { round?: number; link?: object }>;
	const [cards, holders, odd] = [state<unknown>(), state<string[]>([]), state<unknown>()];
	const parts = store<Parts>({ a: {}, b: {}, c: {} });
	let server = first;
	const shareAll = () => {
		server.share("odd", odd);
		server.share("cards", () => (cards() === "throws" ? error("no cards") : cards()), holders);
		server.share("parts", parts);
	};
	shareAll();
	const guests = ["x", "y", "z"].map((name) => {
		const guest = join(name);
		const copy = guest.store<Parts>("parts", parts.getRawDeep());
		return { name, guest, hand: guest.state("cards"), copy, secrets: [] as string[] };
	});
	const attempt = (action: () => unknown, expected: string) => {
		const [ok, problem] = pcall(action);
		if (!ok) assertMentions(tostring(problem), expected);
	};
	const link = ({ props }: Store<Parts>) =>
		attempt(() => (props[random.pick(["a", "b", "c"])].link = props[random.pick(["a", "b", "c"])]), "cycle");
	const cursed = setmetatable({}, { __tostring: () => error("cursed") });
	step(0);

	for (const round of $range(1, 40)) {
		if (random.chance(15) && cards() !== "throws") {
			server.destroy();
			server = syncServer(remote);
			shareAll();
		}
		const mark = `<mark ${round}>`;
		const value = random.pick<unknown>([{ mark }, { mark }, "throws", print]);
		const deal = () => [cards(value), holders(["x", "y", "z"].filter(() => random.chance(50)))];
		batch(() => [deal(), random.chance(50) && server.flush()]);

		link(random.pick(guests).copy);
		if (random.chance(30)) parts.props[random.pick(["a", "b", "c"])].link = undefined;
		else link(parts);
		parts.props.a.round = round;
		if (random.chance(20)) odd(new Map([[cursed, 1]]));
		// A client that asks for a new snapshot may have to wait a second for it.
		for (const _ of $range(1, 3)) attempt(() => step(1), "cursed");
		odd(round);

		for (const { name, guest, hand, copy, secrets } of guests) {
			const isHolder = holders().includes(name);
			if (!isHolder) secrets.push(mark);
			if (!isHolder || typeIs(value, "table")) assertSame(hand(), isHolder ? value : undefined, name);
			for (const secret of secrets) assert(!guest.hasHeard(secret), `leaked ${secret}`);
			// A deep copy cannot be made of a cycle.
			assertSame(copy.getRawDeep().a.round, round, name);
		}
	}
	cleanup();
}

export = () => {
	it("keeps secrets and the other shares through failing values, local edits and new servers [host]", () => {
		host.capture(() => forSeeds(20, faultTrial));
	});

	it("keeps each row that a client holds, through moves, filters, sorts and fresh snapshots", () =>
		forSeeds(20, identityTrial));

	it("gives each client what it may see and nothing else, through random edits, joins and leaves [host]", () => {
		forSeeds(15, trial);
	});

	it("never sends what is written to a table after it has left a shared view [host]", () => {
		const { rill, server, join } = startGame();
		const data = rill.store<{ open: Array<{ word: string }>; hidden?: { word: string } }>({
			open: [{ word: "a" }],
		});
		server.share("open", data.scope("open"));
		const guest = join();
		settle();
		data.props.hidden = data.remove("open", 1);
		data.props.hidden.word = "secret";
		settle();
		expect(guest.packets.some(({ bytes }) => buffer.tostring(bytes).find("secret")[0] !== undefined)).to.equal(
			false,
		);
		stopGames();
	});
};
