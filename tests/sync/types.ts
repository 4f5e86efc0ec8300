/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import { refuse, Reply, snapshot, state, store, Store, syncClient, syncServer, transaction } from "@rbxts/rill";
import { t } from "@rbxts/t";
import { exactly } from "../support/exactly";

interface Shares {
	round: number;
	profile: { gold: number; bag: string[] };
	entities: Record<string, { zone: number; position: Vector3 }>;
}

export function checksNamesAndValues(remote: RemoteEvent, profile: Store<Shares["profile"]>, world: Store<Shares>) {
	const [server, client] = [syncServer<Player, Shares>(remote), syncClient<Shares>(remote)];
	server.share("round", state(1));
	server.share("profile", profile, new Set<Player>(), { precision: 0.1 });
	server.share("profile", () => snapshot(profile));
	server.shareEntries("entities", world.scope("entities"), (entity) => exactly<number>()(entity.zone) as undefined);
	server.shareEntries("entities", world.props.entities, (entity) => exactly<number>()(entity.zone) as undefined);
	server.share("entities", store<Shares["entities"]>({}));
	client.receive("round", state(0));
	client.receive("round", state<number>());
	client.receive("profile", profile);
	client.receive("entities", store<Shares["entities"]>({}));
	syncClient(remote).receive<number>("anything", state(0));
	// @ts-expect-error: no such share
	server.share("rund", state(1));
	// @ts-expect-error: the wrong value
	server.share("round", state("one"));
	// @ts-expect-error: the wrong store
	server.shareEntries("entities", profile, () => undefined);
	// @ts-expect-error: no such share
	client.ready("rund");
	// @ts-expect-error: the wrong target
	client.receive("round", state(""));
	// @ts-expect-error: the wrong store
	client.receive("profile", world);
}

interface Requests {
	buy: (item: string) => number;
	move: (to: { x: number; tags: string[] }) => void;
	ping: () => Shares["profile"];
}

interface Events {
	hit: { damage: number };
	start: undefined;
}

export function awaitsAResult(remote: RemoteEvent) {
	interface Slow {
		slow: (code: string) => Promise<number>;
	}
	syncServer<Player, unknown, Slow>(remote).handle("slow", t.string, async (_, code) => code.size());
	const client = syncClient<unknown, Slow>(remote);
	exactly<Reply<number>>()(client.request("slow", "a"));
}

export function checksRequestsAndEvents(remote: RemoteEvent, profile: Store<Shares["profile"]>, player: Player) {
	const isShort = (value: unknown): boolean => tostring(value).size() < 9;
	const server = syncServer<Player, Shares, Requests, Events>(remote);
	server.handle("buy", t.string, (who, item) => {
		exactly<Player>()(who);
		exactly<string>()(item);
		return tonumber(item) ?? refuse("no such item");
	});
	server.handle("buy", t.literal("sword", "bow"), async (_, item) => ({ sword: 1, bow: 2 })[item]);
	server.handle("move", t.interface({ x: t.number, tags: t.array(t.string) }), () => transaction(() => {}));
	server.handle("ping", t.none, () => profile.props, { rate: 1, burst: 2, maxBytes: 0 });
	server.handle("ping", t.none, () => snapshot(profile));
	server.emit("hit", { damage: 1 }, [player]);
	server.emit("start");
	server.share("round", state(1), true);
	exactly<never>()(undefined as unknown as ReturnType<typeof refuse>);
	// @ts-expect-error: no such request
	server.handle("sell", t.string, () => 1);
	// @ts-expect-error: the check lets the wrong type in
	server.handle("buy", t.number, () => 1);
	// @ts-expect-error: the check lets more in than the argument's type
	server.handle("buy", t.optional(t.string), () => 1);
	// @ts-expect-error: the check leaves a field out
	server.handle("move", t.interface({ x: t.number }), () => {});
	// @ts-expect-error: the check is no type guard
	server.handle("buy", isShort, () => 1);
	// @ts-expect-error: the wrong result
	server.handle("buy", t.string, () => "one");
	// @ts-expect-error: no such event
	server.emit("miss", { damage: 1 });
	// @ts-expect-error: the wrong value
	server.emit("hit", { damage: "1" });
	// @ts-expect-error: the value is missing
	server.emit("hit");

	const client = syncClient<Shares, Requests, Events>(remote);
	const reply = client.request("buy", "sword", 5);
	exactly<Reply<number>>()(reply);
	if (reply.ok) exactly<number>()(reply.value);
	else if (reply.problem === "refused") exactly<string>()(reply.reason);
	else print(reply.reason ?? reply.problem);
	client.request("ping");
	client.send("move", { x: 1, tags: profile.props.bag });
	client.on("hit", (hit) => exactly<number>()(hit.damage));
	exactly<boolean>()(client.pending("buy")());
	// @ts-expect-error: the value is there only if it went well
	print(reply.value);
	// @ts-expect-error: no such request
	client.request("sell", "sword");
	// @ts-expect-error: the wrong argument
	client.send("buy", 1);
	// @ts-expect-error: the argument is missing
	client.request("buy");
	// @ts-expect-error: no such request
	client.pending("sell");
	// @ts-expect-error: no such event
	client.on("miss", () => {});
	// @ts-expect-error: the wrong value
	client.on("hit", (hit: string) => hit);

	// Without interfaces, the check gives the argument's type.
	syncServer(remote).handle("anything", t.number, (_, amount) => exactly<number>()(amount));
	syncClient(remote).on("anything", (amount: number) => amount);
}
