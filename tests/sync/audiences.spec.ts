import { assertMentions, assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { bytesFor, receiveState, receiveStore, settle, startGame, stopGames } from "../support/network";

export = () => {
	describe("[host]", () => {
		afterEach(stopGames);

		it("keeps two players' private values under one name apart", () => {
			const { rill, server, join } = startGame();
			const guests = [join(), join()];
			const bags = guests.map((_, index) => rill.store({ gold: index }));
			guests.forEach((guest, index) => server.share("bag", bags[index], guest.player));
			const copies = guests.map((guest) => receiveState(guest, "bag"));
			expect(bytesFor(guests[0], () => (bags[1].props.gold = 50))).to.equal(0);
			assertSame([copies[0](), copies[1]()], [{ gold: 0 }, { gold: 50 }]);
		});

		it("follows a changing audience, and gives the target its old value back", () => {
			const { rill, server, join } = startGame();
			const guest = join();
			const [party, plan] = [rill.state(new Array<Player>()), rill.store({ target: "north" })];
			const stop = server.share("plan", plan, party);
			const [asState, asStore] = [receiveState(guest, "plan", "none"), receiveStore(guest, "plan", { own: [1] })];
			const after = (change: () => void) => {
				bytesFor(guest, change);
				return [guest.client.ready("plan")(), asState(), asStore.getRawDeep()];
			};
			const [outside, north] = [[false, "none", { own: [1] }], { target: "north" }];
			assertSame(
				after(() => {}),
				outside,
			);
			assertSame(
				after(() => party([guest.player])),
				[true, north, north],
			);
			assertSame(
				after(() => party([])),
				outside,
			);
			assertSame(
				after(() => party([guest.player])),
				[true, north, north],
			);
			assertSame(after(stop), outside);
		});

		it("sends nothing to a player who left the audience in the same batch as a flush", () => {
			const { rill, server, join } = startGame();
			const guest = join();
			const [party, data] = [rill.state([guest.player]), rill.store({ word: "open" })];
			server.share("data", data, party);
			bytesFor(guest, () => rill.batch(() => [party([]), data.set("word", "secret"), server.flush()]));
			expect(guest.packets.some(({ bytes }) => buffer.tostring(bytes).find("secret")[0] !== undefined)).to.equal(
				false,
			);
		});

		it("refuses an overlap at the call, and leaves the first share alone", () => {
			const { rill, server, join } = startGame();
			const guest = join("Ann");
			const second = rill.state("second");
			server.share("own", rill.state("first"), guest.player);
			server.share("all", rill.state(1));
			assertRefused(() => server.share("own", second, () => [guest.player]), `"own"`, "overlap", "Ann");
			assertRefused(() => server.share("own", second), "overlap");
			assertRefused(() => server.share("all", second, guest.player), "overlap");
			settle();
			assertSame([receiveState(guest, "own")(), second.callbacks.size()], ["first", 0]);
		});

		it("withholds both shares while audiences overlap, but lets a player change teams", () => {
			const { rill, server, join } = startGame();
			const [guest, other] = [join(), join()];
			const [red, blue] = [rill.state([guest.player]), rill.state([other.player])];
			server.share("team", rill.state("red"), red);
			server.share("team", rill.state("blue"), blue);
			const [team, otherTeam] = [receiveState(guest, "team", "none"), receiveState(other, "team")];
			settle();
			blue([other.player, guest.player]);
			assertThrows(() => server.flush(), "overlap");
			settle();
			assertSame([team(), otherTeam()], ["none", "blue"]);
			red([]);
			settle();
			expect(team()).to.equal("blue");
			red([guest.player]);
			blue([]);
			settle();
			expect(team()).to.equal("red");
		});

		it("goes on for the others when a player leaves, and ends that player's own shares", () => {
			const { rill, server, join, leave } = startGame();
			const [leaver, stayer] = [join(), join()];
			const [round, own] = [rill.state(1), rill.state(1)];
			server.share("round", round);
			server.share("own", own, leaver.player);
			const copy = receiveState(stayer, "round");
			settle();
			round(2);
			leave(leaver.player);
			settle();
			assertSame([copy(), own.callbacks.size()], [2, 0]);
		});

		it("sends a dropped player nothing, until it announces itself again", () => {
			const { rill, server, join } = startGame();
			const guest = join();
			const own = rill.state(1);
			server.share("own", own, guest.player);
			expect(bytesFor(guest, () => [server.drop(guest.player), own(2)])).to.equal(0);
			guest.client.destroy();
			const again = { ...guest, client: guest.rill.syncClient(guest.remote) };
			settle();
			expect(receiveState(again, "own")()).to.equal(2);
		});

		it("shows a share to nobody while its audience throws", () => {
			const { rill, server, join } = startGame();
			const guest = join();
			const party = rill.state([guest.player]);
			server.share("plan", rill.state(1), party);
			settle();
			assertMentions(
				assertThrows(() => party(untyped("everyone"))),
				"audience",
			);
			assertSame(host.capture(settle).errors, []);
			expect(guest.client.ready("plan")()).to.equal(false);
		});
	});
};
