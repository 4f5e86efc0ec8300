import { Workspace } from "@rbxts/services";
import { assertMentions, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { aside } from "../support/memory";
import { add, play, stopServers } from "./servers";

/** These hold in Roblox too, so a run in Studio checks the host against the engine. */
export = () => {
	it("clones what is Archivable, with its tags, attributes and references", () => {
		const [model, outside] = [add("Model", "Model"), add("Folder", "Outside")];
		model.PrimaryPart = add("Part", "Root", model);
		add("ObjectValue", "Link", model).Value = outside;
		add("Folder", "Skipped", model).Archivable = false;
		model.AddTag("Tag");
		model.SetAttribute("a.b-c/d", 1);
		const copy = model.Clone();
		model.SetAttribute("a.b-c/d", 2);
		assertSame(copy.GetChildren().map(tostring), ["Root", "Link"]);
		assertSame([copy.PrimaryPart!.Parent, copy.FindFirstChildOfClass("ObjectValue")!.Value], [copy, outside]);
		assertSame([copy.HasTag("Tag"), copy.GetAttributes()], [true, { ["a.b-c/d"]: 1 }]);
		expect(model.FindFirstChild("Skipped")!.Clone()).to.equal(undefined);
	});

	it("refuses the names and values that an attribute cannot have", () => {
		const folder = new Instance("Folder");
		for (const name of ["a b", "RBXa", "a".rep(101)]) assertThrows(() => folder.SetAttribute(name, 1));
		assertThrows(() => folder.SetAttribute("list", untyped([])), "not a supported attribute type");
	});

	it("finds ancestors", () => {
		const model = add("Model", "Car");
		const leaf = add("Folder", "Leaf", add("Part", "Seat", model));
		const found = [leaf.FindFirstAncestor("Car"), leaf.FindFirstAncestorOfClass("Model")];
		assertSame([found, leaf.FindFirstAncestorWhichIsA("PVInstance")], [[model, model], leaf.Parent]);
		assertSame([model.IsAncestorOf(leaf), leaf.IsAncestorOf(model), leaf.IsAncestorOf(leaf)], [true, false, false]);
	});

	it("keeps properties that depend on one another in step", () => {
		const [label, screen, part] = [new Instance("TextLabel"), new Instance("ScreenGui"), new Instance("Part")];
		label.TextScaled = true;
		label.Font = Enum.Font.Code;
		screen.IgnoreGuiInset = true;
		part.Color = new Color3(1, 0, 0);
		part.CFrame = new CFrame(1, 2, 3);
		assertSame([label.TextWrapped, label.FontFace], [true, Font.fromEnum(Enum.Font.Code)]);
		assertSame([screen.ScreenInsets, part.BrickColor.Name], [Enum.ScreenInsets.DeviceSafeInsets, "Really red"]);
		expect(part.Position).to.equal(new Vector3(1, 2, 3));
		screen.ScreenInsets = Enum.ScreenInsets.CoreUISafeInsets;
		expect(screen.IgnoreGuiInset).to.equal(false);
	});

	it("tells of a change to a property that follows from the one that was written", () => {
		const [part, heard] = [new Instance("Part"), new Array<number>()];
		part.GetPropertyChangedSignal("Position").Connect(() => heard.push(part.Position.Y));
		part.CFrame = new CFrame(0, 5, 0);
		task.wait();
		assertSame(heard, [5]);
	});

	it("moves a model by its pivot", () => {
		const model = new Instance("Model");
		const parts = [0, 4].map((x) => {
			const part = add("Part", "Part", model);
			part.Position = new Vector3(x, 0, 0);
			return part;
		});
		expect(model.GetPivot().Position).to.equal(new Vector3(2, 0, 0));
		model.PivotTo(new CFrame(0, 10, 0));
		expect(parts[1].Position).to.equal(new Vector3(2, 10, 0));
		model.PrimaryPart = parts[0];
		expect(model.GetPivot()).to.equal(new CFrame(-2, 10, 0));
	});

	it("looks at a target", () => {
		for (const direction of [new Vector3(0, 0, -1), new Vector3(0.6, 0, 0.8), Vector3.yAxis]) {
			const target = Vector3.one.add(direction.mul(10));
			for (const looking of [CFrame.lookAt(Vector3.one, target), new CFrame(Vector3.one, target)]) {
				expect(looking.LookVector.sub(direction).Magnitude).to.be.near(0, 1e-5);
			}
		}
	});

	it("makes a sequence between two values, and turns about an axis of any length", () => {
		const white = new Color3(1, 1, 1);
		const ends = [new NumberSequence(0, 1).Keypoints[1], new ColorSequence(new Color3(), white).Keypoints[1]];
		assertSame([ends[0].Value, ends[1].Value], [1, white]);
		expect(CFrame.fromAxisAngle(new Vector3(0, 2, 0), 1).LookVector.Magnitude).to.be.near(1, 1e-5);
	});

	it("works out an attachment's place in the world, and a label's plain text", () => {
		const [attachment, label] = [add("Attachment", "Tip", add("Part", "Wand")), new Instance("TextLabel")];
		(attachment.Parent as Part).Position = Vector3.one;
		attachment.Position = Vector3.yAxis;
		[label.RichText, label.Text] = [true, "<b>hi</b>"];
		assertSame([attachment.WorldPosition, label.ContentText], [new Vector3(1, 2, 1), "hi"]);
	});

	it("has enum items that serve as keys, and connections that are no tables", () => {
		const keys = new Set<EnumItem>([Enum.KeyCode.E, Enum.Material.Plastic]);
		assertSame([keys.has(Enum.KeyCode.E), keys.has(new Instance("Part").Material)], [true, true]);
		assertSame([Enum.KeyCode.E.EnumType, tostring(Enum.KeyCode.E)], [Enum.KeyCode, "Enum.KeyCode.E"]);
		const connection = Workspace.ChildAdded.Connect(() => {});
		connection.Disconnect();
		assertSame([type(connection), connection.Connected], ["userdata", false]);
	});

	it("has a Workspace with a camera", () => {
		assertSame([game.Workspace, Workspace.CurrentCamera!.Parent], [Workspace, Workspace]);
	});

	it("reads and writes dates", () => {
		const date = DateTime.fromIsoDate("2024-02-29T23:30:15+01:30")!;
		assertSame([date.ToIsoDate(), date.ToUniversalTime().Hour], ["2024-02-29T22:00:15Z", 22]);
		expect(date).to.equal(DateTime.fromUniversalTime(2024, 2, 29, 22, 0, 15));
		expect(DateTime.fromIsoDate("soon")).to.equal(undefined);
	});

	describe("[host]", () => {
		afterEach(stopServers);

		it("stops each zoom limit at the other", () => {
			const { player } = play().join("Ann");
			player.CameraMaxZoomDistance = 20;
			player.CameraMinZoomDistance = 50;
			player.CameraMaxZoomDistance = 5;
			assertSame([player.CameraMinZoomDistance, player.CameraMaxZoomDistance], [20, 20]);
		});

		it("keeps the two ways to tell Lighting's time in step", () => {
			const lighting = play().game.GetService("Lighting");
			expect(lighting.ClockTime).to.equal(14);
			lighting.ClockTime = 6.5;
			expect(lighting.TimeOfDay).to.equal("06:30:00");
		});

		it("lets a weak table lose an Instance that no script holds", () => {
			const [folder, weak] = [add("Folder", "Home"), setmetatable(new Set<Instance>(), { __mode: "k" })];
			const held = add("Folder", "Held", folder);
			aside(() => weak.add(held).add(add("Folder", "Lost", folder)));
			host.collectInstances(folder);
			assertSame([weak.size(), weak.has(folder.FindFirstChild("Held")!)], [1, true]);
			expect(folder.FindFirstChild("Lost")!.Parent).to.equal(folder);
		});

		it("sets a read-only property, and fires its signals", () => {
			const [label, heard] = [new Instance("TextLabel"), new Array<number>()];
			label.GetPropertyChangedSignal("TextBounds").Connect(() => heard.push(label.TextBounds.X));
			host.set(label, "TextBounds", new Vector2(40, 14));
			host.frame();
			assertSame(heard, [40]);
			assertThrows(() => host.set(label, untyped("Bounds"), untyped(1)), "Bounds is not a property");
			assertThrows(() => host.set(label, "TextBounds", untyped(1)), "Vector2 expected");
		});

		it("points at the line that needs a missing method, which define supplies to subclasses too", () => {
			const part = new Instance("Seat");
			const problem = assertThrows(() => part.GetMass(), 'define("Seat", "GetMass"');
			assertMentions(tostring(problem).match("^[^:]*:%d+:")[0], "instances.spec:");
			const undo = host.define("BasePart", "GetMass", (own) => own.Size.X);
			expect(part.GetMass()).to.equal(4);
			undo();
			assertThrows(() => part.GetMass(), "lacks");
			assertThrows(() => host.define("Part", untyped("GetMas"), untyped(print)), "not a method");
		});

		it("points at the line that needs a missing global or property", () => {
			const input = game.GetService("UserInputService");
			for (const use of [
				UserSettings,
				() => new PathWaypoint(),
				task.desynchronize,
				() => input.PreferredInput,
			]) {
				const problem = assertThrows(() => [use()], "The test host lacks", "RillHost.define");
				assertMentions(tostring(problem).match("^[^:]*:%d+:")[0], "instances.spec:");
			}
		});

		it("replaces a method on every machine", () => {
			const undo = host.define("MarketplaceService", "UserOwnsGamePassAsync", (_, user) => user.Id === 1);
			const server = play();
			const shop = server.game.GetService("MarketplaceService");
			const owns = [1, 2].map((id) => shop.UserOwnsGamePassAsync(server.join("Ann", id).player.User, 5));
			assertSame(owns, [true, false]);
			undo();
		});
	});
};
