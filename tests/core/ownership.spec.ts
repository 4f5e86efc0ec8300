import { cleanup, computed, derive, effect, peek, root, state } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { briefly, record } from "../support/record";

export = () => {
	it("disposes children first, then cleanups, each newest first", () => {
		const log = new Array<string>();
		const note = (name: string) => cleanup(() => log.push(name));
		briefly(() => {
			note("own 1");
			effect(() => note("child 1"));
			note("own 2");
			effect(() => {
				note("child 2");
				effect(() => note("grandchild"));
			});
		});
		assertSame(log, ["grandchild", "child 2", "child 1", "own 2", "own 1"]);
	});

	it("disposes what an effect made before it reruns, untracked", () => {
		const [outer, inner, other] = [state(1), state(1), state(1)];
		const log = new Array<string>();
		effect(() => {
			const mine = outer();
			effect(() => log.push(`${mine}.${inner()}`));
			cleanup(() => log.push(`end ${mine} ${other()}`));
		});
		outer(2);
		other(2);
		inner(2);
		assertSame(log, ["1.1", "end 1 1", "2.1", "2.2"]);
	});

	describe("root", () => {
		it("passes its disposer, and returns it with every result", () => {
			let passed: unknown;
			const [dispose, first, second, third] = root((own) => {
				passed = own;
				return $tuple(1, undefined, "three");
			});
			assertSame([passed === dispose, first, second === undefined, third], [true, 1, true, "three"]);
			assertRefused(() => root(untyped(1)), "root");
		});

		it("is untracked and outlives the owner around it", () => {
			const count = state(1);
			let runs = 0;
			let seen = new Array<defined>();
			const stop = effect(() => {
				runs += 1;
				root(() => {
					count();
					seen = record(count);
				});
			});
			count(2);
			stop();
			count(3);
			assertSame([runs, seen], [1, [1, 2, 3]]);
		});

		it("runs the effects of a write before the write returns", () => {
			root(() => {
				const count = state(1);
				const seen = record(count);
				count(2);
				assertSame(seen, [1, 2]);
			});
		});
	});

	describe("cleanup", () => {
		it("releases at once with no owner or a disposed one", () => {
			let calls = 0;
			cleanup(() => (calls += 1));
			root((dispose) => {
				dispose();
				cleanup(() => (calls += 1));
				expect(calls).to.equal(2);
			});
		});

		it("takes threads, Instances, connections and objects", () => {
			const parent = new Instance("Folder");
			const child = new Instance("Folder", parent);
			const connection = parent.ChildAdded.Connect(() => {});
			const thread = task.delay(100, () => {});
			const called = new Array<string>();
			const [dispose] = root(() => {
				cleanup(child);
				cleanup(connection);
				cleanup(thread);
				for (const name of ["Destroy", "destroy", "Disconnect", "disconnect"]) {
					const object: object = { [name]: (own: object) => own === object && called.push(name) };
					cleanup(untyped(object));
				}
			});
			expect(child.Parent).to.equal(parent);
			dispose();
			expect(child.Parent).to.equal(undefined);
			expect(connection.Connected).to.equal(false);
			expect(coroutine.status(thread)).to.equal("dead");
			assertSame(called, ["disconnect", "Disconnect", "destroy", "Destroy"]);
		});

		it("cancels the thread that is disposing it once that yields", () => {
			let steps = 0;
			task.spawn(() => {
				briefly(() => cleanup(coroutine.running()));
				steps += 1;
				task.wait();
				steps += 1;
			});
			task.wait(0.1);
			expect(steps).to.equal(1);
		});

		it("skips nil, and refuses anything else at the call", () => {
			const count = state(1);
			const seen = record(count);
			cleanup(undefined);
			root(() => {
				cleanup(undefined);
				for (const thing of [5, "text", false, { name: 1 }, [print, 5]])
					assertRefused(() => cleanup(untyped(thing)), "cannot release");
			});
			count(2);
			assertSame(seen, [1, 2]);
		});

		it("disposes every effect, derive and root when it has no argument", () => {
			const count = state(1);
			const loose = record(count);
			const [doubled] = derive(() => count() * 2);
			const [, rooted] = root(() => record(count));
			const inComputed = computed(() => record(count))();
			cleanup();
			count(2);
			assertSame([loose, rooted, inComputed, doubled(), count()], [[1], [1], [1], 2, 2]);
			const later = record(count);
			count(3);
			assertSame(later, [2, 3]);
		});

		it("refuses to dispose everything from under an owner", () => {
			assertRefused(() => root(() => cleanup()), "cleanup()", "under an owner");
			assertThrows(() => effect(() => cleanup()), "under an owner");
		});
	});

	describe("peek", () => {
		it("reads a source untracked, or tracked if asked", () => {
			const count = state(1);
			const untracked = record(() => peek(count) + peek(() => count()));
			const tracked = record(() => peek(count, true));
			const trackedFunction = record(() => peek(() => count(), true));
			count(2);
			assertSame([untracked, tracked, trackedFunction], [[2], [1, 2], [1, 2]]);
		});

		it("returns other values as they are", () => {
			const object = setmetatable({}, { __call: () => error("called") });
			assertSame([peek(5), peek(false), peek(object) === object], [5, false, true]);
		});

		it("keeps the owner, and tracking afterwards even if it throws", () => {
			const count = state(1);
			let released = 0;
			const seen = record(() => {
				peek(() => cleanup(() => (released += 1)));
				pcall(() => peek(() => error("broke")));
				return count();
			});
			expect(released).to.equal(0);
			count(2);
			assertSame([released, seen], [1, [1, 2]]);
		});
	});
};
