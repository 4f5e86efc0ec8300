/**
 * Reports what compiles but cannot work on a store's proxy, which is a userdata and no table.
 * `tests/store/misuse.spec.tsx` runs each thing that is reported here, and its neighbours that are not.
 */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { frozenIn } from "./frozen";
import { indexesOf } from "./indexes";
import { casesOf, isPlainArrayType, isSnapshotType, originOf, ProxyKind, proxyKindOf } from "./origins";
import { Call, methodName, Node, receiverOf, typedFile } from "./typed";

const messages = {
	spread: "Spreading a store's proxy here throws. Spread snapshot() of it.",
	raw: "{{name}} needs a plain table, and throws on a store's proxy. Use snapshot() of it.",
	loop: "{{name}} needs a plain table, and throws on a store's proxy. Loop over {{text}}.",
	empty: "isEmpty throws on a store's Map or Set. Compare size() with 0.",
	write: "{{name}} needs a plain table, and throws on a store's proxy. Assign to the proxy, or use the store's update.",
	frozen: "A snapshot is frozen, so {{name}} throws. Copy it first, or use the store's update.",
	foreign: "{{name}} does not know a store's proxy, and may skip or refuse it. Give it snapshot() of it.",
	holder: "This holds a store's proxies, which {{name}} cannot read. Give it snapshot() of it.",
	array: "This parameter is a plain array, so it may be spread or searched, which throws on a store's proxy. Give it snapshot() of it, or type it as Proxied.",
	index: "This index counts from 0, and a store counts from 1. Add 1, after checking the result of a search for -1.",
	element: "This index counts from 1, and an array counts from 0. Subtract 1.",
	row: "A snapshot is a copy, which remove cannot find. Give it a test, such as (row) => row.id === id.",
	plain: "This parameter is a Snapshot, so it may be spread or searched, which throws on a store's proxy. Give it snapshot() of it.",
	snapshot: "Use snapshot().",
	replace: "Write {{text}}.",
};

type Message = keyof typeof messages;
type Spread = TSESTree.SpreadElement | TSESTree.JSXSpreadAttribute;

/** These throw on a snapshot too, since that is frozen. */
const RAW_WRITES = /^(rawset|setmetatable|table\.(clear|freeze|insert|move|remove|sort))$/;
/** The methods that change an array, a Map or a Set. */
const MUTATORS = /^(add|clear|delete|insert|pop|push|remove|set|shift|sort|unorderedRemove|unshift)$/;
const RAW_READS = /^(next|rawget|rawlen|unpack|table\.(clone|concat|find|isfrozen|maxn|unpack))$/;
/** These print a value, test it or pass it on, and never look inside. */
const HARMLESS =
	/^(print|warn|error|assert|tostring|type|typeOf|typeIs|rawequal|getmetatable|select|x?pcall|table\.(create|pack)|(task|coroutine)\.\w+)$/;

function uncast(node: Node): Node {
	return node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression" ? uncast(node.expression) : node;
}

/** An expression without its casts, or what a literal holds, at any depth. A spread is a part of its own. */
function partsOf(node: Node | null): Node[] {
	if (node === null) return [];
	if (node.type === "ArrayExpression") return node.elements.flatMap(partsOf);
	if (node.type === "ObjectExpression") return node.properties.flatMap(partsOf);
	if (node.type === "Property") return partsOf(node.value);
	return uncast(node) === node ? [node] : partsOf(uncast(node));
}

function create(context: TSESLint.RuleContext<Message, []>): TSESLint.RuleListener {
	const { sourceCode } = context;
	const { checker, typeOf, expectedTypeOf, isFalsy, calleeOrigin, definitionOf, replacing } = typedFile(sourceCode);
	const indexes = indexesOf(sourceCode);
	const isFrozen = frozenIn(sourceCode);

	/** The draft of `edit` is typed as a proxy for the sake of its fields, but is a plain table. */
	function isDraft(node: Node): boolean {
		const definition = node.type === "Identifier" ? definitionOf(node.name, node) : undefined;
		if (definition?.type !== "Parameter" || definition.node.params[0] !== definition.name) return false;
		const call = definition.node.parent;
		return methodName(call) === "edit" && calleeOrigin(call as Call) === "rill";
	}

	function kindOf(node: Node): ProxyKind | undefined {
		return isDraft(node) ? undefined : proxyKindOf(typeOf(node));
	}

	/** The types of a table's values, if it is an array, a Map or the fields of an object. */
	function contentsOf(type: ts.Type): ts.Type[] {
		if (type.getProperty("_nominal_Array")) return [type.getNumberIndexType() ?? []].flat();
		const get = type.getProperty("_nominal_Map") && type.getProperty("get");
		if (get) return [checker.getTypeOfSymbol(get).getCallSignatures()[0].getReturnType()];
		// An object of a class is a leaf, and `snapshot` would not mend it.
		if (type.isClass()) return [];
		const fields = type.getProperties().map((field) => checker.getTypeOfSymbol(field));
		return [...fields, ...checker.getIndexInfosOfType(type).map((info) => info.type)];
	}

	function holdsProxies(node: Node): boolean {
		return casesOf(typeOf(node)).flatMap(contentsOf).some(proxyKindOf);
	}

	function checkWritten(table: Node, name: string): void {
		if (isFrozen(table)) context.report({ node: table, messageId: "frozen", data: { name } });
	}

	function checkAssigned(target: Node): void {
		if (target.type === "MemberExpression") checkWritten(target.object, "this write");
	}

	/** Checks what one of the game's own functions or components is given. */
	function checkGiven(parts: Node[]): void {
		for (const part of parts.filter(({ type }) => type !== "SpreadElement")) {
			const expected = kindOf(part) && expectedTypeOf(part);
			if (expected && isPlainArrayType(expected)) suggestSnapshot(part, "array");
			else if (expected && isSnapshotType(expected)) suggestSnapshot(part, "plain");
		}
	}

	function checkAttribute({ parent, name, value }: TSESTree.JSXAttribute): void {
		if (value?.type !== "JSXExpressionContainer" || name.name === "children") return;
		const [component] = typeOf(parent.name).getCallSignatures();
		if (component && originOf(component.declaration) === "game") checkGiven(partsOf(value.expression));
	}

	/** roblox-ts copies an array, and an object that starts a literal, with `table` calls. For the rest it writes a loop. */
	function throwsWhenSpread(spread: Spread): boolean {
		const { parent, argument } = spread;
		const kind = kindOf(uncast(argument));
		if (parent.type !== "ObjectExpression" && parent.type !== "JSXOpeningElement") return kind === "array";
		const [first] = parent.type === "ObjectExpression" ? parent.properties : parent.attributes;
		return kind !== undefined && spread === first && !casesOf(typeOf(argument)).some(isFalsy);
	}

	function suggestSnapshot(node: Node, messageId: Message, name = ""): void {
		const text = sourceCode.getText(node);
		const key = node.parent?.type === "Property" && node.parent.shorthand ? `${text}: ` : "";
		const fix = replacing(node, `${key}snapshot(${text})`, "snapshot");
		context.report({ node, messageId, data: { name }, suggest: [{ messageId: "snapshot", fix }] });
	}

	function reportProxy(node: Node, messageId: Message, name = ""): void {
		if (kindOf(node)) suggestSnapshot(node, messageId, name);
	}

	function suggestInstead(node: Node, messageId: Message, name: string, text: string, uses?: string): void {
		const [data, fix] = [{ name, text }, replacing(node, text, uses)];
		context.report({ node, messageId, data, suggest: [{ messageId: "replace", data, fix }] });
	}

	/** Either loop gives the same keys as the one it replaces, and proxies that can be written. */
	function checkLoop(call: Call, name: string, table: Node): void {
		const [kind, text] = [kindOf(table), sourceCode.getText(table)];
		if (kind === "map" && call.parent.type === "ForOfStatement") suggestInstead(call, "loop", name, text);
		else if (kind) suggestInstead(call, "loop", name, `storeOf(${text}).${name}()`, "storeOf");
	}

	function checkIsEmpty(call: Call): void {
		const kind = kindOf(receiverOf(call));
		if (kind !== "map" && kind !== "set") return;
		const chain = call.parent.type === "ChainExpression" ? call.parent : call;
		const size = sourceCode.getText(call).replace(/isEmpty(?=\(\)$)/, "size");
		const needsBrackets = /^(Unary|Binary|TSAs)Expression$/.test(chain.parent.type);
		suggestInstead(call, "empty", "", needsBrackets ? `(${size} === 0)` : `${size} === 0`);
	}

	/** Another package works on a plain table of proxies. The engine copies what it is given all the way down. */
	function checkHanded(part: Node, name: string, isDeep: boolean): void {
		if (part.type === "SpreadElement") {
			const table = uncast(part.argument);
			if (isDeep && !throwsWhenSpread(part) && holdsProxies(table)) suggestSnapshot(table, "holder", name);
		} else if (kindOf(part)) {
			suggestSnapshot(part, "foreign", name);
		} else if (isDeep && holdsProxies(part)) {
			suggestSnapshot(part, "holder", name);
		}
	}

	function checkCall(call: Call): void {
		const [origin, method, name] = [calleeOrigin(call), methodName(call), sourceCode.getText(call.callee)];
		const handed = call.arguments.flatMap(partsOf);
		const first = call.arguments[0] && uncast(call.arguments[0]);
		if (method === "isEmpty" && call.arguments.length === 0) {
			checkIsEmpty(call);
		} else if (origin === "language" && MUTATORS.test(method ?? "")) {
			checkWritten(receiverOf(call), method!);
		} else if (!first) {
			return;
		} else if (origin === "rill") {
			for (const node of indexes.fromZeroIn(call)) context.report({ node, messageId: "index" });
			const row = method === "remove" ? call.arguments[1] : undefined;
			if (row && isSnapshotType(typeOf(row))) context.report({ node: row, messageId: "row" });
		} else if (origin === "game") {
			checkGiven(handed);
		} else if (name === "pairs" || name === "ipairs") {
			checkLoop(call, name, first);
		} else if (RAW_WRITES.test(name)) {
			if (kindOf(first)) context.report({ node: first, messageId: "write", data: { name } });
			else checkWritten(first, name);
		} else if (RAW_READS.test(name)) {
			reportProxy(first, "raw", name);
		} else if (origin !== "language" && !HARMLESS.test(name)) {
			for (const part of handed) checkHanded(part, method ?? name, origin === "engine");
		}
	}

	function checkElement(element: TSESTree.MemberExpression): void {
		if (indexes.isFromOne(element)) context.report({ node: element.property, messageId: "element" });
	}

	function checkSpread(spread: Spread): void {
		if (throwsWhenSpread(spread)) suggestSnapshot(uncast(spread.argument), "spread");
	}

	/** roblox-ts takes a Map or a Set apart with `next`. */
	function checkDestructuring(pattern: Node, value: Node | null): void {
		if (pattern.type !== "ArrayPattern" || !value) return;
		if (kindOf(value) === "map" || kindOf(value) === "set") suggestSnapshot(value, "raw", "Destructuring");
	}

	return {
		CallExpression: checkCall,
		NewExpression: checkCall,
		"MemberExpression[computed=true]": checkElement,
		SpreadElement: checkSpread,
		JSXSpreadAttribute: checkSpread,
		VariableDeclarator: ({ id, init }) => checkDestructuring(id, init),
		AssignmentExpression: ({ left, right }) => {
			checkDestructuring(left, right);
			checkAssigned(left);
		},
		"UpdateExpression, UnaryExpression[operator='delete']": ({ argument }: TSESTree.UpdateExpression) =>
			checkAssigned(argument),
		JSXAttribute: checkAttribute,
	};
}

export const noProxyMisuse: TSESLint.RuleModule<Message> = {
	meta: { type: "problem", hasSuggestions: true, schema: [], messages },
	defaultOptions: [],
	create,
};
