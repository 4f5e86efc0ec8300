/** The compiler checks these, and nothing runs them. Each `@ts-expect-error` fails the build if its line is accepted. */

import React from "@rbxts/react";
import { forReact, Source, state, store, Val } from "@rbxts/rill";
import { exactly } from "../support/exactly";

const { useSource, useSourceBinding } = forReact(React);

export function useAny<T>(source: Source<T>): T {
	return useSource(source);
}

export function useAnyBinding<T>(source: Source<T>): React.Binding<T> {
	return useSourceBinding(source);
}

export function givesWhatArrives() {
	const profile = store({ gold: 0, bag: ["a"] as string[] | undefined, pos: { x: 0 } });
	exactly<number>()(useSource(state(1)));
	exactly<number>()(useSource(Val.new(1)));
	exactly<Player | undefined>()(useSource(state<Player>()));
	exactly<string[]>()(useSource(state(["a"])));
	exactly<ReadonlyArray<string> | undefined>()(useSource(() => profile.props.bag));
	exactly<React.Binding<number>>()(useSourceBinding(profile.bind("gold")));
	exactly<number>()(useSource(profile.props.pos).x);
	// @ts-expect-error: a snapshot is read-only
	useSource(profile).gold = 1;
	// @ts-expect-error: a number never changes
	useSource(profile.props.gold);
}
