import { each, entries, linger, Readable, state, step, store } from "@rbxts/rill";
import { assertMentions, assertSame, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { forSeeds } from "../support/random";
import { record } from "../support/record";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("gives a row its place among the results, leaving rows included, from its first read", () => {
				step(0);
				const list = state(["a", "b", "c"]);
				const rows = each(list, (_, index, place) => linger(1) && record(() => `${index()}@${place()}`));
				const [, , third] = rows();
				list(["b", "c", "d"]);
				const fourth = rows()[3];
				step(1);
				assertSame(
					[third, fourth],
					[
						["3@3", "2@3", "2@2"],
						["3@4", "3@3"],
					],
				);
			});

			it("keeps places right through random edits, with rows that linger or give nothing", () => {
				step(0);
				forSeeds(30, (random) => {
					const data = store({ list: new Array<number>() });
					const [lingers, skips] = [random.pick([0, 40]), random.pick([0, 20])];
					const rows = each(data.props.list, (_, _index, place) => {
						if (random.chance(lingers)) linger(random.int(1, 3));
						return random.chance(skips) ? undefined : place;
					});
					for (const _ of $range(1, 40)) {
						const size = data.props.list.size();
						if (size < 2 || random.chance(50))
							data.insert("list", random.int(1, size + 1), random.int(1, 20));
						else if (random.chance(80)) data.remove("list", random.int(1, size));
						else
							data.set(
								"list",
								data.props.list.filter(() => random.chance(80)),
							);
						step(random.int(0, 1));
						rows().forEach((place, at) => expect(place()).to.equal(at + 1));
					}
				});
			});

			it("passes a forced write on to the rows, and no other", () => {
				const [pet, other] = [{ id: 1, power: 1 }, state(0)];
				const [list, map] = [state([pet]), state({ pet })];
				const build = (item: Readable<typeof pet>) => record(() => item().power);
				const seen = [
					each(list, build)()[0],
					each(list, build, (item) => item.id)()[0],
					each(() => [other(), list()][1] as Array<typeof pet>, build)()[0],
					each(() => list().filter((item) => item.id > 0), build)()[0],
					entries(map, build)().get("pet")!,
					entries(() => map(), build)().get("pet")!,
				];
				pet.power = 2;
				list(list(), true);
				map(map(), true);
				other(1);
				list([{ id: 2, power: 0 }, pet]);
				map({ pet });
				assertSame(seen, table.create(6, [1, 2]));
			});

			it("warns once for a line whose each has only named keys [host]", () => {
				const { warnings } = host.capture(() => {
					for (const list of [[], [1], { n: 0 }, { 1: "a", title: "b" }, undefined])
						each(untyped(list), () => 1);
					const [scores, data] = [state({ ann: 1 }), store({ scores: {} })];
					each(untyped(scores), () => mode.name);
					scores({ ann: 2 });
					each(untyped(data.props.scores), () => mode.name);
					data.set(untyped("scores.ann"), untyped(1));
				});
				expect(warnings.size()).to.equal(mode === SIGNAL_MODES[0] ? 2 : 0);
				for (const warning of warnings) assertMentions(warning, "rows.spec", "only named keys", "entries");
			});
		});
	}
};
