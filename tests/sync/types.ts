/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import { snapshot, state, store, Store, syncClient, syncServer } from "@rbxts/rill";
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
