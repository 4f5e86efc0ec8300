import { t } from "@rbxts/t";
import { assertMentions, assertRefused, assertSame, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { Guest, receiveState, receiveStore, settle, startGame, stopGames } from "../support/network";
import { anything, ask, outcomeOf } from "./asking";

const PRICES = new Map([
	["sword", 60],
	["bow", 50],
]);

function answer({ client }: Guest, name: string, argument?: unknown) {
	return client.request(name, argument);
}

function shop() {
	const { rill, server, join } = startGame();
	const me = rill.store({ gold: 100, bag: new Array<string>() });
	server.share("me", me);
	server.handle("buy", t.string, (_, item) =>
		rill.transaction(() => {
			me.props.gold -= PRICES.get(item) ?? rill.refuse("no such item");
			me.push("bag", item);
			server.emit("bought", item);
			if (me.props.gold < 0) rill.refuse("too poor");
			return me.props.bag.size();
		}),
	);
	const guest = join();
	return { me, guest, copy: receiveStore(guest, "me", me.getRawDeep()) };
}

export = () => {
	describe("[host]", () => {
		afterEach(() => {
			stopGames();
			host.setDeferred();
		});

		for (const mode of SIGNAL_MODES) {
			it(`replies after the state, and undoes a refused request, ${mode.name}`, () => {
				mode.enter();
				const { me, guest, copy } = shop();
				const seen = new Array<string>();
				guest.rill.effect(() => seen.push(`gold ${copy.props.gold}`));
				guest.client.on("bought", (item) => seen.push(`${item}, ${copy.props.bag.size()} in the bag`));
				assertSame(answer(guest, "buy", "sword"), { ok: true, value: 1 });
				assertSame(seen, ["gold 100", "gold 40", "sword, 1 in the bag"]);

				host.setStudio(true);
				const logged = host.capture(() => {
					const replies = ["bow", "moon"].map((item) => ask(() => answer(guest, "buy", item)));
					settle();
					assertSame(replies, [
						{ reply: { ok: false, problem: "refused", reason: "too poor" } },
						{ reply: { ok: false, problem: "refused", reason: "no such item" } },
					]);
				});
				assertSame([logged, seen.size()], [{ warnings: [], errors: [] }, 3]);
				for (const data of [me, copy]) assertSame(data.getRaw(), { gold: 40, bag: ["sword"] });
			});
		}

		it("replies within the frame under a server's interval, state first, and hurries nobody else", () => {
			const { rill, server, join } = startGame(1);
			const gold = rill.state(0);
			server.share("gold", gold);
			server.handle("earn", t.none, () => gold(gold() + 1));
			const [guest, other] = [join(), join()];
			const [mine, theirs] = [receiveState(guest, "gold"), receiveState(other, "gold")];
			settle();
			const call = ask(() => answer(guest, "earn"));
			settle();
			assertSame([outcomeOf(call), mine(), theirs()], [1, 1, 0]);
			task.wait(1.1);
			expect(theirs()).to.equal(1);
		});

		it("neither waits for a share with an interval of its own, nor hurries it", () => {
			const { rill, server, join } = startGame();
			const gold = rill.state(0);
			server.share("gold", gold, true, { interval: 1 });
			server.handle("earn", t.none, () => gold(gold() + 1));
			const guest = join();
			const mine = receiveState(guest, "gold");
			settle();
			assertSame(answer(guest, "earn"), { ok: true, value: 1 });
			const seen = mine();
			assertSame([answer(guest, "earn"), mine()], [{ ok: true, value: 2 }, seen]);
			task.wait(1.1);
			expect(mine()).to.equal(2);
		});

		it("starts one player's requests in order, and gives each its own reply, though handlers yield", () => {
			const { server, join } = startGame();
			const started = new Array<number>();
			server.handle("wait", t.number, (_, seconds) => {
				started.push(seconds);
				task.wait(seconds);
				return seconds;
			});
			const guest = join();
			const calls = [ask(() => answer(guest, "wait", 2)), ask(() => answer(guest, "wait", 1))];
			guest.client.send("wait", 0.5);
			task.wait(1.5);
			assertSame(
				[started, calls.map(outcomeOf)],
				[
					[2, 1, 0.5],
					["waiting", 1],
				],
			);
			task.wait(1);
			assertSame(calls.map(outcomeOf), [2, 1]);
		});

		it("waits for an async handler", () => {
			const { rill, server, join } = startGame();
			server.handle("slow", t.boolean, async (_, isWelcome) => {
				await Promise.delay(0.1);
				return isWelcome ? "in" : rill.refuse("out");
			});
			const guest = join();
			assertSame(
				[answer(guest, "slow", true), answer(guest, "slow", false).ok],
				[{ ok: true, value: "in" }, false],
			);
			assertSame(answer(guest, "slow", false), { ok: false, problem: "refused", reason: "out" });
		});

		it("undoes an async transaction that refuses, and logs nothing, in Studio too", () => {
			const { rill, server, join } = startGame();
			const me = rill.store({ gold: 5 });
			const pay = () => [(me.props.gold -= 9), rill.batch(() => rill.transaction(() => rill.refuse("poor")))];
			server.handle("plain", t.none, () => rill.transaction(pay));
			server.handle("inner", t.none, () => rill.transaction(async () => pay()));
			server.handle("outer", t.none, async () => [await Promise.delay(0), rill.transaction(pay)]);
			const guest = join();
			host.setStudio(true);
			const log = host.capture(() => {
				for (const name of ["plain", "inner", "outer"])
					assertSame(answer(guest, name), { ok: false, problem: "refused", reason: "poor" });
			});
			host.setStudio(false);
			assertSame([me.props.gold, log], [5, { warnings: [], errors: [] }]);
		});

		it("fails with an error that says so when a handler's Promise is cancelled", () => {
			const { server, join } = startGame();
			server.handle("wait", t.none, () => {
				const promise = Promise.delay(5);
				task.defer(() => promise.cancel());
				return promise;
			});
			const guest = join();
			const { errors } = host.capture(() => assertSame(answer(guest, "wait"), { ok: false, problem: "failed" }));
			assertMentions(errors[0], "cancelled");
		});

		it("holds a player who sends in every frame to the rate", () => {
			const { server, join } = startGame();
			let runs = 0;
			server.handle("count", anything, () => (runs += 1), { burst: 1 });
			const { client } = join();
			settle();
			const start = os.clock();
			while (os.clock() < start + 5) {
				ask(() => client.request("count"));
				host.frame();
			}
			settle();
			expect(runs).to.be.near(50, 3);
		});

		it("says why a request reached no handler", () => {
			const { server, join } = startGame();
			const got = new Array<defined>();
			server.handle("move", t.strictInterface({ to: t.Vector3 }), (_, { to }) => got.push(to));
			server.handle(
				"careless",
				untyped((value: { x: number }) => value.x > 0),
				() => got.push("careless"),
			);
			server.handle(
				"truthy",
				untyped(() => ({ success: false })),
				() => got.push("truthy"),
			);
			const guest = join();
			const replies = [
				answer(guest, "move", { to: "there" }),
				answer(guest, "careless"),
				answer(guest, "truthy"),
				answer(guest, "fly"),
				answer(guest, "move", { to: Vector3.one }),
			];
			assertSame(
				replies.map((reply) => outcomeOf({ reply })),
				["invalid", "invalid", "invalid", "unknown", 1],
			);
			assertSame(got, [Vector3.one]);
		});

		it("logs a handler's error, tells the client nothing of it, and logs only a few of a flood", () => {
			const { server, join } = startGame();
			server.handle("break", anything, () => error("the password"));
			const guest = join();
			const calls = table.create(20, 0).map(() => ask(() => answer(guest, "break")));
			const { errors } = host.capture(() => [settle(), settle()]);
			for (const { reply } of calls) assertSame(reply, { ok: false, problem: "failed" });
			assertSame(
				[
					errors.size(),
					guest.packets.some(({ bytes }) => buffer.tostring(bytes).find("password")[0] !== undefined),
				],
				[5, false],
			);
			assertMentions(errors[0], "the password", "requests.spec");
		});

		it("runs a handler under its owner, with its contexts and onError, and ends it with that", () => {
			const { rill, server, join } = startGame();
			const [mode, problems] = [rill.context("lobby"), new Array<defined>()];
			const [dispose] = rill.root(() => {
				rill.onError((problem) => problems.push(problem as defined));
				mode.provide("match", () =>
					server.handle("mode", t.boolean, (_, isFine) =>
						task.wait() && isFine ? mode.consume() : error("no", 0),
					),
				);
			});
			assertRefused(() => server.handle("mode", anything, () => 1), `handle("mode")`, "already");
			const guest = join();
			const outcome = (isFine: boolean) => outcomeOf({ reply: answer(guest, "mode", isFine) });
			assertSame([outcome(true), outcome(false), problems], ["match", "failed", ["no"]]);
			dispose();
			expect(outcome(true)).to.equal("unknown");
			server.handle("mode", anything, () => "again");
			expect(outcome(true)).to.equal("again");
		});

		it("is pending while any request of that name is under way, and ends that with the state", () => {
			const { guest, copy } = shop();
			settle();
			const seen = new Array<string>();
			guest.rill.effect(() => seen.push(`${guest.client.pending("buy")()} ${copy.props.gold}`));
			guest.client.send("buy", "moon");
			expect(seen.size()).to.equal(1);
			ask(() => answer(guest, "buy", "moon"));
			host.frame();
			answer(guest, "buy", "bow");
			assertSame([seen, guest.client.pending("sell")()], [["false 100", "true 100", "false 50"], false]);
		});

		it("gives results as shared values arrive, and a proxy as it was when the handler returned", () => {
			const { rill, server, join } = startGame();
			const data = rill.store({ bag: [{ n: 1 }] });
			const odd = new Map<defined, unknown>([
				[1, "\xff"],
				[3, 0 / 0],
				["at", new UDim2(0, 1, 0, 2)],
			]);
			const results = {
				odd,
				proxy: data.props.bag,
				view: data,
				inside: { twice: [odd, odd], bag: data.props.bag },
			};
			server.handle("get", t.keyOf(results), (_, name) => {
				task.defer(() => (data.props.bag[0].n += 1));
				return results[name];
			});
			server.handle("broken", anything, () => ({ fine: 1, callback: print }));
			const guest = join();
			const get = (name: string) => outcomeOf({ reply: answer(guest, "get", name) });
			assertSame([get("proxy"), get("view"), get("odd")], [[{ n: 1 }], { bag: [{ n: 2 }] }, odd]);
			assertSame(get("inside"), { twice: [odd, odd], bag: [{ n: 4 }] });

			const calls = [1, 2].map(() => ask(() => answer(guest, "broken")));
			const { warnings } = host.capture(settle);
			assertSame([calls.map(outcomeOf), warnings.size()], [[{ fine: 1 }, { fine: 1 }], 1]);
			assertMentions(warnings[0], `handle("broken")`, `"callback" is a function`);
		});

		it("sends an argument as it was at the call, and a proxy as its snapshot", () => {
			const { server, join } = startGame();
			server.handle("echo", t.interface({ bag: t.array(t.string) }), (_, argument) => argument);
			const guest = join();
			const own = guest.rill.store({ bag: ["a"] });
			const calls = [own, own.props, { bag: own.props.bag }].map((given) =>
				ask(() => answer(guest, "echo", given)),
			);
			own.push("bag", "b");
			task.wait(0.2);
			for (const call of calls) assertSame(outcomeOf(call), { bag: ["a"] });
		});

		it("refuses at the call an argument that a remote would damage, and sends nothing", () => {
			const { server, join } = startGame();
			let runs = 0;
			server.handle("any", anything, () => (runs += 1));
			const guest = join();
			const loop: Record<string, unknown> = {};
			loop.own = loop;
			const damaged: Array<[unknown, string]> = [
				[print, "the argument is a function"],
				[{ a: [{ b: new TweenInfo() }] }, `"a.1.b" is a TweenInfo`],
				[new Map([[7654321, 1]]), "the key 7654321"],
				[
					new Map<defined, number>([
						[1, 1],
						["name", 2],
					]),
					`also has the key "name"`,
				],
				[[1, undefined, 3], "array"],
				[new Map([[guest.remote, 1]]), "an Instance"],
				[{ name: "caf\xc3" }, "invalid UTF-8"],
				[new Map([["\xff", 1]]), "invalid UTF-8"],
				[setmetatable({}, {}), "metatable"],
				[{ gold: guest.rill.state(1) }, "metatable"],
				[loop, "a cycle"],
			];
			for (const [argument, words] of damaged) {
				assertRefused(() => guest.client.send("any", argument), `send("any")`, words);
				assertRefused(() => guest.client.request("any", argument), `request("any")`, words);
			}
			assertSame([answer(guest, "any"), guest.client.pending("any")()], [{ ok: true, value: 1 }, false]);
		});

		it("refuses bad arguments, and a request where nothing can yield", () => {
			const { rill, server, join } = startGame();
			let runs = 0;
			server.handle("any", anything, () => (runs += 1));
			const { client, rill: own } = join();
			for (const options of [{ rate: -1 }, { burst: 0 }, { maxBytes: 0 / 0 }, { rat: 1 }, 5])
				assertRefused(() => server.handle("a", anything, () => 1, untyped(options)), "handle");
			assertRefused(
				() =>
					server.handle(
						"a",
						untyped(() => 1),
						untyped(undefined),
					),
				"handler",
			);
			assertRefused(() => server.handle(untyped(1), anything, () => 1), "name");
			assertRefused(() => rill.refuse(untyped(5)), "refuse", "a string");
			assertRefused(() => client.request("any", 1, -1), "timeout");
			assertRefused(() => client.on("a", untyped(1)), "on", "fn");
			assertRefused(() => own.effect(() => client.request("any")), `request("any")`, "task.spawn");
			assertSame(client.request("any"), { ok: true, value: 1 });
		});

		it("shows once, in Studio, the error of a check", () => {
			const { server, join } = startGame();
			server.handle(
				"jump",
				untyped(() => error("broken check")),
				() => {},
			);
			const guest = join();
			host.setStudio(true);
			const { warnings } = host.capture(() => {
				for (const _ of $range(1, 3)) expect(outcomeOf({ reply: answer(guest, "jump") })).to.equal("invalid");
			});
			expect(warnings.size()).to.equal(1);
			assertMentions(warnings[0], "broken check");
		});

		it("says once, in Studio, that a send reached no handler", () => {
			const { server, join } = startGame();
			server.handle("jump", t.none, () => {});
			const { client } = join();
			host.setStudio(true);
			const { warnings } = host.capture(() => {
				for (const index of $range(1, 5)) for (const name of ["jump", `typo${index}`]) client.send(name, 1);
				for (const _ of $range(1, 2)) settle();
			});
			expect(warnings.size()).to.equal(2);
			assertMentions(warnings.join(), `send("jump")`, "invalid", `send("typo1")`, "unknown");
		});
	});
};
