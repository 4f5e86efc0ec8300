import { DataStoreService, HttpService } from "@rbxts/services";
import { assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { play, stopServers } from "./servers";

export = () => {
	describe("[host]", () => {
		afterEach(() => {
			stopServers();
			host.onDataStoreRequest();
		});
		const open = (name = "Host") => DataStoreService.GetDataStore(name);

		it("shares what is saved among servers, and with no client", () => {
			const [first, second] = [play(), play()];
			first.game.GetService("DataStoreService").GetDataStore("Host").SetAsync("shared", { gold: 1 }, [7]);
			first.shutdown();
			const [value, info] = second.game.GetService("DataStoreService").GetDataStore("Host").GetAsync("shared");
			assertSame([value, info.GetUserIds()], [{ gold: 1 }, [7]]);
			assertThrows(() => second.join("Ann").game.GetService("DataStoreService").GetDataStore("Host"), "client");
		});

		it("keeps buffers, odd text and every digit of a number", () => {
			const numbers = new Array<number>(200, 0).map((_, index) => (index + 0.1) / 7e-3);
			const plain = { numbers, text: 'é"\\\n]}, :', flags: [true, false], empty: {}, big: 2 ** 53 };
			const bytes = ["", "\x01", "ab", "abc", string.char(255, 0, 254, 9)];
			open().SetAsync("kept", { plain, buffers: bytes.map((text) => buffer.fromstring(text)) });
			const saved = open().GetAsync<{ plain: unknown; buffers: buffer[] }>("kept")[0]!;
			assertSame([saved.plain, saved.buffers.map((each) => buffer.tostring(each))], [plain, bytes]);
		});

		it("loses what JSON loses", () => {
			open().SetAsync("lost", { mixed: { [1]: "a", name: "b" }, sparse: { [5]: "c" }, odd: math.huge });
			assertSame(open().GetAsync("lost")[0], { mixed: ["a"], sparse: { ["5"]: "c" } });
			expect(HttpService.JSONEncode({ list: [] })).to.equal('{"list":[]}');
			assertThrows(() => HttpService.JSONDecode("{"), "parse");
		});

		it("refuses what Roblox refuses, and keeps the value that it had", () => {
			const cyclic = new Map<string, unknown>();
			cyclic.set("self", cyclic);
			open().SetAsync("limit", "a".rep(4194302));
			assertThrows(() => open().SetAsync("limit", "a".rep(4194303)), "105");
			for (const value of [string.char(255), { at: Vector3.one }, [print], { [string.char(255)]: 1 }]) {
				assertThrows(() => open().UpdateAsync("limit", () => $tuple(value)), "104");
			}
			assertThrows(() => open().SetAsync("limit", cyclic), "cyclic");
			assertThrows(() => open().UpdateAsync("limit", () => $tuple(task.wait())), "yield");
			assertThrows(() => open().GetAsync(""), "101");
			assertThrows(() => open().GetAsync("k".rep(51)), "102");
			assertThrows(() => open("n".rep(51)), "50 characters");
			expect(open().RemoveAsync<string>("limit")[0]!.size()).to.equal(4194302);
		});

		it("sorts an ordered store into pages, and takes only integers there", () => {
			const scores = DataStoreService.GetOrderedDataStore("Host");
			["a", "b", "c", "d"].forEach((key, index) => scores.SetAsync(key, index));
			expect(scores.IncrementAsync("a", 9)).to.equal(9);
			const pages = scores.GetSortedAsync(false, 2, 2);
			assertSame(
				[pages.GetCurrentPage(), pages.IsFinished],
				[
					[
						{ key: "a", value: 9 },
						{ key: "d", value: 3 },
					],
					false,
				],
			);
			pages.AdvanceToNextPageAsync();
			assertSame([pages.GetCurrentPage(), pages.IsFinished], [[{ key: "c", value: 2 }], true]);
			assertThrows(() => scores.SetAsync("a", 1.5), "103");
			assertThrows(() => scores.GetSortedAsync(true, 101), "106");
			expect(open().GetAsync("a")[0]).to.equal(undefined);
		});

		it("lists keys by their start", () => {
			for (const key of ["x2", "x1", "y"]) open("Listed").SetAsync(key, 1);
			const page = open("Listed").ListKeysAsync("x").GetCurrentPage() as unknown as DataStoreKey[];
			assertSame(
				page.map((key) => key.KeyName),
				["x1", "x2"],
			);
		});

		it("lets a spec make a request fail", () => {
			host.onDataStoreRequest((method, store, key) => error(`${method} ${store} ${key}`));
			assertThrows(() => open().GetAsync("down"), "GetAsync Host down");
		});
	});
};
