import { host, Library, SIGNAL_MODES } from "../support/host";

export = () => {
	for (const mode of SIGNAL_MODES) {
		it(`waits for its modules when it is required before they have arrived, ${mode.name} [host]`, () => {
			mode.enter();
			const client = host.startLoading();
			let rill: Library | undefined;
			task.spawn(() => (rill = client.require()));
			expect(rill).to.equal(undefined);
			client.finish();
			task.wait(0.5);
			mode.leave();
			expect(rill!.state(2).map((value) => value * 2)()).to.equal(4);
		});
	}
};
