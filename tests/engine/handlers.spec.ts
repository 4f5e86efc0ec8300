import {
	computed,
	context,
	create,
	each,
	effect,
	hydrate,
	root,
	state,
	step,
	syncClient,
	syncServer,
} from "@rbxts/rill";
import { assertSame, untyped } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";

/** Somebody else's handler. It notes whether it had an owner, reads a state, and makes an effect that writes. */
function bystander() {
	const [probe, theme, echo] = [state(0), context(0), state(0)];
	let [calls, owned, runs] = [0, 0, 0];
	return {
		handler: () => {
			calls += 1;
			if (pcall(theme.consume)[0]) owned += 1;
			probe();
			effect(() => echo((runs += probe())));
		},
		check: (least: number) => {
			task.wait();
			const readers = probe.callbacks.size();
			probe(1);
			assert(calls >= least, `it was called ${calls} times`);
			assertSame([owned, readers, runs], [0, calls, calls]);
		},
	};
}

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("leaves alone a handler that a list's children fire", () => {
				const { handler, check } = bystander();
				const list = state(["a"]);
				const [dispose, frame] = root(() =>
					create("Frame", { children: each(list, () => create("Frame", {})) }),
				);
				for (const signal of [frame.ChildAdded, frame.ChildRemoved, frame.Destroying]) signal.Connect(handler);
				list(["a", "b"]);
				list(["c"]);
				dispose();
				check(5);
			});

			it("leaves alone a handler that a property, attribute or parent fires, also while props are taken back", () => {
				const { handler, check } = bystander();
				const [name, folder, home] = [state("a"), new Instance("Folder"), new Instance("Folder")];
				for (const signal of [
					folder.GetPropertyChangedSignal("Name"),
					folder.AttributeChanged,
					home.ChildAdded,
				]) {
					(signal as RBXScriptSignal).Connect(handler);
				}
				const stop = effect(() => {
					hydrate(folder, { Name: name, Attributes: { level: 1 }, Parent: home });
					pcall(() => hydrate(folder, { Name: "failed", Parent: untyped(5) }));
					computed(() => create("Folder", { Parent: home }))();
				});
				name("b");
				stop();
				check(7);
			});

			it("leaves alone a handler that a remote of one's own fires", () => {
				step(0);
				const { handler, check } = bystander();
				const [up, down] = [new Instance("BindableEvent"), new Instance("BindableEvent")];
				const remote = {
					OnServerEvent: up.Event,
					OnClientEvent: down.Event,
					FireServer(message?: unknown) {
						up.Fire("ann", message);
					},
					FireClient(_: unknown, bytes?: unknown) {
						down.Fire(bytes);
					},
				};
				for (const event of [up, down]) event.Event.Connect(handler);
				const server = syncServer(remote);
				const stops = [effect(() => syncClient(remote))];
				task.wait();
				stops.push(effect(() => server.flush()));
				stops.forEach((stop) => stop());
				check(2);
			});
		});
	}
};
