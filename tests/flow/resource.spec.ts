import { resource, Resource, root, state } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { record } from "../support/record";

function progress({ data, loading, error: problem }: Resource<unknown>) {
	return record(() => `${data()} ${loading()} ${problem()}`);
}

export = () => {
	it("loads at once, untracked, and lands without a loading state if it does not yield", () => {
		const [id, other] = [state(1), state(10)];
		const seen = progress(resource(id, (value) => value + other()));
		other(20);
		id(2);
		assertSame(seen, ["11 false nil", "22 false nil"]);
	});

	it("keeps its data while it loads again", () => {
		let loads = 0;
		const profile = resource(state("a"), (name) => task.wait() && `${name}${++loads}`);
		const seen = progress(profile);
		task.wait(0.1);
		profile.refresh();
		task.wait(0.1);
		assertSame(seen, ["nil true nil", "a1 false nil", "a1 true nil", "a2 false nil"]);
	});

	it("never lets a slow, stale load overwrite a newer one", () => {
		const seconds = state(0.2);
		const finished = new Array<number>();
		const { data } = resource(seconds, (wait) => task.wait(wait) && finished.push(wait) && wait);
		seconds(0.05);
		task.wait(0.3);
		assertSame([data(), finished], [0.05, [0.05]]);
	});

	it("takes a Promise, and cancels a stale one", () => {
		const id = state(1);
		const resolvers = new Array<(value: string) => void>();
		const cancelled = new Array<number>();
		const load = (value: number) =>
			new Promise<string>((resolve, _, onCancel) => {
				resolvers.push(resolve);
				onCancel(() => cancelled.push(value));
			});
		const seen = progress(resource(id, load));
		id(2);
		resolvers[1]("new");
		resolvers[0]("old");
		assertSame([seen, cancelled], [["nil true nil", "new false nil"], [1]]);
	});

	it("gives a thrown or rejected error, until the next load", () => {
		const id = state(1);
		const load = (value: number) => (value === 2 ? error("thrown", 0) : value === 3 ? Promise.reject("no") : value);
		const seen = progress(resource(id, load));
		for (const value of [2, 3, 4]) id(value);
		assertSame(seen, ["1 false nil", "1 false thrown", "1 false no", "4 false nil"]);
	});

	it("is never seen with a new input beside the old load's state", () => {
		const id = state(1);
		const holder = state<Resource<number>>();
		const seen = record(() => `${id()} ${holder()?.loading()}`);
		holder(resource(id, (value) => (value === 1 ? 1 : task.wait())));
		id(2);
		assertSame(seen, ["1 nil", "1 false", "2 true"]);
	});

	it("cancels its load when its owner ends", () => {
		const [dispose, profile] = root(() => resource(state(1), () => task.wait() && error("resumed")));
		dispose();
		profile.refresh();
		task.wait(0.1);
		assertSame(progress(profile), ["nil false nil"]);
		assertRefused(() => resource(state(1), untyped(1)), "resource", "load");
	});

	it("lets a load change its own input", () => {
		const id = state(1);
		const { data } = resource(id, (value) => task.wait() && (value === 1 ? id(2) * 100 : value));
		task.wait(0.2);
		expect(data()).to.equal(2);
	});
};
