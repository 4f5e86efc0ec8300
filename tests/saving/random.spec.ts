/** Whatever happens on however many servers, what a player next loads is what their store last held. */

import type { Store } from "@rbxts/rill";
import { assertSame, assertThrows, isSame, render } from "../support/assert";
import { host } from "../support/host";
import { forSeeds, Generator } from "../support/random";
import { createGame, Data, LAPIS, onAnswer, pass, Saver, SAVERS, stopServers, TEMPLATE } from "./servers";

const USERS = [1, 2, 3];

/** A change of a store, and the same change of plain data. */
type Change = readonly [(data: Store<Data>) => unknown, (plain: Data) => unknown];

function pickChange(random: Generator): Change {
	const [amount, id, slot] = [random.int(1, 99), `item${random.int(1, 1e6)}`, random.pick(["1", "2", "hat"])];
	const worn = random.chance(70) ? id : undefined;
	return random.pick<Change>([
		[(data) => (data.props.gold += amount), (plain) => (plain.gold += amount)],
		[(data) => data.push("bag", { id, name: slot }), (plain) => plain.bag.push({ id, name: slot })],
		[(data) => data.remove("bag", () => true), (plain) => plain.bag.shift()],
		[(data) => data.edit("bag", (bag) => bag.pop()), (plain) => plain.bag.pop()],
		[(data) => data.set(["slots", slot], worn), (plain) => (plain.slots[slot] = worn)],
		[(data) => data.update("slots", () => ({ [slot]: worn })), (plain) => (plain.slots = { [slot]: worn })],
		[(data) => assertThrows(() => data.push("bag", { id, name: string.char(255) }), "UTF-8"), () => {}],
	]);
}

/** Returns how many loads it has checked. */
function playGame(saver: Saver, random: Generator): number {
	const world = createGame(saver);
	const oracle = new Map(USERS.map((userId) => [userId, { ...TEMPLATE, bag: [], slots: {} } as Data]));
	const [robbed, faults] = [new Set<Player>(), new Array<string>()];
	let loads = 0;

	const startServer = () =>
		world.start<Data>({
			// Nobody is old enough to need it.
			migrations: [() => ({ gold: -1 })],
			onFailed: (player) => player.Kick(),
			onLoaded: (data, rill, player) => {
				const plain = oracle.get(player.UserId)!;
				loads += 1;
				if (!isSame(data.getRaw(), plain)) faults.push(`loaded ${render(data.getRaw())} for ${render(plain)}`);
				rill.cleanup(() => {
					data.props.gold += 1000;
					if (!robbed.has(player)) plain.gold += 1000;
				});
			},
		});
	const servers = [startServer(), startServer()];
	const visits = new Map<number, { own: (typeof servers)[number]; player: Player }>();
	const playFrames = () => {
		for (const _ of $range(1, random.pick([0, 1, 2, 5]))) host.frame(random.pick([1 / 60, 0.5]));
	};

	/** Someone who is here already is on both servers for a moment. */
	const join = (userId: number) => {
		const [old, own] = [visits.get(userId), random.pick(servers)];
		visits.set(userId, { own, player: own.arrive(userId) });
		playFrames();
		if (old) host.leave(old.player);
	};
	const shutDown = (index: number) => {
		servers[index].server.shutdown();
		for (const [userId, { own }] of visits) if (own === servers[index]) visits.delete(userId);
		servers[index] = startServer();
	};

	const act = (userId: number) => {
		const visit = visits.get(userId);
		if (!visit?.player.Parent) return join(userId);
		const [{ player, own }, plain, roll] = [visit, oracle.get(userId)!, random.int(1, 100)];
		const data = own.profiles.get(player);
		if (roll <= 3) return shutDown(servers.indexOf(own));
		if (roll <= 10) return join(userId);
		if (roll <= 18) return host.leave(player);
		if (!data) return pass(1);

		if (roll <= 55) {
			const [write, mirror] = pickChange(random);
			write(data);
			mirror(plain);
		} else if (roll <= 80) {
			const [changes, isKept] = [[pickChange(random), pickChange(random)], random.chance(50)];
			const [kicks, saves] = [random.chance(20), random.chance(20)];
			const [ok] = pcall(own.rill.transaction, () => {
				changes[0][0](data);
				if (saves) task.spawn(() => own.profiles.save(player));
				if (kicks) player.Kick();
				changes[1][0](data);
				assert(isKept);
			});
			assertSame(ok, isKept);
			if (isKept) for (const [, mirror] of changes) mirror(plain);
		} else if (roll <= 92) {
			task.spawn(() => own.profiles.save(player));
		} else if (own.profiles.save(player) && own.profiles.get(player)) {
			assertSame(world.stored(`${userId}`), { ...plain, _migrations: 1 });
			world.breakLock(`${userId}`);
			robbed.add(player);
			pcall(() => (data.props.gold = -7));
			task.spawn(() => own.profiles.save(player));
			join(userId);
		}
	};

	host.setDeferred(random.chance(50));
	host.onDataStoreRequest((method) => {
		if (method !== "UpdateAsync") return;
		if (random.chance(40)) task.wait(random.int(1, 8) / 10);
		// Lapis gives a last save up after a few failures, and ProfileStore only when its server stops.
		if (random.chance(saver === LAPIS ? 5 : 20)) error("502: API Services rejected request", 0);
	});
	onAnswer(() => random.chance(30) && task.wait(random.int(1, 15) / 10));
	for (const _ of $range(1, 70)) {
		act(random.pick(USERS));
		playFrames();
	}
	for (const { server } of servers) server.shutdown();
	const last = startServer();
	for (const userId of USERS) last.join(userId);
	assertSame(faults, []);
	return loads;
}

export = () => {
	for (const saver of SAVERS) {
		describe(`random play on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			it("loads what the store last held", () => {
				let loads = 0;
				forSeeds(8, (random) => {
					const { errors } = host.capture(() => [(loads += playGame(saver, random)), stopServers()]);
					assertSame(errors, []);
				});
				expect(loads > 8 * 2 * USERS.size()).to.equal(true);
			});
		});
	}
};
