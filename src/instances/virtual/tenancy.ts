/**
 * Whose a frame's canvas is: the newest long list's in it, and after the last has left, the frame's own again. Tabs
 * put one list after another in a frame, and two at once while the old one plays its exit.
 */

import { createThread } from "../../graph";

/** Stands for one list in a frame, and is called when the canvas comes back to it. */
export type Tenant = () => void;

export interface Tenancy {
	readonly frame: ScrollingFrame;
	readonly tenants: Tenant[];
	/** The `CanvasSize` that the frame came with, and the last that a list gave it. */
	readonly original: UDim2;
	given?: UDim2;
}

const tenancies = new Map<ScrollingFrame, Tenancy>();

export function moveIn(frame: ScrollingFrame, tenant: Tenant): Tenancy {
	const tenancy = tenancies.get(frame) ?? { frame, tenants: [], original: frame.CanvasSize };
	tenancies.set(frame, tenancy);
	tenancy.tenants.push(tenant);
	return tenancy;
}

export function hasCanvas({ tenants }: Tenancy, tenant: Tenant): boolean {
	return tenants[tenants.size() - 1] === tenant;
}

function handBack(tenancy: Tenancy): void {
	const { frame, tenants, original, given } = tenancy;
	if (!tenants.isEmpty() || tenancies.get(frame) !== tenancy) return;
	tenancies.delete(frame);
	if (frame.Parent && frame.CanvasSize === given) frame.CanvasSize = original;
}

/** The frame's own canvas may scroll it, so that waits until the handlers of a frame that is closing have ended. */
export function moveOut(tenancy: Tenancy, tenant: Tenant): void {
	const { tenants } = tenancy;
	tenants.remove(tenants.indexOf(tenant));
	if (tenants.isEmpty()) task.defer(createThread(() => handBack(tenancy)));
	else tenants[tenants.size() - 1]();
}
