/** Random nests under writes, disposals and outside `Destroy`, against a plain account of where everything should be. */

import { Child, create, each, hydrate, mount, portal, root, show, State, state } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { forSeeds, Generator } from "../support/random";
import { isDestroyed } from "./screen";

const PARENTS = ["create", "template", "hydrate"] as const;
const KINDS = [...PARENTS, "create", "show", "each", "function", "portal", "shared"] as const;

interface Plan {
	readonly kind: (typeof KINDS)[number];
	/** Which flag, list or shared child it uses. */
	readonly choice: number;
	readonly isBound: boolean;
	readonly inner: Plan[];
}

interface Thing {
	instance?: Instance;
	readonly isMade: boolean;
	readonly isOwnerAlive: () => boolean;
	readonly listings: Array<Spot & { readonly turn: number }>;
	isBound?: boolean;
	wasInDestroyedTree?: boolean;
}

/** Where a piece of a plan is built. */
interface Spot {
	readonly parent: () => Thing;
	readonly isAlive: () => boolean;
	readonly isFixed: boolean;
	readonly isPortal?: boolean;
}

function randomPlan(random: Generator, depth: number): Plan {
	const inner = table.create(depth === 0 ? 0 : random.int(1, 2), 0).map(() => randomPlan(random, depth - 1));
	const kind = depth === 0 ? random.pick(["create", "hydrate", "shared"] as const) : random.pick(KINDS);
	return { kind, choice: random.int(0, 2), isBound: random.chance(50), inner };
}

function isGone(thing: Thing) {
	return thing.wasInDestroyedTree === true || (thing.isMade && !thing.isOwnerAlive());
}

/** The parents that may have a child. Listings of one turn are equally new, and portals come first. */
function parentsOf(thing: Thing) {
	let listings = thing.listings.filter(({ parent, isAlive, isFixed }) => {
		return !isGone(thing) && !isGone(parent()) && (isAlive() || (isFixed && !parent().isMade));
	});
	if (listings.some(({ isPortal }) => isPortal === true))
		listings = listings.filter(({ isPortal }) => isPortal === true);
	const newest = listings.reduce((most, { turn }) => math.max(most, turn), 0);
	return listings.filter(({ turn }) => turn === newest).map(({ parent }) => parent().instance!);
}

function trial(random: Generator) {
	const connections = host.connections();
	const things = new Array<Thing>();
	const [tick, template] = [state(0), new Instance("Frame")];
	const flags = [0, 1, 2].map(() => state(random.chance(50)));
	const lists = [0, 1, 2].map(() => state([1]));
	/** How often each flag has flipped. A branch lives until the next time. */
	const flips = [0, 0, 0];
	let [turn, keys] = [0, 1];

	const add = (instance: Instance | undefined, isMade: boolean, isOwnerAlive = () => true) => {
		const thing: Thing = { instance, isMade, isOwnerAlive, listings: [] };
		things.push(thing);
		return thing;
	};
	const overlays = [0, 1].map(() => ({
		instance: new Instance("Folder"),
		isMade: false,
		isOwnerAlive: () => true,
		listings: [],
	}));
	const overlay: State<Thing> = state<Thing>(overlays[0]);
	let isLenderAlive = true;
	const [endLender, lent] = root(() => create("Frame", {}));
	const shared = [
		add(lent, true, () => isLenderAlive),
		add(create("Frame", {}), true),
		add(hydrate(new Instance("Frame"), {}), false),
	];

	const build = (plan: Plan, spot: Spot): Child => {
		const { kind, choice } = plan;
		const inner = (changes: Partial<Spot>) =>
			plan.inner.map((part) => build(part, { ...spot, isFixed: false, ...changes }) ?? false);
		if (kind === "show") {
			return show(flags[choice], () => {
				const flip = flips[choice];
				return inner({ isAlive: () => spot.isAlive() && flips[choice] === flip });
			});
		} else if (kind === "each") {
			return each(lists[choice], (key) =>
				inner({ isAlive: () => spot.isAlive() && lists[choice]().includes(key()) }),
			);
		} else if (kind === "function") {
			return () => inner({ isAlive: () => spot.isAlive() && !isGone(spot.parent()) });
		} else if (kind === "portal") {
			return portal(() => overlay().instance, inner({ parent: () => overlay.value, isPortal: true }));
		} else if (kind === "shared") {
			const thing = shared[choice];
			if (isGone(thing)) return false;
			thing.listings.push({ ...spot, isFixed: false, turn });
			// A hydrated parent would keep a fixed child after its owner's end.
			return spot.parent().isMade ? thing.instance : () => thing.instance;
		}
		const thing = add(undefined, kind !== "hydrate", spot.isAlive);
		thing.listings.push({ ...spot, turn });
		thing.isBound = plan.isBound;
		const props = {
			LayoutOrder: plan.isBound ? tick : undefined,
			children: inner({ parent: () => thing, isFixed: true, isPortal: false }),
		};
		if (kind === "hydrate") return (thing.instance = hydrate(new Instance("Frame"), props));
		return (thing.instance = kind === "template" ? create(template, props) : create("Frame", props));
	};

	const unmounts = new Array<() => void>();
	const mountOne = () => {
		const screen = add(new Instance("Folder"), false);
		let isMounted = true;
		const spot = { parent: () => screen, isAlive: () => isMounted && !isGone(screen), isFixed: false };
		const unmount = mount(() => build(randomPlan(random, 4), spot), screen.instance);
		unmounts.push(() => [(isMounted = false), unmount()]);
	};
	const flip = () => {
		const choice = random.int(0, 2);
		flips[choice] += 1;
		flags[choice](!flags[choice]());
	};
	const edit = () =>
		random.pick(lists).update((list) => [++keys, ...list.filter((_, at) => at < 1 && random.chance(70))]);
	const destroyOne = () => {
		const { instance } = random.pick(things);
		for (const thing of things) {
			if (thing.instance === instance || thing.instance!.IsDescendantOf(instance!))
				thing.wasInDestroyedTree = true;
		}
		instance!.Destroy();
	};
	const check = () => {
		tick(turn);
		for (const thing of things) {
			const [instance, parents] = [thing.instance as Frame, parentsOf(thing)];
			const context = `turn ${turn}, thing ${things.indexOf(thing)}:`;
			assertSame(isDestroyed(instance), isGone(thing), `${context} destroyed?`);
			assert(instance.Parent ? parents.includes(instance.Parent) : parents.isEmpty(), `${context} wrong parent`);
			if (thing.isBound)
				assertSame(instance.LayoutOrder === turn, thing.isOwnerAlive() && !isGone(thing), `${context} bound?`);
		}
	};

	mountOne();
	mountOne();
	while (turn < 20) {
		turn += 1;
		random.pick([
			flip,
			flip,
			edit,
			destroyOne,
			() => overlay(random.pick(overlays)),
			() => (random.chance(50) ? random.pick(unmounts)() : mountOne()),
			() => random.chance(20) && [(isLenderAlive = false), endLender()],
		])();
		task.wait();
		check();
	}
	turn += 1;
	for (const unmount of unmounts) unmount();
	check();
	endLender();
	for (const { instance } of shared) instance!.Destroy();
	task.wait();
	assertSame([host.connections(), tick.callbacks.size()], [connections, 0]);
}

export = () => {
	for (const mode of SIGNAL_MODES) {
		it(`has every Instance where the rules say, and leaves no connection, ${mode.name} [host]`, () => {
			task.wait();
			mode.enter();
			const [ok, problem] = pcall(forSeeds, 60, trial);
			mode.leave();
			assert(ok, problem as string);
		});
	}
};
