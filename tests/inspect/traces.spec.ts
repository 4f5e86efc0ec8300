import {
	action,
	batch,
	cleanup,
	computed,
	create,
	effect,
	named,
	onError,
	resource,
	root,
	show,
	state,
	store,
	withOwner,
} from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { record } from "../support/record";

// Through a table, so that the compiler cannot inline it.
const helpers = {
	explode(this: void) {
		error("boom", 0);
	},
};

function assertTrace(trace: string | undefined) {
	assertMentions(trace, "function explode");
	assert(trace!.lower().find("rill%.")[0] === undefined && trace!.find("rill.out", 1, true)[0] === undefined, trace);
}

export = () => {
	it("gives onError the user's frames, from an effect, computed, builder, binding or cleanup", () => {
		const parts: Array<(fire: () => boolean) => unknown> = [
			(fire) => effect(() => fire() && helpers.explode()),
			(fire) => record(computed(() => fire() && helpers.explode()).map(tostring)),
			(fire) => effect(() => fire() && effect(() => [cleanup(() => {}), batch(helpers.explode)])),
			(fire) => show(fire, () => create("Frame", { children: action(helpers.explode) })),
			(fire) => create("Frame", { Visible: () => fire() && untyped(helpers.explode()) }),
			(fire) => effect(() => fire() || cleanup(helpers.explode)),
		];
		for (const part of parts) {
			const fire = state(false);
			let trace: string | undefined;
			root(() => [onError((_, given) => (trace = given)), part(fire)]);
			fire(true);
			assertTrace(trace);
		}
	});

	it("tells two errors of one value apart", () => {
		const fire = state(false);
		const traces = new Array<string>();
		root(() => {
			onError((_, trace) => traces.push(trace));
			effect(() => fire() && helpers.explode());
			effect(() => fire() && error("boom", 0));
		});
		fire(true);
		assertSame(
			traces.map((trace) => trace.find("explode")[0] !== undefined),
			[true, false],
		);
	});

	describe("[host]", () => {
		afterEach(() => host.setStudio(false));

		it("warns of a further error with its traceback, even if it cannot be printed", () => {
			const fire = state(false);
			const cursed = setmetatable({}, { __tostring: () => error("cursed") });
			for (const thrower of [() => error("first"), helpers.explode, () => error(cursed)])
				effect(() => fire() && thrower());
			const { warnings } = host.capture(() => assertThrows(() => fire(true), "first"));
			assertSame(warnings.size(), 2);
			assertTrace(warnings[0]);
		});

		it("warns the traceback beside an error that goes to a writer, reader, caller or resource, in Studio only", () => {
			const causes: Array<() => unknown> = [
				() => [state(false)].map((fire) => [effect(() => fire() && helpers.explode()), fire(true)]),
				() => computed(helpers.explode)(),
				() => withOwner(helpers.explode)(),
				() => [resource(1, () => [task.wait(), helpers.explode()]), task.wait(0.1), error("boom", 0)],
			];
			for (const cause of causes) {
				for (const isStudio of [false, true]) {
					host.setStudio(isStudio);
					const { warnings } = host.capture(() => assertSame(assertThrows(cause), "boom"));
					assertSame(warnings.size(), isStudio ? 1 : 0);
					if (isStudio) assertTrace(warnings[0]);
				}
			}
		});
	});

	it("names the effect and the state in a loop, also through a computed or a store", () => {
		const [count, data] = [named("count", state(0)), named("profile", store({ gold: 0 }))];
		const doubled = computed(() => count() * 2);
		const isOn = state(false);
		named(
			"counter",
			effect(() => isOn() && count(doubled() / 2 + 1)),
		);
		assertRefused(() => isOn(true), "loop", "effect counter", "state count");
		assertRefused(() => effect(() => (data.props.gold += 1)), "loop", "traces.spec:", "profile.gold");
	});
};
