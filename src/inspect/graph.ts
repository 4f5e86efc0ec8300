/** Draws a part of the graph as a Mermaid flowchart. */

import { Source } from "../core/types";
import { createNamer, forNeighbours, givenName, glanceAt, kindOf, Node, reasonOf, untrack } from "../graph";
import { NO_VALUE, printValue, shorten } from "../support/printing";
import { containerOf, detailOf, followData, nodesOf } from "../store";
import { targetOf } from "./named";

const MOST_NODES = 60;
const MOST_ARROWS = 200;
/** How many unnamed owners, which are not drawn, may be looked through. */
const MOST_OWNERS = 5000;

/** Mermaid acts on these words even inside quotes. */
const KEYWORDS = ["direction", "style", "classDef", "fa:", "fab:", "fak:", "fal:", "far:", "fas:"];

function entity(letter: string): string {
	return `#${letter.byte()[0]};`;
}

/** Mermaid reads only UTF-8, so each stray byte becomes the replacement character. */
function asUtf8(text: string): string {
	const [, stray] = utf8.len(text);
	return stray === undefined ? text : text.sub(1, stray - 1) + utf8.char(0xfffd) + asUtf8(text.sub(stray + 1));
}

/** Makes any text into a label that stays text. */
function escape(text: string): string {
	let [safe] = asUtf8(text).gsub("[^%w .,:=+/()_\x80-\xff-]", entity);
	// At the edge of a word, an underscore is emphasis.
	[safe] = safe.gsub("%f[%w_]_", entity)[0].gsub("_%f[^%w_]", entity);
	for (const word of KEYWORDS) [safe] = safe.gsub(word, entity(word) + word.sub(2));
	return safe;
}

function labelOf(node: Node, name: string): string {
	const kind = kindOf(node);
	if (kind === "effect" || kind === "owner" || kind === "disposed" || detailOf(node) !== undefined) return name;
	const [value, remark] = glanceAt(node);
	if (value === NO_VALUE) return `${name} (${remark})`;
	return `${name} = ${shorten(printValue(value), 40)}${remark === undefined ? "" : ` (${remark})`}`;
}

function startsOf(subject: unknown): Node[] {
	const data = followData(subject);
	if (!data) return [targetOf("inspect.graph", subject, "a Readable, a store or a Disposer")];
	const container = containerOf(untrack(data));
	return container ? nodesOf(container) : [];
}

export function graph(subject: Source<unknown> | object): string {
	const nameOf = createNamer();
	const ids = new Map<Node, string>();
	const [boxes, arrows, drawn] = [new Array<string>(), new Array<string>(), new Set<string>()];
	const waiting = new Array<readonly [Node, "sources" | "observers" | "children"]>();
	const queued = { sources: new Set<Node>(), observers: new Set<Node>(), children: new Set<Node>() };
	let [isCut, owners] = [false, 0];

	/** Returns false once there is no more room. */
	const draw = (node: Node): boolean => {
		isCut ||= arrows.size() >= MOST_ARROWS || (!ids.has(node) && boxes.size() === MOST_NODES);
		if (isCut || ids.has(node)) return !isCut;
		ids.set(node, `n${boxes.size() + 1}`);
		const label = `"${escape(labelOf(node, nameOf(node)))}"`;
		boxes.push(`${ids.get(node)}${kindOf(node) === "state" ? `(${label})` : `[${label}]`}`);
		return true;
	};
	const explore = (node: Node, relation: keyof typeof queued): void => {
		if (!queued[relation].has(node)) waiting.push([node, relation]);
		queued[relation].add(node);
	};
	const join = (from: Node, line: string, to: Node): void => {
		const arrow = `${ids.get(from)} ${line} ${ids.get(to)}`;
		if (!drawn.has(arrow)) arrows.push(arrow);
		drawn.add(arrow);
	};
	const drawChildren = (owner: Node, under: Node): void =>
		forNeighbours(under, "children", (child) => {
			if (kindOf(child) === "owner" && givenName(child) === undefined) {
				isCut ||= ++owners > MOST_OWNERS;
				if (!isCut) drawChildren(owner, child);
			} else if (draw(child)) {
				join(owner, "-.->", child);
				explore(child, "children");
				explore(child, "sources");
			}
			return !isCut;
		});

	for (const start of startsOf(subject)) {
		if (!draw(start)) break;
		for (const relation of ["sources", "observers", "children"] as const) explore(start, relation);
		// A store's keys are drawn with their readers, as many as fit.
		while (!waiting.isEmpty() && !isCut) {
			const [node, relation] = waiting.shift()!;
			if (relation === "children") drawChildren(node, node);
			else {
				forNeighbours(node, relation, (other) => {
					// An alarm is Rill's plumbing, and has no value to show.
					if (reasonOf(other) !== undefined) return true;
					if (!draw(other)) return false;
					join(relation === "sources" ? other : node, "-->", relation === "sources" ? node : other);
					explore(other, relation);
					return true;
				});
			}
		}
	}
	if (isCut) boxes.push(`cut["... cut short, at ${boxes.size()} nodes"]`);
	return ["flowchart LR", ...boxes, ...arrows].join("\n    ");
}
