import type ProfileStore from "@rbxts/profile-store";
import { t } from "@rbxts/t";
import { assertMentions, assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import {
	answerLate,
	begin,
	createGame,
	Data,
	failRequests,
	LAPIS,
	leave,
	loadLapis,
	pass,
	PROFILE_STORE,
	SAVERS,
	Setup,
	slowRequests,
	stopServers,
	TEMPLATE,
} from "./servers";

export = () => {
	for (const saver of SAVERS) {
		describe(`save on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			function startPlaying() {
				const world = createGame(saver);
				const own = world.start();
				return { world, ...own, ...own.join() };
			}

			it("is true once the DataStore holds the data, and false without a session", () => {
				const { world, profiles, player, data, arrive } = startPlaying();
				data.props.gold = 4;
				slowRequests(1);
				assertSame([profiles.save(player), world.stored()!.gold], [true, 4]);
				expect(profiles.save(arrive(2))).to.equal(false);
				leave(player);
				expect(profiles.save(player)).to.equal(false);
			});

			it("does not take the answer to an earlier save for its own", () => {
				const { profiles, player, data } = startPlaying();
				answerLate(1);
				data.props.gold = 1;
				const first = begin(() => profiles.save(player));
				task.wait(0.5);
				failRequests();
				data.props.gold = 2;
				host.capture(() => expect(profiles.save(player)).to.equal(false));
				task.wait();
				expect(first.value).to.equal(true);
			});

			it("is false while the DataStore fails, and true afterwards", () => {
				const { world, profiles, player, data } = startPlaying();
				data.props.gold = 4;
				failRequests();
				host.capture(() => expect(profiles.save(player)).to.equal(false));
				host.onDataStoreRequest();
				assertSame([world.stored()!.gold, profiles.save(player), world.stored()!.gold], [0, true, 4]);
			});

			it("is false when the session turns out to be stolen", () => {
				const { world, profiles, player, data, problems } = startPlaying();
				world.breakLock();
				world.start().join();
				data.props.gold = 4;
				host.capture(() => [expect(profiles.save(player)).to.equal(false), pass(2)]);
				assertSame([world.stored()!.gold, problems.size(), profiles.players()], [0, 1, []]);
			});

			it("answers every caller when the player leaves meanwhile", () => {
				const { world, profiles, player, data } = startPlaying();
				slowRequests(1);
				const saves = [1, 2, 3].map((gold) => {
					data.props.gold = gold;
					return begin(() => profiles.save(player));
				});
				host.leave(player);
				pass(8);
				assertSame([saves.map(({ value }) => value!), world.stored()!.gold], [[true, true, true], 3]);
			});

			it("saves nothing of a transaction that is unfinished or undone", () => {
				const { world, rill, profiles, player, data } = startPlaying();
				let saving!: { value?: boolean };
				const buy = () => {
					data.props.gold = -5;
					saving = begin(() => profiles.save(player));
					profiles.save(player);
				};
				assertThrows(() => rill.transaction(buy), "tried to yield");
				pass(2);
				assertSame([saving.value, world.stored()!.gold], [false, 0]);
			});

			it("waits for the rest of the batch that it was spawned in", () => {
				const { world, rill, profiles, player, data } = startPlaying();
				const saving = rill.transaction(() => {
					data.props.gold = 1;
					const outcome = begin(() => profiles.save(player));
					data.props.gold = 2;
					return outcome;
				});
				pass(2);
				assertSame([saving.value, world.stored()!.gold], [true, 2]);
			});

			for (const way of ["a kick", "destroy"]) {
				it(`lets a transaction finish before ${way} inside it ends the session`, () => {
					const world = createGame(saver);
					const { rill, profiles, join } = world.start({
						onLoaded: (data, own) => own.cleanup(() => (data.props.gold += 5)),
					});
					const { player, data } = join();
					const cheat = () => {
						data.props.gold = 1000;
						if (way === "destroy") profiles.destroy();
						else player.Kick();
						error("undone");
					};
					assertThrows(() => rill.transaction(cheat), "undone");
					pass(2);
					assertSame([world.stored()!.gold, world.isLocked()], [5, false]);
				});
			}

			it("is false for data that a DataStore has no room for, names the field, and frees the key", () => {
				const { world, profiles, player, data, join } = startPlaying();
				const { warnings } = host.capture(() => {
					// Each of these takes six characters of JSON.
					data.props.slots.hat = "\x01".rep(700_000);
					expect(profiles.save(player)).to.equal(false);
					data.props.slots.hat = "x".rep(4_190_000);
					data.props.gold = 3;
					expect(profiles.save(player)).to.equal(true);
					data.props.slots.hand = "x".rep(4_200);
					data.props.gold = 4;
					leave(player);
				});
				for (const index of [0, 1]) assertMentions(warnings[index], "were not saved", "4 MB", '"slots"');
				assertSame([world.isLocked(), join().data.props.gold], [false, 3]);
			});

			it("saves all but a value that was slipped in through getRaw, warns, and is false", () => {
				const { world, profiles, player, data } = startPlaying();
				data.props.gold = 4;
				data.getRaw("slots").hat = string.char(255);
				data.getRaw("slots").hand = "sword";
				const { warnings } = host.capture(() => expect(profiles.save(player)).to.equal(false));
				assertMentions(warnings[0], '"slots.hat"', "getRaw");
				pass(2);
				assertSame(world.stored(), { gold: 4, bag: [], slots: { hand: "sword" } });
				data.set("slots.hat", undefined);
			});
		});
	}

	describe("save on ProfileStore alone [host]", () => {
		afterEach(stopServers);

		it("is true when it finds another server waiting, and so becomes the last", () => {
			const world = createGame(PROFILE_STORE);
			const { profiles, join, problems } = world.start();
			const { player, data } = join();
			const restore = host.define("MessagingService", "PublishAsync", () => {});
			world.start().arrive();
			pass(1);
			restore();
			data.props.gold = 4;
			assertSame([profiles.save(player), world.stored()!.gold, problems.size()], [true, 4, 1]);
		});

		it("does not take the failure of another request for its key as its own", () => {
			const { storage, profiles, join } = createGame(PROFILE_STORE).start();
			const { player, data } = join();
			host.onDataStoreRequest((method) => [task.wait(0.3), assert(method !== "GetAsync", "502")]);
			data.props.gold = 4;
			host.capture(() => {
				task.spawn(() => (storage as ProfileStore.Store<Data>).GetAsync("1"));
				expect(profiles.save(player)).to.equal(true);
			});
		});

		it("is true when another server asks for the session while it is under way", () => {
			const world = createGame(PROFILE_STORE);
			const [{ profiles, join }, second] = [world.start(), world.start()];
			const { player, data } = join();
			data.props.gold = 4;
			host.onDataStoreRequest(() => [host.onDataStoreRequest(), task.wait(2)]);
			const saving = begin(() => profiles.save(player));
			second.arrive();
			pass(4);
			assertSame([saving.value, world.stored()!.gold], [true, 4]);
		});
	});

	describe("Lapis's own validate [host]", () => {
		afterEach(stopServers);

		const isData = t.strictInterface({ gold: t.numberMin(0), bag: t.table, slots: t.table });
		const validated = (freezeData: boolean): Setup<Data> => ({
			storage: (server, name) =>
				loadLapis(server).createCollection(name, {
					defaultData: TEMPLATE,
					validate: isData as t.check<Data>,
					freezeData,
				}),
		});

		for (const freezeData of [true, false]) {
			it(`keeps the last save while it refuses, and frees the lock, with freezeData ${freezeData}`, () => {
				const world = createGame(LAPIS);
				const { profiles, join } = world.start(validated(freezeData));
				const { player, data } = join();
				const { warnings } = host.capture(() => {
					data.props.gold = -1;
					expect(profiles.save(player)).to.equal(false);
					data.props.gold = 3;
					expect(profiles.save(player)).to.equal(true);
					data.props.gold = -2;
					leave(player);
				});
				assertMentions(warnings[1], "were not saved", "validate refuses");
				assertSame([world.stored()!.gold, world.isLocked()], [3, false]);
			});
		}

		it("judges data as the store shows it: migrated, filled in, and without the count", () => {
			const world = createGame(LAPIS);
			world.seed({ coins: 7 });
			const { join } = world.start({
				...validated(true),
				migrations: [(old: { coins: number }) => ({ gold: old.coins })],
			});
			leave(join().player);
			expect(join().data.props.gold).to.equal(7);
		});

		it("keeps out saved data that it refuses, which stays as it was", () => {
			const world = createGame(LAPIS);
			world.seed({ gold: -1 });
			assertMentions(world.start(validated(true)).failToJoin().problem, "validate refuses the saved data");
			assertSame([world.stored(), world.isLocked()], [{ gold: -1 }, false]);
		});

		it("stops playerData from starting with a template that it refuses", () => {
			const setup = { ...validated(true), template: { ...TEMPLATE, gold: -1 } };
			assertThrows(() => createGame(LAPIS).start(setup), "validate refuses the template");
		});
	});
};
