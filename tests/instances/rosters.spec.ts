import { each, effect, fromChildren, root, tagged } from "@rbxts/rill";
import { Players, ReplicatedStorage } from "@rbxts/services";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { briefly, record } from "../support/record";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("lists only the players among the children of Players", () => {
				const before = new Instance("Folder", Players);
				const seen = record(fromChildren(Players));
				const after = new Instance("Folder", Players);
				task.wait();
				[before, after].forEach((folder) => folder.Destroy());
				assertSame(seen, [Players.GetPlayers()]);
			});

			it("lists an Instance's children, observed or not, until it is destroyed", () => {
				const folder = new Instance("Folder");
				const children = fromChildren(folder);
				const first = new Instance("Part", folder);
				assertSame(children(), [first]);
				expect(children()).to.equal(children());
				const [seen, second] = [record(children), new Instance("Part")];
				for (const change of [() => (second.Parent = folder), () => first.Destroy(), () => folder.Destroy()]) {
					change();
					task.wait();
				}
				assertSame(seen, [[first], [first, second], [second], []]);
				assertRefused(() => fromChildren(untyped({})), "fromChildren", "an Instance");
			});

			it("lists the players, and is connected only while observed [host]", () => {
				const before = host.connections();
				briefly(() => each(fromChildren(Players), tostring));
				expect(host.connections()).to.equal(before);
				const [dispose, names] = root(() => each(fromChildren(Players), (player) => player().Name));
				const { player } = host.join("Roster");
				task.wait();
				assert(names().includes("Roster"));
				host.leave(player);
				task.wait();
				assert(!names().includes("Roster"));
				dispose();
			});

			it("does work in proportion to a burst of changes", () => {
				const tag = `Coin ${mode.name}`;
				for (const follow of [() => tagged(tag), (room: Instance) => fromChildren(room)]) {
					const room = new Instance("Folder", ReplicatedStorage);
					const list = follow(room);
					let elements = 0;
					const [dispose, rows] = root(() => {
						effect(() => (elements += list().size()));
						return each(list, (part) => part());
					});
					for (const _ of $range(1, 2000)) {
						const part = new Instance("Part");
						part.AddTag(tag);
						part.Parent = room;
					}
					const [first] = room.GetChildren();
					first.Parent = undefined;
					first.Parent = room;
					task.wait();
					assertSame(new Set(rows()), new Set(room.GetChildren()));
					expect(rows().size()).to.equal(2000);
					room.ClearAllChildren();
					task.wait();
					assertSame(rows(), []);
					// One announcement for each change would come to four million.
					assert(elements < 60_000, `${elements} elements were announced`);
					dispose();
					room.Destroy();
				}
			});
		});
	}
};
