import { Store } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { createEditor, deepCopy, Tree } from "../support/edits";
import { Guest, receiveState, receiveStore, settle, startGame, stopGames } from "../support/network";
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
	server.share("plan", plan.data, party);

	const members = new Array<Member>();
	const addMember = () => {
		const [guest, own] = [join(), createDocument()];
		const copies: Member["copies"] = { part: receiveState(guest, "part") };
		for (const name of ["world", "plain", "plan", "own"]) {
			const target = random.chance(60) ? receiveStore(guest, name) : undefined;
			copies[name] = target ? () => target.getRaw() : receiveState(guest, name, {});
		}
		server.share("own", own.data, guest.player);
		members.push({ guest, own, copies });
	};

	for (const _ of $range(1, 40)) {
		if (members.size() < 2 || (members.size() < 4 && random.chance(10))) addMember();
		else if (random.chance(8)) leave(members.remove(random.int(0, members.size() - 1))!.guest.player);
		if (random.chance(30)) party(members.filter(() => random.chance(50)).map(({ guest }) => guest.player));
		for (const document of [world, plan, ...members.map(({ own }) => own)]) if (random.chance(70)) document.edit();
		plain(deepCopy(world.model));
		settle();

		for (const { guest, own, copies } of members) {
			const isInParty = party().includes(guest.player);
			const visible = {
				world: world.model,
				plain: world.model,
				own: own.model,
				plan: isInParty ? plan.model : {},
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

export = () => {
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
