/** Runs the files that docs/saving.md shows. */

import type { TestServer } from "@rbxts/rill/testing";
import { assertSame, assertThrows } from "../support/assert";
import { host, Library } from "../support/host";
import { Data, template } from "./guide/data";
import { migrations } from "./guide/migrations";
import {
	begin,
	createGame,
	failRequests,
	findPackage,
	LAPIS,
	leave,
	pass,
	play,
	PROFILE_STORE,
	SAVERS,
	slowRequests,
	stopServers,
	waitUntil,
} from "./servers";

interface Guide {
	profiles: typeof import("./guide/profiles");
	documents: typeof import("./guide/documents");
	receipts: typeof import("./guide/receipts");
	sharing: typeof import("./guide/sharing");
	trade: typeof import("./guide/trade");
}

function load<Name extends keyof Guide>(server: TestServer, name: Name) {
	return server.require<Guide[Name]>(script.Parent!.FindFirstChild("guide")!.FindFirstChild(name) as ModuleScript);
}

const { NotProcessedYet, PurchaseGranted } = Enum.ProductPurchaseDecision;
const SWORD = { id: "a", name: "sword" };

export = () => {
	for (const [saver, file, name, expected] of [
		[PROFILE_STORE, "profiles", "Guests", { gold: 10, pets: { rex: { level: 2 } } }],
		[LAPIS, "documents", "GuestDocuments", { gold: 0, pets: { rex: { level: 1 } } }],
	] as const) {
		describe(`the guide's start on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			it("saves a Map", () => {
				const { server } = play();
				const { profiles } = load(server, file);
				const { player } = server.join("Ann", 1);
				waitUntil(() => profiles.get(player));
				profiles.get(player)!.props.pets.set("rex", { level: 1 });
				leave(player);
				assertSame(createGame(saver, name).stored(), { ...template, ...expected });
			});
		});
	}

	for (const saver of SAVERS) {
		describe(`the guide on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			function startShop(world: ReturnType<typeof createGame>) {
				const own = world.start<Data>({ template });
				const { processReceipt } = load(own.server, "receipts");
				const buy = (PurchaseId = "first") =>
					processReceipt(own.profiles, { PlayerId: 1, ProductId: 1001, PurchaseId } as ReceiptInfo);
				return { ...own, buy };
			}

			it("migrates", () => {
				const world = createGame(saver);
				world.seed({ coins: 7, bag: [SWORD] });
				const { data } = world.start<Data>({ template, migrations }).join();
				assertSame(data.getRaw(), { ...template, gold: 70, bag: [SWORD] });
			});

			it("sends the client its gold and bag, and nothing of the receipts", () => {
				const world = createGame(saver);
				world.seed({ gold: 3, bag: [SWORD], receipts: ["secret"] });
				const { server, rill, profiles } = world.start<Data>({
					template,
					onLoaded: (data, _, player) => load(server, "sharing").shareProfile(sync, player, data),
				});
				const remote = new Instance("RemoteEvent");
				remote.Parent = server.game.GetService("ReplicatedStorage");
				const sync = rill.syncServer(remote);
				const guest = server.join("Ann", 1);
				const own = guest.require<Library>(findPackage("rill"));
				const ownRemote = guest.game.GetService("ReplicatedStorage").FindFirstChildOfClass("RemoteEvent")!;
				let heard = "";
				ownRemote.OnClientEvent.Connect((bytes: buffer) => (heard += buffer.tostring(bytes)));
				const [client, gold, bag] = [own.syncClient(ownRemote), own.state(0), own.store({})];
				client.receive("gold", gold);
				client.receive("bag", bag);
				waitUntil(() => gold() === 3);
				profiles.get(guest.player)!.props.gold = 4;
				pass(1);
				assertSame([gold(), bag.getRaw()], [4, [SWORD]]);
				assertSame([heard.match("sword")[0], heard.match("secret")[0] ?? "none"], ["sword", "none"]);
			});

			it("grants a purchase once, though it is offered during the load, twice at once, and on another server", () => {
				const world = createGame(saver);
				const { arrive, buy } = startShop(world);
				slowRequests(1);
				const player = arrive();
				const offers = [begin(buy), begin(buy)];
				waitUntil(() => offers.some(({ value }) => value !== undefined));
				expect(world.stored()!.gold).to.equal(100);
				pass(5);
				assertSame([offers[0].value, offers[1].value], [PurchaseGranted, PurchaseGranted]);
				leave(player);
				const second = startShop(world);
				second.join();
				assertSame([second.buy(), world.stored()!.gold], [PurchaseGranted, 100]);
				assertSame([second.buy("second"), world.stored()!.gold], [PurchaseGranted, 200]);
			});

			it("leaves a purchase open while it cannot be saved, and does not grant it again", () => {
				const world = createGame(saver);
				const { join, buy } = startShop(world);
				join();
				failRequests();
				host.capture(() => assertSame([buy(), buy()], [NotProcessedYet, NotProcessedYet]));
				host.onDataStoreRequest();
				assertSame([buy(), world.stored()!.gold], [PurchaseGranted, 100]);
			});

			it("leaves a purchase to the server that has stolen the session", () => {
				const world = createGame(saver);
				const [first, thief] = [startShop(world), startShop(world)];
				first.join();
				world.breakLock();
				thief.join();
				host.capture(() => [expect(first.buy()).to.equal(NotProcessedYet), pass(2)]);
				assertSame([world.stored()!.gold, thief.buy(), world.stored()!.gold], [0, PurchaseGranted, 100]);
			});

			it("leaves a purchase open if the player goes during the load", () => {
				const { arrive, buy } = startShop(createGame(saver));
				slowRequests(1);
				const player = arrive();
				const offer = begin(buy);
				leave(player);
				expect(offer.value).to.equal(NotProcessedYet);
			});

			it("makes a sale whole or not at all, and saves both sides", () => {
				const world = createGame(saver);
				world.seed({ bag: [SWORD] }, "1");
				world.seed({ gold: 10 }, "2");
				const { server, profiles, join } = world.start<Data>({ template });
				const [{ sell }, ann, bob] = [load(server, "trade"), join(1), join(2)];
				assertThrows(() => sell(profiles, ann.player, bob.player, "a", 11), "The sale is off");
				assertThrows(() => sell(profiles, ann.player, bob.player, "a", 0 / 0), "NaN");
				assertSame([ann.data.getRaw("bag"), bob.data.getRaw("bag")], [[SWORD], []]);
				expect(sell(profiles, ann.player, bob.player, "a", 4)).to.equal(true);
				assertSame(world.stored("1"), { ...template, gold: 4 });
				assertSame(world.stored("2"), { ...template, gold: 6, bag: [SWORD] });
			});
		});
	}
};
