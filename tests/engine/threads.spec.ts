import { assertMentions, assertSame, assertThrows } from "../support/assert";
import { freshRill, host, Library, SIGNAL_MODES } from "../support/host";

function inCoin(fn: () => unknown) {
	host.runScript((own) => [fn(), own.Destroy()]);
}

/** A Promise that a spec resolves by hand. */
function pending() {
	let settle!: () => void;
	const promise = new Promise<void>((resolve) => (settle = () => resolve()));
	return { promise, settle };
}

/** Builds a root whose effect reads `source` through a chain of new computeds. */
function readThrough(rill: Library, source: () => unknown, length: number) {
	rill.root(() => {
		let last = source;
		for (const _ of $range(1, length)) {
			const inner = last;
			last = rill.computed(() => inner());
		}
		rill.effect(() => last());
	});
}

/** Each makes something that calls `body` when it reruns, and returns what causes that. */
const RERUNS: Record<string, (rill: Library, body: () => unknown) => () => unknown> = {
	"an effect that owned nothing": (rill, body) => {
		const isOn = rill.state(false);
		rill.effect(() => isOn() && body());
		return () => isOn(true);
	},
	"a subscriber, after a batch": (rill, body) => {
		const isOn = rill.state(false);
		rill.subscribe(isOn, body);
		return () => rill.batch(() => isOn(true));
	},
	"a computed that is read": (rill, body) => {
		const isOn = rill.state(false);
		const lazy = rill.computed(() => isOn() && body());
		lazy();
		return () => [isOn(true), lazy.value];
	},
	"a computed that a new effect reads": (rill, body) => {
		const isOn = rill.state(false);
		const [, lazy] = rill.root(() => rill.computed(() => isOn() && body()));
		lazy();
		return () => [isOn(true), rill.effect(() => lazy())];
	},
	"a computed that a new one reads": (rill, body) => {
		const isOn = rill.state(false);
		const [, lazy] = rill.root(() => rill.computed(() => isOn() && body()));
		lazy();
		return () => [isOn(true), readThrough(rill, lazy, 1)];
	},
	"someone else's computed that has never run": (rill, body) => {
		const [, lazy] = rill.root(() => rill.computed(body));
		return () => readThrough(rill, lazy, 1);
	},
	"a computed that a handler's new effect is the first to read": (rill, body) => {
		const [, handler] = rill.root(() => {
			const lazy = rill.computed(body);
			return rill.withOwner(() => rill.effect(() => lazy()));
		});
		return handler;
	},
	"a derive that is read in a batch": (rill, body) => {
		const isOn = rill.state(false);
		const [eager] = rill.derive(() => isOn() && body());
		return () => rill.batch(() => [isOn(true), eager()]);
	},
	"a selector's function": (rill, body) => {
		const isOn = rill.state(false);
		const isSelected = rill.selector(() => isOn() && body() !== 0);
		rill.effect(() => isSelected(true));
		return () => isOn(true);
	},
	"the cleanup before a rerun": (rill, body) => {
		const isOn = rill.state(false);
		rill.effect(() => isOn() || rill.cleanup(() => body()));
		return () => isOn(true);
	},
};

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			let rill: Library;
			beforeEach(() => {
				mode.enter();
				inCoin(() => (rill = freshRill()));
			});
			afterEach(() => {
				rill.cleanup();
				mode.leave();
			});

			for (const [name, setUp] of pairs(RERUNS)) {
				it(`keeps the timer and connection of ${name}, though the coin that caused it is gone`, () => {
					const event = new Instance("BindableEvent");
					let calls = 0;
					inCoin(
						setUp(rill, () => [
							task.delay(0.1, () => (calls += 1)),
							event.Event.Connect(() => (calls += 10)),
						]),
					);
					event.Fire();
					task.wait(0.2);
					event.Destroy();
					expect(calls).to.equal(11);
				});

				for (const swallows of [false, true]) {
					it(`lets the writer sleep after ${name} ${swallows ? "hid" : "made"} a refused await`, () => {
						const { promise, settle } = pending();
						const wait = () => promise.await();
						const cause = setUp(rill, swallows ? () => pcall(wait) : wait);
						let slept = 0;
						const { errors } = host.capture(() => {
							task.spawn(() => {
								expect(pcall(cause)[0]).to.equal(swallows);
								slept = task.wait(0.5);
							});
							task.delay(0.1, settle);
							task.wait(0.6);
						});
						assertSame([slept >= 0.5, errors], [true, []]);
					});
				}
			}

			it("runs the rest of the flush, and later ones, on another thread than the one that was refused", () => {
				const [round, threads] = [rill.state(0), new Array<thread>()];
				const { promise, settle } = pending();
				rill.subscribe(round, (value) => [
					threads.push(coroutine.running()),
					value === 1 && promise.await()[0],
				]);
				rill.subscribe(round, () => [threads.push(coroutine.running()), settle()]);
				const { errors } = host.capture(() => {
					assertThrows(() => round(1), "yield");
					round(2);
					task.wait();
				});
				assertSame([threads.filter((thread) => thread === threads[0]).size(), errors], [1, []]);
			});

			it("keeps the timer of a rerun at the end of a long chain of a coin's new computeds", () => {
				const isOn = rill.state(false);
				let calls = 0;
				const [, lazy] = rill.root(() => rill.computed(() => isOn() && task.delay(0.1, () => calls++)));
				lazy();
				isOn(true);
				inCoin(() => readThrough(rill, lazy, 60));
				task.wait(0.2);
				expect(calls).to.equal(1);
			});

			it("gives what a root builds its first run on the builder's thread", () => {
				const threads = new Set([coroutine.running()]);
				readThrough(rill, () => threads.add(coroutine.running()), 2);
				expect(threads.size()).to.equal(1);
			});

			it("retires a thread that is resumed between flushes, or cancelled", () => {
				const [round, threads] = [rill.state(0), new Array<thread>()];
				rill.subscribe(round, () => [threads.push(coroutine.running()), pcall(coroutine.yield)]);
				round(1);
				task.spawn(threads[0], "late");
				task.spawn(threads[0], "later");
				round(2);
				task.cancel(threads[1]);
				round(3);
				assertSame([new Set(threads).size(), threads.includes(coroutine.running())], [3, false]);
			});

			it("names the writer's line in a rerun's traceback", () => {
				const round = rill.state(0);
				let trace = "";
				rill.root(() => {
					rill.onError((_, traceback) => (trace = traceback));
					rill.subscribe(round, () => error("broke"));
				});
				const [line] = debug.info(1, "l");
				round(1);
				assertMentions(trace, `threads.spec:${line + 1}`);
			});

			it("gives a foreign signal's own code no owner and no tracking, also under withOwner", () => {
				const [probe, theme] = [rill.state(0), rill.context(0)];
				let [calls, owned] = [0, 0];
				const look = () => [probe(), (calls += 1), (owned += pcall(theme.consume)[0] ? 1 : 0)];
				const signal = {
					Connect() {
						look();
						return {
							Disconnect() {
								look();
							},
						};
					},
				};
				const value = rill.fromSignal(signal, () => 1);
				const [, handler] = rill.root(() =>
					rill.withOwner(() => {
						const stop = rill.effect(() => value());
						expect(probe.callbacks.size()).to.equal(0);
						stop();
					}),
				);
				handler();
				assertSame([calls, owned], [2, 0]);
			});
		});
	}
};
