import { assertMentions, assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { add, find, play, stopServers } from "./servers";

function start<C extends "RemoteEvent" | "UnreliableRemoteEvent" | "RemoteFunction">(className: C) {
	const server = play();
	const remote = add(className, "Remote", server.game.GetService("ReplicatedStorage"));
	const client = server.join("Ann");
	return { server, client, remote, own: find<typeof remote>(client, "Remote") };
}

export = () => {
	describe("[host]", () => {
		afterEach(stopServers);

		it("carries Instances by identity, and serves two clients of one name", () => {
			const { server, client, remote } = start("RemoteEvent");
			const twin = server.join("Ann");
			const parts = [1, 2].map(() => add("Part", "Same", server.game.Workspace));
			const heard = new Array<unknown[]>();
			remote.OnServerEvent.Connect((...args) => heard.push(args));
			for (const side of [client, twin]) {
				const own = find<RemoteEvent>(side, "Remote");
				own.OnClientEvent.Connect((part: Part, secret?: Folder) =>
					own.FireServer(part, secret ?? add("Part", "Same", side.game.Workspace)),
				);
			}
			remote.FireAllClients(parts[1], add("Folder", "Secret", server.game.GetService("ServerStorage")));
			task.wait(0.1);
			assertSame(heard, [
				[client.player, parts[1]],
				[twin.player, parts[1]],
			]);
		});

		it("delays each direction by the latency, and keeps the order when that falls", () => {
			const { client, remote, own } = start("RemoteEvent");
			const [arrivals, begun] = [new Array<string>(), os.clock()];
			own.OnClientEvent.Connect((word: string) => own.FireServer(word));
			remote.OnServerEvent.Connect((_, word) => arrivals.push(`${word} ${"%.1f".format(os.clock() - begun)}`));
			host.setLatency(0.5);
			remote.FireClient(client.player, "first");
			host.setLatency(0);
			remote.FireClient(client.player, "second");
			host.setLatency(0.2);
			task.wait(1);
			assertSame(arrivals, ["first 0.7", "second 0.7"]);
			assertThrows(() => host.setLatency(-1), "at least 0");
		});

		it("keeps 256 events for a first listener", () => {
			const { client, remote, own } = start("RemoteEvent");
			for (const number of $range(1, 300)) remote.FireClient(client.player, number);
			task.wait(0.1);
			const heard = new Array<number>();
			own.OnClientEvent.Connect((number: number) => heard.push(number));
			host.frame();
			assertSame([heard.size(), heard[0], heard[255]], [256, 1, 256]);
		});

		it("drops an unreliable event that is too big or unheard, and keeps no order", () => {
			const { remote, own } = start("UnreliableRemoteEvent");
			own.FireServer("unheard");
			host.frame();
			const sizes = new Array<number>();
			remote.OnServerEvent.Connect((_, text) => sizes.push((text as string).size()));
			const { warnings } = host.capture(() => [1, 990, 1001].forEach((size) => own.FireServer("a".rep(size))));
			host.frame();
			assertSame(sizes, [990, 1]);
			assertMentions(warnings[0], "1000");
		});

		it("answers a RemoteFunction in both directions, also with an error", () => {
			const { client, remote, own } = start("RemoteFunction");
			task.delay(0.5, () => {
				remote.OnServerInvoke = (player, text) => text ?? error(`${player} said nothing`);
			});
			own.OnClientInvoke = (count: number) => task.wait(1) && count * 2;
			assertSame([own.InvokeServer("hi"), remote.InvokeClient(client.player, 2)], ["hi", 4]);
			const { errors } = host.capture(() => assertThrows(() => own.InvokeServer(), "Ann said nothing"));
			expect(errors.size()).to.equal(1);
			task.delay(0.5, () => host.leave(client.player));
			assertThrows(() => remote.InvokeClient(client.player, 2), "disconnected");
		});

		it("refuses a call from the wrong side", () => {
			const { client, remote, own } = start("RemoteEvent");
			assertThrows(() => remote.FireServer(), "only be called from the client");
			assertThrows(() => own.FireClient(client.player), "only be called from the server");
		});
	});
};
