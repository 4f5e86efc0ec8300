import { connect, disconnect } from "../engine/connection";
import { isDestroyed } from "../core/internal/belongings";
import { isSource } from "../core/internal/handle";
import { nodeFor } from "../core/subscribe";
import { Derivable } from "../core/types";
import {
	ASK,
	createLastingScope,
	createScope,
	createSource,
	currentOwner,
	destroy,
	hasEnded,
	launch,
	populate,
	prepareEffect,
	read,
	stopTracking,
} from "../graph";
import { Binding, createBinding, hasStopped, setProperty, startBinding, writeMember } from "./binding";
import { isNewestClaim } from "./claims";
import { expectInstance } from "./create";
import { attachForNow } from "./parenting";
import { Child } from "./types";

/** Takes the children along, so that none is built again. */
function retarget(binding: Binding, target: Instance): void {
	const { instance, destroying } = binding;
	disconnect(destroying);
	binding.instance = target;
	binding.destroying = connect(target.Destroying, destroying!.handler);
	for (const child of instance.GetChildren()) {
		if (isNewestClaim(binding, child)) writeMember(child, setProperty, "Parent", target);
	}
}

/**
 * Keeps `children` in `target` until the current owner ends, and nowhere while `target` is nil. Contexts and
 * boundaries hold. It returns nothing, so it can stand among children.
 *
 * @example
 * show(isHovered, () => portal(overlay, <Tooltip />));
 */
export function portal(target: Derivable<Instance | undefined>, children: Child): void {
	const group = createScope(currentOwner());
	const node = isSource(target) ? nodeFor(target, group) : createSource(target);
	let binding: Binding | undefined;

	const update = (ask?: unknown): string | undefined => {
		if (ask === ASK) return "portal";
		const given = read(node);
		stopTracking();
		if (given !== undefined) expectInstance("portal", "target", given);
		const parent = given && !isDestroyed(given) ? given : undefined;
		if (binding && parent && !hasEnded(binding.scope) && !hasStopped(binding)) {
			retarget(binding, parent);
			return;
		}

		if (binding) destroy(binding.scope!);
		binding = parent && createBinding(parent, false);
		if (!binding) return;
		binding.isPortal = true;
		populate(startBinding(binding, lasting, connect), undefined, attachForNow, binding, children);
	};

	const driver = prepareEffect(update, group);
	const lasting = createLastingScope(driver, group);
	populate(group, undefined, launch, driver);
}
