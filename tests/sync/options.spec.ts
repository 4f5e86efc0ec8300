import { cleanup, state, step, store } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { directGame } from "../support/network";
import { forSeeds } from "../support/random";
import { NIL, record } from "../support/record";

function degreesBetween(a: CFrame, b: CFrame) {
	const gap = math.max(
		a.LookVector.sub(b.LookVector).Magnitude,
		a.UpVector.sub(b.UpVector).Magnitude,
		a.RightVector.sub(b.RightVector).Magnitude,
	);
	// The axis that a rotation moves most goes at least this share of the angle.
	return math.deg(gap / math.sqrt(2 / 3));
}

export = () => {
	it("stays within half the precision however long it goes on, and keeps whole numbers exact", () => {
		forSeeds(12, (random) => {
			const { server, join } = directGame();
			const precision = random.pick([0.01, 0.3, 5, 1e-5]);
			const any = (most: number) => (random.int(-1e6, 1e6) / 1e6) * most;
			const data = store({
				n: 0.5,
				whole: 7,
				flat: Vector2.zero,
				at: new Vector3(any(5000), 0, 0),
				pose: CFrame.identity,
			});
			server.share("data", data, undefined, { precision });
			const copies = [join("a").store("data", data.getRawDeep())];
			for (const round of $range(1, 100)) {
				if (round === 50) copies.push(join("late").store("data", data.getRawDeep()));
				const { props } = data;
				props.n += any(1);
				props.whole += 1;
				props.flat = props.flat.add(new Vector2(any(1), any(1)));
				props.at = props.at.add(new Vector3(any(1), any(1), any(100)));
				props.pose = (random.chance(70) ? CFrame.Angles(any(4), any(4), any(4)) : props.pose.Rotation).add(
					props.at,
				);
				server.flush();
				for (const { props: got } of copies) {
					const gaps = [
						got.n - props.n,
						got.flat.Y - props.flat.Y,
						got.at.X - props.at.X,
						got.at.Z - props.at.Z,
						got.pose.X - props.pose.X,
					];
					assert(
						gaps.every((gap) => math.abs(gap) <= precision / 2) && got.whole === props.whole,
						gaps.join(),
					);
					assert(degreesBetween(got.pose, props.pose) <= 0.2);
				}
			}
			cleanup();
		});
	});

	it("sends what has no steps as it is, and nothing for a change within a step", () => {
		const { server, join } = directGame();
		const value = {
			odd: [0 / 0, math.huge, 1e300, new Vector3(1e30, 0, 0), new CFrame(0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2)],
			n: 0.301,
		};
		const [guest, data] = [join("a"), store(value)];
		server.share("data", data, undefined, { precision: 0.01 });
		expect(guest.packetFor(() => (data.props.n = 0.302))).to.equal("");
		assertSame(guest.state("data")(), { ...value, n: 0.3 });
		for (const options of [{ precision: 0 }, { precision: -1 }, { interval: "1" }, { precison: 1 }]) {
			assertRefused(() => server.share("bad", data, undefined, untyped(options)), "share");
		}
	});

	it("sends a CFrame that is unrotated or has only moved in few bytes, and exactly", () => {
		const { server, join } = directGame();
		const [guest, pose] = [join("a"), state(CFrame.identity)];
		server.share("pose", pose);
		const [copy, turned] = [guest.state("pose"), CFrame.Angles(1, 2, 3)];
		const sizes = [new CFrame(0.1, 2, 3), turned, turned.add(Vector3.one)].map((value) => {
			const size = guest.packetFor(() => pose(value)).size();
			expect(copy()).to.equal(value);
			return size;
		});
		assertSame(sizes, [24, 60, 24]);
	});

	it("sends each key once, and a removal or a move through edit in few bytes", () => {
		const { server, join } = directGame();
		const [guest, data] = [
			join("a"),
			store({
				rows: table.create(1000, 0).map((_, health) => ({ health })),
				zeros: table.create(1000, 0).map((_, index) => index % 7),
			}),
		];
		assertSame(guest.packetFor(() => server.share("data", data)).gsub("health", "")[1], 1);
		const copy = guest.store("data");
		const edits = [
			() => data.edit("rows", (rows) => rows.shift()),
			() => data.edit("rows", (rows) => [rows.remove(700), rows.remove(300), rows.unshift(rows.pop()!)]),
			() => data.edit("zeros", (zeros) => zeros.shift()),
		];
		for (const edit of edits) {
			const size = guest.packetFor(edit).size();
			assert(size <= 64, `${size} bytes`);
			assertSame(copy.getRaw(), data.getRaw());
		}
	});

	it("keeps a share's interval, without delaying a newcomer or the other shares", () => {
		const { server, join } = directGame();
		const [guest, count] = [join("a"), state(0)];
		server.share("slow", count, undefined, { interval: 1 });
		server.share("fast", count);
		const [slow, fast] = [record(guest.state("slow")), guest.state("fast")];
		for (const value of $range(1, 10)) {
			count(value);
			const late = value === 4 && join("late").state("slow");
			step(0.25);
			assertSame([fast(), late && late()], [value, late && value]);
		}
		step(1);
		assertSame(slow, [NIL, 1, 2, 6, 10]);
	});
};
