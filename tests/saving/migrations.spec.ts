import type ProfileStore from "@rbxts/profile-store";
import type { TestServer } from "@rbxts/rill/testing";
import { assertMentions, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import {
	createGame,
	findPackage,
	LAPIS,
	leave,
	loadLapis,
	PROFILE_STORE,
	SAVERS,
	slowRequests,
	stopServers,
	TEMPLATE,
} from "./servers";

const double = (old: { gold: number }) => ({ ...old, gold: old.gold * 2 });
const addOne = (old: { gold: number }) => ({ ...old, gold: old.gold + 1 });

export = () => {
	for (const saver of SAVERS) {
		describe(`migrations on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			it("run in order, once each, and their count is stored and not shown", () => {
				const world = createGame(saver);
				world.seed({ gold: 5 });
				leave(world.start({ migrations: [double] }).join().player);
				const { join } = world.start({ migrations: [double, addOne] });
				leave(join().player);
				assertSame(world.stored(), { ...TEMPLATE, gold: 11, _migrations: 2 });
				assertSame(join().data.getRaw(), { ...TEMPLATE, gold: 11 });
			});

			it("get plain data that they may edit, before the template is filled in", () => {
				const world = createGame(saver);
				world.seed({ items: ["sword"], _migrations: 1 });
				const rename = (old: { items?: string[]; bag?: object }) => {
					assertSame(old, { items: ["sword"] });
					old.items!.push("bow");
					[old.bag, old.items] = [old.items, undefined];
					return old;
				};
				const { data } = world.start({ migrations: [double, rename] }).join();
				assertSame(data.getRaw(), { ...TEMPLATE, bag: ["sword", "bow"] });
			});

			for (const standard of [{}, { gold: 99, other: true }]) {
				it(`never run for a new player, if the library's default is ${next(standard)[0] ? "full" : "empty"}`, () => {
					const world = createGame(saver);
					const { join, arrive } = world.start({
						migrations: [addOne],
						storage: (server, name) => saver.open(server, name, standard),
					});
					assertSame(join(1).data.getRaw(), TEMPLATE);
					// This one's key is made, and nothing is ever saved to it.
					slowRequests(1);
					const player = arrive(2);
					task.wait(0.5);
					leave(player);
					assertSame(join(2).data.getRaw(), TEMPLATE);
				});
			}

			it("stop playerData from starting on a storage that hides its default", () => {
				const storage = (server: TestServer, name: string) => {
					const inner = saver.open(server, name) as unknown as Record<string, Callback>;
					const method = saver === LAPIS ? "load" : "StartSessionAsync";
					return untyped({ [method]: (_: unknown, a: unknown, b: unknown) => inner[method](inner, a, b) });
				};
				assertThrows(() => createGame(saver).start({ migrations: [addOne], storage }), "cannot be told");
				assertSame(createGame(saver).start({ storage }).join().data.getRaw(), TEMPLATE);
			});

			for (const migrations of [[], [double]]) {
				it(`keep a server that knows ${migrations.size()} from opening or resetting data that has had 2`, () => {
					const world = createGame(saver);
					world.seed({ gold: 5 });
					const [older, newer] = [world.start({ migrations }), world.start({ migrations: [double, addOne] })];
					leave(newer.join().player);
					assertMentions(older.failToJoin().problem, "it has had 2 migrations");
					assertSame([world.stored(), world.isLocked()], [{ ...TEMPLATE, gold: 11, _migrations: 2 }, false]);
					expect(newer.join().data.props.gold).to.equal(11);
				});
			}

			it("leave the data as it was if one throws, yields, or gives what cannot be saved", () => {
				const world = createGame(saver);
				world.seed({ gold: 5, stats: { wins: 1 } });
				let outcome: () => unknown;
				const spoil = (old: { stats: { wins: number } }) => {
					old.stats.wins = 0;
					return untyped(outcome());
				};
				const { failToJoin } = world.start({ migrations: [double, spoil] });
				for (const [fn, words] of [
					[() => error("bad step"), "bad step"],
					[() => task.wait(), "cannot yield"],
					[() => undefined, "returned nil"],
					[() => ({ gold: 0 / 0 }), "NaN"],
				] as const) {
					outcome = fn;
					assertMentions(failToJoin().problem, "migration 2", words);
					assertSame([world.stored(), world.isLocked()], [{ gold: 5, stats: { wins: 1 } }, false]);
				}
			});

			it("may give what cannot be saved, or a frozen constant, to the next one", () => {
				const world = createGame(saver);
				world.seed({ ids: [101] });
				const [stats, seen] = [table.freeze({ wins: 0 }), buffer.create(1)];
				const migrations = [
					(old: { ids: number[] }) => ({ owned: new Set(old.ids), stats }),
					(old: { owned: Set<number>; stats: { wins: number } }) => {
						old.stats.wins += 1;
						return { owned: [...old.owned], stats: old.stats, seen };
					},
				];
				const { props } = world.start<Record<string, unknown>>({ template: {}, migrations }).join().data;
				assertSame([(props.owned as number[])[0], (props.stats as typeof stats).wins], [101, 1]);
				expect(props.seen).never.to.equal(seen);
			});

			it("are followed by the template, so a save warns once of each field that it will bring back", () => {
				const template: { worn: { id: string; isBound?: boolean }; pet?: string; bag: string[] } = {
					worn: { id: "starter", isBound: true },
					pet: "rex",
					bag: ["starter"],
				};
				const { profiles, join } = createGame(saver).start({ template });
				const { player, data } = join();
				const { warnings } = host.capture(() => {
					data.remove("bag", 1);
					data.props.worn = { id: "excalibur" };
					expect(profiles.save(player)).to.equal(true);
					data.props.pet = undefined;
					leave(player);
				});
				expect(warnings.size()).to.equal(2);
				assertMentions(warnings[0], '"worn.isBound"', "the template will fill it in");
				assertMentions(warnings[1], '"pet"');
			});

			it("are followed by the template, at any depth but never in an array", () => {
				const world = createGame(saver);
				world.seed({ on: false, deep: { deeper: { a: 5 } }, bag: [], rows: [{}], pets: {}, extra: 1 });
				const template = {
					on: true,
					deep: { deeper: { a: 1, b: 2 }, list: ["x"] },
					bag: ["starter"],
					rows: [{ level: 1 }, { level: 2 }],
					pets: { starter: 1 },
				};
				assertSame(world.start({ template }).join().data.getRaw(), {
					on: false,
					deep: { deeper: { a: 5, b: 2 }, list: ["x"] },
					bag: [],
					rows: [{}],
					pets: { starter: 1 },
					extra: 1,
				});
			});
		});
	}

	describe("migrations on one library alone [host]", () => {
		afterEach(stopServers);

		it("never run for a new player of ProfileStore's Mock", () => {
			const { join } = createGame(PROFILE_STORE).start({
				migrations: [addOne],
				storage: (server, name) =>
					server.require<typeof ProfileStore>(findPackage("profile-store")).New(name, { gold: 9 }).Mock,
			});
			const { player, data } = join();
			data.props.gold += 3;
			host.leave(player);
			assertSame(join().data.getRaw(), { ...TEMPLATE, gold: 3 });
		});

		it("do not run again after one of Lapis's own has rebuilt the data", () => {
			const world = createGame(LAPIS);
			world.seed({ gold: 5, _migrations: 1 });
			world.seed({ gold: 5 }, "2");
			const { join } = world.start({
				migrations: [double],
				storage: (server, name) =>
					loadLapis(server).createCollection(name, {
						defaultData: { gold: 0 },
						migrations: [(old: { gold: number }) => ({ gold: old.gold + 1 })],
					}),
			});
			assertSame([join(1).data.props.gold, join(2).data.props.gold], [6, 12]);
		});
	});
};
