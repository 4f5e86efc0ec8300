/** What the lint rules say, run on the compiled package: each thing that they report, allow or suggest. */

import { Derivable, jsx, read, snapshot, state, store, storeOf } from "@rbxts/rill";
import { HttpService } from "@rbxts/services";
import Sift from "@rbxts/sift";
import { t } from "@rbxts/t";
import { assertSame, assertThrows, untyped } from "../support/assert";

function createProfile() {
	return store({
		skins: ["a", "b"],
		pos: { x: 1 },
		ages: new Map([["rex", 3]]),
		tags: new Set(["new"]),
		byId: { rex: { power: 1 } } as Record<string, { power: number }>,
		look: { Name: "Bag" },
	});
}

export = () => {
	describe("a proxy, as the lint rules claim,", () => {
		it("throws when an array is spread, or an object starts a literal", () => {
			const { skins, pos, look } = createProfile().props;
			assertThrows(() => [...skins], "table expected");
			assertThrows(() => math.max(skins.size(), ...(skins as unknown as number[])), "table expected");
			assertThrows(() => ({ ...pos, y: 2 }), "table expected");
			assertThrows(() => <frame {...look} />, "table expected");
			assertSame([[...snapshot(skins)], { ...snapshot(pos), y: 2 }], [["a", "b"], { x: 1, y: 2 }]);
		});

		it("can be spread as a Map, as a Set, after another field, or where it may be nil", () => {
			const { ages, tags, pos, look } = createProfile().props;
			const maybe = pos as typeof pos | undefined;
			assertSame([[...ages], [...tags], select(1, ...tags)[0]], [[["rex", 3]], ["new"], "new"]);
			assertSame([{ y: 2, ...pos }, { ...maybe }], [{ x: 1, y: 2 }, { x: 1 }]);
			const frame = (<frame Visible={false} {...look} />) as Frame;
			expect(frame.Name).to.equal("Bag");
			frame.Destroy();
		});

		it("throws in the functions that read a raw table, where its snapshot works", () => {
			const { ages } = createProfile().props;
			const reads: Array<(map: ReadonlyMap<string, number>) => unknown> = [
				(map) => next(map)[0],
				(map) => rawget(map, "rex"),
				(map) => table.clone(map),
				(map) => table.isfrozen(map),
				(map) => map.isEmpty(),
				([first]) => first,
			];
			for (const read of reads) {
				assertThrows(() => read(ages), "table expected");
				expect(read(snapshot(ages))).to.be.ok();
			}
		});

		it("throws in the functions that write a raw table, and so does its snapshot", () => {
			const { skins } = createProfile().props;
			const writes: Array<(list: string[]) => unknown> = [
				(list) => rawset(list, 1, "c"),
				(list) => setmetatable(list, {}),
				(list) => table.clear(list),
				(list) => table.freeze(list),
				(list) => table.sort(list),
			];
			for (const write of writes) {
				assertThrows(() => write(untyped(skins)), "table expected");
				assertThrows(() => write(untyped(snapshot(skins))));
			}
		});

		it("throws in pairs and ipairs, and works in the loops that are suggested", () => {
			const profile = createProfile();
			const { skins, ages, tags, byId } = profile.props;
			assertThrows(() => pairs(byId), "table expected");
			// eslint-disable-next-line roblox-ts/no-array-pairs -- The mistake is what is tested.
			assertThrows(() => ipairs(skins), "table expected");

			const seen = new Array<defined>();
			for (const [name, age] of ages) seen.push(name, age);
			for (const [index, skin] of storeOf(skins).ipairs()) seen.push(index, skin);
			for (const [tag, isThere] of storeOf(tags).pairs()) seen.push(tag, isThere);
			for (const [key] of storeOf(profile.scope("pos").props).pairs()) seen.push(key);
			assertSame(seen, ["rex", 3, 1, "a", 2, "b", "new", true, "x"]);
			for (const [, pet] of storeOf(byId).pairs()) pet.power += 1;
			expect(byId.rex.power).to.equal(2);
		});

		it("answers an array's isEmpty and any size, and lets an array be destructured", () => {
			const { props } = createProfile();
			const [first, second] = props.skins;
			assertSame(
				[props.skins.isEmpty(), props.ages.size(), props.tags.size(), first, second],
				[false, 1, 1, "a", "b"],
			);
			props.skins = [];
			expect(props.skins.isEmpty()).to.equal(true);
			assertThrows(() => props.tags.isEmpty(), "isEmpty");
			assertThrows(() => {
				const [tag] = props.tags;
				return tag;
			}, "table expected");
		});

		it("is skipped by Sift and refused by t", () => {
			const { skins, pos } = createProfile().props;
			assertSame([Sift.Array.concat(skins, ["c"]), Sift.Dictionary.merge(pos, { y: 2 })], [["c"], { y: 2 }]);
			assertSame(Sift.Array.concat(snapshot(skins), ["c"]), ["a", "b", "c"]);
			assertSame([t.array(t.string)(skins), t.array(t.string)(snapshot(skins))], [false, true]);
		});

		it("is lost to JSONEncode, also inside a plain table", () => {
			const { pos, byId } = createProfile().props;
			const keeps = (value: unknown, field: string) => {
				const [ok, text] = pcall(() => HttpService.JSONEncode(value));
				return ok && text.find(field)[0] !== undefined;
			};
			const holder = { version: 1, ...byId };
			assertSame([keeps(pos, "x"), keeps(holder, "power")], [false, false]);
			assertSame([keeps(snapshot(pos), "x"), keeps(snapshot(holder), "power")], [true, true]);
		});

		it("throws in a function that searches its plain array", () => {
			const has = (names: ReadonlyArray<string>) => names.includes("a");
			const { skins } = createProfile().props;
			assertThrows(() => has(skins), "table expected");
			expect(has(snapshot(skins))).to.equal(true);
		});

		it("passes unharmed through the functions that never look inside", () => {
			const { pos } = createProfile().props;
			const passed: defined[] = [
				select(1, pos)[0] as defined,
				table.create(1, pos)[0],
				pcall(() => pos)[1] as defined,
				coroutine.wrap((value: object) => value)(pos),
			];
			task.spawn((value) => passed.push(value), pos);
			expect(passed.filter((value) => rawequal(value, pos)).size()).to.equal(5);
			expect(getmetatable(pos)).to.be.ok();
			expect(tostring(pos).find("x")[0]).to.be.ok();
		});

		it("has findIndex count from 0, where the store's remove counts from 1", () => {
			const profile = createProfile();
			const found = profile.props.skins.findIndex((skin) => skin === "b");
			expect(profile.remove("skins", found)).to.equal("a");
		});
	});

	describe("a Readable, as the lint rules claim,", () => {
		it("is true and is not its value's text, whatever it holds", () => {
			const isOpen = state(false);
			assertSame([!isOpen, `${isOpen}` === "false"], [false, false]);
		});

		it("is not equal to its value", () => {
			const tab = state("bag") as Derivable<string>;
			assertSame([tab === "bag", read(tab) === "bag"], [false, true]);
		});

		it("is refused by Connect", () => {
			const value = new Instance("StringValue");
			assertThrows(() => value.Changed.Connect(state("")), "function");
			value.Destroy();
		});

		it("from format keeps a placeholder that is no path", () => {
			expect(createProfile().format("{pos.x} {pos.y} {skins.0}")()).to.equal("1 {pos.y} {skins.0}");
		});
	});
};
