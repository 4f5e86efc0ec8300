import { Disposer, Source } from "../core/types";
import { graph } from "./graph";
import { profile, ProfileEntry } from "./profile";
import { why } from "./why";

interface Inspect {
	/**
	 * Whenever that computed, or the effect with that `Disposer`, reruns, gives `report` (by default `print`) a line
	 * that says why. It ends with the current owner, or by its disposer.
	 */
	readonly why: (subject: Source<unknown>, report?: (line: string) => void) => Disposer;
	/** A Mermaid flowchart of what a `Readable`, a store, an effect or a root reads, what reads it, and what it owns. */
	readonly graph: (subject: Source<unknown> | object) => string;
	/** Runs `fn`, which may yield, and gives each callback that ran meanwhile, slowest first. */
	readonly profile: (fn: () => unknown) => ReadonlyArray<Readonly<ProfileEntry>>;
}

/**
 * Shows what the graph is doing. None of it costs anything until it is called.
 *
 * @example
 * inspect.why(effect(drawShop));
 */
export const inspect: Inspect = { why, graph, profile };
