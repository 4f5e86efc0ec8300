import { state, step, store, syncClient, syncServer } from "@rbxts/rill";
import { assertMentions, assertSame, assertThrows } from "../support/assert";
import { createEditor, Tree } from "../support/edits";
import { allocatedBy } from "../support/memory";
import { directRemote } from "../support/network";
import { forSeeds, Generator } from "../support/random";

/** A server whose packets are held back, so that a spec can damage them. */
function interceptedLink() {
	const remote = directRemote();
	const server = syncServer(remote);
	const clientEnd = remote.endOf("ann");
	const sent = new Array<string>();
	remote.endOf("ann").OnClientEvent.Connect((bytes) => sent.push(buffer.tostring(bytes as buffer)));
	const client = syncClient(clientEnd);
	return {
		server,
		client,
		nextPacket: () => {
			server.flush();
			return sent.pop();
		},
		deliver: (packet: unknown) =>
			clientEnd.OnClientEvent.fire(typeIs(packet, "string") ? buffer.fromstring(packet) : packet, undefined),
		sent,
	};
}

function mutate(random: Generator, packet: string, first = 1) {
	const at = random.int(first, packet.size());
	const other = string.char((packet.byte(at)[0] + random.int(1, 255)) % 256);
	return random.pick([
		packet.sub(1, at - 1),
		packet.sub(1, at - 1) + other + packet.sub(at + 1),
		packet.sub(1, at - 1) + packet.sub(at + 1),
		packet.sub(1, at) + other + packet.sub(at + 1),
	]);
}

/** A packet of one short message, built from the documented format. */
function frame(body: string, sequence = 1) {
	const bytes = buffer.fromstring(body);
	let hash = body.size();
	for (let at = 0; at < body.size(); at += body.size() - at >= 4 ? 4 : 1) {
		hash = (hash * 65599 + (body.size() - at >= 4 ? buffer.readu32 : buffer.readu8)(bytes, at)) % 4294967291;
	}
	return string.pack("<BBI4B", 3, sequence, (sequence * 65599 + hash) % 4294967291, body.size()) + body;
}

export = () => {
	beforeEach(() => step(0));

	it("writes the documented format", () => {
		const { server, nextPacket } = interceptedLink();
		const data = store({ hp: 1 });
		server.share("data", data);
		nextPacket();
		data.props.hp = 75;
		expect(nextPacket()).to.equal(frame(string.char(8, 1, 3, 64 + 75)));
	});

	it("reports another format version clearly", () => {
		const { nextPacket, deliver } = interceptedLink();
		assertThrows(() => deliver(string.char(1) + nextPacket()!.sub(2)), "rill:", "version 1", "version 3");
	});

	it("gives one error for a damaged packet, changes nothing, and still takes the real one", () => {
		forSeeds(10, (random) => {
			const { server, client, nextPacket, deliver } = interceptedLink();
			const [model, data, count] = [new Map() as Tree, store<Tree>(new Map()), state(0)];
			const edit = createEditor(random, data, model);
			const [copy, countCopy] = [store({}), state(-1)];
			server.share("data", data);
			server.share("count", count);
			client.receive("data", copy);
			client.receive("count", countCopy);

			for (const round of $range(1, 15)) {
				for (const _ of $range(1, 3)) edit();
				count(round);
				const [packet, before] = [nextPacket()!, [copy.getRawDeep(), countCopy()]];
				for (const _ of $range(1, 20)) assertThrows(() => deliver(mutate(random, packet)), "rill: syncClient");
				for (const junk of [5, {}, ""])
					assertThrows(() => deliver(junk === "" ? buffer.create(0) : junk), "damaged");
				assertSame([copy.getRaw(), countCopy()], before);
				deliver(packet);
				assertSame([copy.getRaw(), countCopy()], [model, round]);
			}
		});
	});

	it("takes back a patch that passes its checksum but does not add up", () => {
		let refused = 0;
		forSeeds(300, (random) => {
			const { server, client, nextPacket, deliver } = interceptedLink();
			const data = store({ rows: [{ n: 1 }, { n: 2 }, { n: 3 }], held: { n: 0 } });
			const copy = state<unknown>();
			server.share("data", data);
			client.receive("data", copy);
			client.receive("data", store({}));
			deliver(nextPacket());
			data.props.held = data.remove("rows", 1);
			data.push("rows", { n: 4.5 });
			const [packet, before] = [nextPacket()!, copy()];

			const [ok, problem] = pcall(deliver, frame(mutate(random, packet.sub(8), 2)));
			if (!ok) {
				refused += 1;
				assertMentions(problem, "rill: syncClient", "damaged");
				expect(copy()).to.equal(before);
				deliver(packet);
				assertSame(copy(), data.getRaw());
			}
			client.destroy();
			server.destroy();
		});
		expect(refused > 100).to.equal(true);
	});

	it("refuses the huge sizes that a short packet claims, without allocating for them", () => {
		const { server, client, nextPacket, deliver } = interceptedLink();
		const copy = store({});
		server.share("data", store({ a: 1 }));
		client.receive("data", copy);
		deliver(nextPacket());

		const huge = string.char(128, 128, 128, 128, 1);
		const patch = (edit: string) => frame(string.char(8, 1) + edit);
		const claims = {
			message: string.char(3, 1, 0, 0, 0, 0) + huge + "none",
			string: patch(string.char(3, 6) + huge),
			buffer: patch(string.char(3, 7) + huge),
			shifted: patch(string.char(1, 1) + huge + string.char(2)),
			distance: patch(string.char(1, 1, 1) + huge),
			key: frame(string.char(131, 128, 128, 1, 0)),
		};
		for (const [name, packet] of pairs(claims)) {
			const reason = name === "shifted" || name === "distance" || name === "key" ? "out of range" : "cut short";
			const kilobytes = allocatedBy(() => assertThrows(() => deliver(packet), "damaged", reason));
			assert(kilobytes < 50, `the ${name} took ${kilobytes} KB`);
		}
		assertSame(copy.getRaw(), { a: 1 });
	});

	it("refuses a patch that would make a cycle", () => {
		const { server, client, nextPacket, deliver } = interceptedLink();
		const copy = store({});
		server.share("data", store({}));
		client.receive("data", copy);
		deliver(nextPacket());
		assertThrows(() => deliver(frame(string.char(8, 1, 2, 2, 9, 1))), "contains itself");
		assertSame(copy.getRaw(), {});
	});

	it("asks for a snapshot after a lost packet, and catches up", () => {
		const { server, client, nextPacket, deliver, sent } = interceptedLink();
		const [data, copy] = [store({ a: 1, b: 1 }), store({})];
		server.share("data", data);
		client.receive("data", copy);
		deliver(nextPacket());
		data.props.a = 2;
		nextPacket();
		data.props.b = 2;
		deliver(nextPacket());
		assertSame(copy.getRaw(), { a: 1, b: 1 });
		for (const _ of $range(1, 3)) step(0.5);
		sent.forEach((packet) => deliver(packet));
		assertSame(copy.getRaw(), { a: 2, b: 2 });
	});
};
