import { HttpService } from "@rbxts/services";
import { assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { add, addScript, evaluate, find, play, stopServers } from "./servers";

export = () => {
	describe("[host]", () => {
		afterEach(stopServers);

		it("gives each script of a played game its own globals", () => {
			const [first, second] = [play(), play()];
			const counts = [first, first, first.join("Ann"), second].map((side) =>
				evaluate(side, "visits = (visits or 0) + 1; return visits"),
			);
			assertSame(counts, [1, 1, 1, 1]);
		});

		it("lets no played game change a library", () => {
			const server = play();
			for (const name of ["os", "debug", "task", "coroutine", "Instance", "Vector3", "Font", "TweenInfo"]) {
				assertThrows(() => evaluate(server, `${name}.extra = 1; return nil`), "readonly");
			}
		});

		it("keeps what a spec adds to a library from the games that it plays", () => {
			const library = debug as unknown as { extra?: number };
			library.extra = 1;
			const seen = evaluate(play(), "return debug.extra");
			library.extra = undefined;
			expect(seen).to.equal(undefined);
		});

		it("makes new ids, whatever seed a game gives math.random", () => {
			const ids = [1, 2].map(() => {
				math.randomseed(7);
				return [play().game.JobId, HttpService.GenerateGUID(), new Random().NextNumber()];
			});
			ids[0].forEach((id, index) => expect(id).never.to.equal(ids[1][index]));
		});

		it("puts back a method, in whatever order its replacements are undone", () => {
			const part = new Instance("Part");
			const [first, second] = [1, 2].map((mass) => host.define("BasePart", "GetMass", () => mass));
			first();
			expect(part.GetMass()).to.equal(2);
			second();
			assertThrows(() => part.GetMass(), "lacks");
		});

		it("requires the right one of two modules of one name", () => {
			const server = play();
			const folder = add("Folder", "Twins", find(server, "ReplicatedStorage"));
			const modules = [1, 2].map((number) => addScript("ModuleScript", `return ${number}`, folder));
			const client = server.join("Ann");
			assertSame([client.require(modules[1]), client.require(modules[0])], [2, 1]);
		});
	});
};
