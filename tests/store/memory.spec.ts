import { effect, store } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { allocatedBy, aside, collect, retainedBy, weakSet } from "../support/memory";

export = () => {
	it("leaves the heap where it was after 100,000 keys have come and gone", () => {
		const data = store<Record<string, number | undefined>>({});
		let round = 0;
		let calls = 0;
		const kilobytes = retainedBy((rest) => {
			round += 1;
			for (const index of $range(1, round === 1 ? 10_000 : 100_000)) {
				if (index % 5000 === 0) rest();
				const key = `key${round}_${index}`;
				data.props[key] = 1;
				const stop = data.watch(key, () => (calls += 1));
				data.bind(key)();
				// Half of them are removed while they are watched.
				if (index % 2 === 0) stop();
				data.props[key] = undefined;
				stop();
			}
		});
		expect(calls).to.equal(55_000);
		assert(kilobytes < 200, `kept ${kilobytes} KB`);
	});

	it("is weighed on scales that ignore passing strings, and show a leak of 4 bytes for each", () => {
		const leaked = new Array<buffer>();
		const [passing, leaking] = [0, 4].map((bytes) => {
			let round = 0;
			return retainedBy(() => {
				const keys = table.create(++round === 1 ? 0 : 100_000, 0).map((_, index) => `passing ${index}`);
				leaked.push(buffer.create(bytes * keys.size()));
			});
		});
		assert(math.abs(passing) < 50 && leaking > 200, `kept ${passing} and ${leaking} KB`);
	});

	it("creates nothing for an untracked read", () => {
		const values = new Array<number>();
		for (const index of $range(1, 10_000)) values.push(index);
		const lists = [1, 2, 3, 4].map(() => store(values).props);
		let total = 0;
		const kilobytes = allocatedBy(() => {
			const list = lists.pop()!;
			for (const index of $range(0, 9999)) total += list[index];
		});
		assertSame([kilobytes, total], [0, 4 * 50_005_000]);
	});

	it("lets go of a removed row, and of a discarded table that shared a living one", () => {
		const data = store<{ rows: object[]; kept: object; wrapper?: object }>({ rows: [{}], kept: {} });
		const weak = weakSet();
		aside(() => {
			data.props.wrapper = { shared: data.props.kept };
			weak.add(data.getRaw("wrapper")!);
			weak.add(data.getRaw("rows.1"));
			effect(() => [data.props.rows[0], data.props.wrapper]);
			data.remove("rows", 1);
			data.props.wrapper = undefined;
		});
		expect(weak.survivors()).to.equal(0);
	});

	it("keeps an effect that waits for a missing key", () => {
		const data = store<{ gold?: number }>({});
		let seen: unknown;
		aside(() => effect(() => (seen = data.props.gold)));
		collect();
		data.props.gold = 5;
		expect(seen).to.equal(5);
	});
};
