import { computed, effect, fromAttribute, fromProperty, fromSignal, peek, state, subscribe, tagged } from "@rbxts/rill";
import { ReplicatedStorage } from "@rbxts/services";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { NIL, record } from "../support/record";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("follows a property and an attribute", () => {
				const folder = new Instance("Folder");
				const names = record(fromProperty(folder, "Name"));
				const levels = record(fromAttribute(folder, "level"));
				folder.Name = "a";
				folder.SetAttribute("level", 1);
				task.wait();
				assertSame(
					[names, levels],
					[
						["Folder", "a"],
						[NIL, 1],
					],
				);
			});

			it("is current when unobserved, also through computeds", () => {
				const folder = new Instance("Folder");
				const name = fromProperty(folder, "Name");
				const loud = name.map((value) => value.upper()).map((value) => `${value}!`);
				for (const value of ["a", "b"]) {
					folder.Name = value;
					assertSame([name(), name.get(), name.value, loud()], [value, value, value, `${value.upper()}!`]);
					const stop = effect(() => loud());
					stop();
				}
			});

			it("is current through a computed that was last read untracked by another, in a flush", () => {
				const [folder, tick] = [new Instance("Folder"), state(0)];
				const name = fromProperty(folder, "Name").map((value) => value);
				record(computed(() => `${tick()} ${name.value}`));
				tick(1);
				folder.Name = "renamed";
				expect(name()).to.equal("renamed");
			});

			it("is current before its signal has come", () => {
				const folder = new Instance("Folder");
				const name = fromProperty(folder, "Name");
				record(name);
				folder.Name = "brief";
				const late = record(name);
				assertSame([name(), peek(name)], ["brief", "brief"]);
				folder.Name = "Folder";
				task.wait();
				assertSame(late, ["brief", "Folder"]);
			});

			it("gives a subscriber the value that it had when the subscriber came", () => {
				const folder = new Instance("Folder");
				const name = fromProperty(folder, "Name");
				computed(() => name())();
				folder.Name = "a";
				const log = new Array<string>();
				subscribe(name, (value, old) => log.push(`${old}>${value}`));
				folder.Name = "Folder";
				task.wait();
				assertSame(log, ["a>Folder"]);
			});

			it("is connected only while observed [host]", () => {
				const folder = new Instance("Folder");
				const before = host.connections();
				const count = fromSignal(folder.ChildAdded, () => folder.GetChildren().size());
				const doubled = count.map((value) => value * 2);
				doubled();
				expect(host.connections()).to.equal(before);
				const stops = [effect(() => doubled()), effect(() => count())];
				expect(host.connections()).to.equal(before + 1);
				stops.forEach((stop) => stop());
				expect(host.connections()).to.equal(before);
			});

			it("lists the tagged Instances that are in the game", () => {
				const [room, first, second] = [
					new Instance("Folder", ReplicatedStorage),
					new Instance("Part"),
					new Instance("Part"),
				];
				const tag = `Door ${mode.name}`;
				first.AddTag(tag);
				first.Parent = room;
				const doors = tagged(tag);
				expect(doors()).to.equal(doors());
				const seen = record(doors);
				const steps = [
					() => second.AddTag(tag),
					() => (second.Parent = room),
					() => first.RemoveTag(tag),
					() => room.Destroy(),
				];
				for (const change of steps) {
					change();
					task.wait();
				}
				assertSame(seen, [[first], [first, second], [second], []]);
			});

			it("throws a failed read to its reader, and refuses bad input", () => {
				const folder = new Instance("Folder");
				assertThrows(fromSignal(folder.ChildAdded, () => error("broke")).map(tostring), "broke");
				assertRefused(() => fromProperty(folder, untyped("Colour")), "fromProperty", "Folder.Colour");
				assertRefused(() => fromAttribute(untyped(1), "level"), "fromAttribute", "an Instance");
				assertRefused(() => fromSignal(untyped(folder), () => 1), "fromSignal", "a signal");
				assertRefused(() => tagged(untyped(1)), "tagged", "a string");
				assertRefused(() => (fromProperty(folder, "Name") as Callback)("a"), "read-only");
			});
		});
	}
};
