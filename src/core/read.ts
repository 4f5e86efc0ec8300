import { isSource } from "./internal/handle";
import { Derivable } from "./types";

/**
 * The value of a `Derivable`, tracked: a `Source` is called, and any other value is returned as it is.
 *
 * @example
 * const Label = (props: { text: Derivable<string> }) => <textlabel Text={() => read(props.text).upper()} />;
 */
export function read<T>(source: () => T): T;
/** The value of a `Derivable`, tracked. */
export function read<T>(value: Derivable<T>): T;
export function read(value: unknown): unknown {
	return isSource(value) ? value() : value;
}
