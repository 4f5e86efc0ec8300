import { onError, root, state, step, store } from "@rbxts/rill";
import { assertMentions, assertSame } from "../support/assert";
import { host } from "../support/host";
import { directGame, receiveState, receiveStore, settle, startGame, stopGames } from "../support/network";

export = () => {
	it("runs a shared function once a flush, and not before its interval is over", () => {
		const { server, join } = directGame();
		const [guest, count, runs] = [join("a"), state(0), { fast: 0, slow: 0 }];
		server.share("fast", () => (runs.fast += 1) && count());
		server.share("slow", () => (runs.slow += 1) && count(), true, { interval: 1 });
		step(0);
		for (const frame of $range(1, 4)) {
			for (const write of $range(1, 100)) count(frame * 100 + write);
			step(0.125);
		}
		assertSame([runs, guest.state("fast")()], [{ fast: 5, slow: 2 }, 500]);
		step(1);
		assertSame([runs.slow, guest.state("slow")()], [3, 500]);
	});

	it("logs a shared function's error once, at the flush, and goes on when it is mended [host]", () => {
		const { server, join } = directGame();
		const [count, copy] = [state(1), join("a").state("count")];
		server.share("count", () => (count() === 2 ? error("two") : count()));
		server.flush();
		assertSame(host.capture(() => count(2)).errors, []);
		const { errors } = host.capture(() => [server.flush(), join("b"), server.flush()]);
		assertSame([errors.size(), copy()], [1, 1]);
		assertMentions(errors[0], "two");
		count(3);
		server.flush();
		expect(copy()).to.equal(3);
	});

	it("gives a shared function's error to the nearest onError", () => {
		const { server } = directGame();
		const [count, problems] = [state(1), new Array<defined>()];
		root(() => {
			onError((problem) => problems.push(problem as defined));
			server.share("count", () => count() === 2 && error("two", 0));
		});
		count(2);
		assertSame(problems, []);
		server.flush();
		assertSame(problems, ["two"]);
	});

	it("sends a buffer that is edited and assigned again, to viewers and to later joiners", () => {
		const { server, join } = directGame();
		const bytes = buffer.fromstring("a");
		const [bare, plain, data] = [state(bytes), state({ bytes }), store({ bytes })];
		server.share("bare", bare);
		server.share("view", data.scope("bytes"));
		server.share("plain", plain);
		server.share("store", data);
		server.share("embedded", () => ({ inner: data.props }));
		server.shareEntries("entries", data, () => true);
		const early = join("a");
		server.flush();
		buffer.writestring(bytes, 0, "b");
		bare(bytes);
		plain({ bytes });
		data.props.bytes = bytes;
		server.flush();
		const late = join("b");
		server.flush();
		for (const guest of [early, late]) {
			const got = [
				...["bare", "view"].map((name) => guest.state<buffer>(name)()!),
				...["plain", "store", "entries"].map((name) => guest.state<{ bytes: buffer }>(name)()!.bytes),
				guest.state<{ inner: { bytes: buffer } }>("embedded")()!.inner.bytes,
			];
			expect(got.map((each) => buffer.tostring(each)).join("")).to.equal("bbbbbb");
		}
	});

	it("sends an Instance that arrived as nil again on a forced write [host]", () => {
		const { rill, server, remote, join } = startGame();
		const part = new Instance("Part");
		const [bare, plain] = [rill.state(part), rill.state({ list: [{ part }], n: 1 })];
		const proxy = rill.state(rill.store({ part }).props);
		for (const [name, source] of pairs({ bare, plain, proxy })) server.share(name, source);
		const guest = join();
		const [bareCopy, proxyCopy] = [receiveState(guest, "bare"), receiveState(guest, "proxy")];
		const plainCopy = receiveStore(guest, "plain");
		settle();
		part.Parent = remote.Parent;
		settle();
		const arrived = guest.remote.Parent!.FindFirstChild("Part")!;
		plain({ ...plain(), n: 2 });
		settle();
		assertSame([bareCopy(), plainCopy.getRaw(), proxyCopy()], [undefined, { list: [{}], n: 2 }, {}]);

		bare(part, true);
		plain(plain(), true);
		proxy(proxy(), true);
		settle();
		assertSame(
			[bareCopy(), plainCopy.getRaw(), proxyCopy()],
			[arrived, { list: [{ part: arrived }], n: 2 }, { part: arrived }],
		);
		stopGames();
	});

	it("warns once of what cannot be sent, through later writes, new rows and entries that come and go [host]", () => {
		const { server, join } = directGame();
		const [data, isSeen, badKey] = [store(new Map<defined, unknown>()), state(true), {}];
		join("a");
		server.shareEntries("entries", data, () => isSeen());
		server.share("whole", data);
		const { warnings } = host.capture(() => {
			for (const round of $range(1, 10)) {
				data.props.set(badKey, round);
				data.props.set("same", { onHit: () => round });
				data.props.set(`new${round}`, { onHit: print });
				isSeen(round % 3 !== 0);
				server.flush();
			}
		});
		assertSame([warnings.size(), warnings.filter((text) => text.find("onHit")[0] !== undefined).size()], [4, 2]);
		assertMentions(
			host.capture(() => [data.props.set("same", { other: print }), server.flush()]).warnings[0],
			"other",
		);
	});

	it("warns of an UnreliableRemoteEvent at both ends [host]", () => {
		const { rill, remote, join } = startGame();
		const unreliable = new Instance("UnreliableRemoteEvent", remote.Parent);
		const guest = join();
		const { warnings } = host.capture(() => {
			rill.syncServer(unreliable);
			guest.rill.syncClient(guest.remote.Parent!.FindFirstChildOfClass("UnreliableRemoteEvent")!);
		});
		assertMentions(warnings[0], "syncServer", "UnreliableRemoteEvent");
		assertMentions(warnings[1], "syncClient", "UnreliableRemoteEvent");
		stopGames();
	});
};
