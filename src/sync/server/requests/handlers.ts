/** A request's way through the server: its rate, its size, its check, its handler and its reply. */

import { lifetime } from "../../../core/internal/disposer";
import { hasEnded, Node, tryUnder } from "../../../graph";
import { expectAmount, expectFunction, expectString, fail, locate, messages, warnOf } from "../../../support/errors";
import { caught, Problem, warnInStudio } from "../../../support/problems";
import { awaited } from "../../../support/promises";
import { isIndex } from "../../../support/values";
import { weakKeys } from "../../../support/weak";
import { reasonForRefusal } from "../../refuse";
import { expectOptions } from "../../remote";
import { logError, startHandler, writeToOutput } from "../../threads";
import { createLoneChannel, unobtrusive } from "../../wire/channel";
import { encodeReply } from "../../wire/encode";
import { Limit, Verdict, VERDICTS } from "../../wire/format";
import { copyOnce } from "../diff/update";
import { Client, Server } from "../records";
import { HandlerOptions } from "../types";
import { Allowance, createAllowance, takeFrom } from "./allowance";
import { isSound } from "./argument";
import { addRejection, addReply } from "./mail";

interface Usage extends Allowance {
	/** How many of the player's requests the handler has yet to finish. */
	underWay: number;
}

interface Handler extends Required<HandlerOptions> {
	readonly name: string;
	readonly check: Callback;
	readonly fn: Callback;
	readonly scope: Node;
	readonly usages: Map<Client, Usage>;
	/** A client that can make the handler throw must not be able to fill the output. */
	readonly logging: Allowance;
	readonly warned: Set<string>;
	hasCheckThrown?: boolean;
}

export interface Handlers {
	readonly server: Server;
	readonly byName: Map<string, Handler>;
	/** What has been warned of, for names that have no handler. */
	readonly warned: Set<string>;
}

const [LOG_RATE, LOG_BURST] = [0.1, 5];
/** Without this, a handler that hangs would keep a thread for each request for ever. */
const MOST_UNDER_WAY = 256;

function checkOptions(options: HandlerOptions = {}): Required<HandlerOptions> {
	expectOptions("handle", options, ["rate", "burst", "maxBytes"]);
	const { rate = 10, burst = 20, maxBytes = 4096 } = options;
	for (const [name, amount] of pairs({ rate, burst, maxBytes })) expectAmount("handle", name, amount);
	if (burst < 1) fail(messages.badArgument("handle", "burst", "1 or more", burst));
	return { rate, burst, maxBytes };
}

/** Returns the scope whose end ends the handler. */
export function addHandler(
	{ byName }: Handlers,
	name: string,
	check: Callback,
	fn: Callback,
	options?: HandlerOptions,
): Node {
	expectString("handle", "name", name);
	expectFunction("handle", "check", check);
	expectFunction("handle", "handler", fn);
	const limits = checkOptions(options);
	if (byName.has(name)) fail(messages.handledAlready(name));

	const scope = lifetime(() => byName.delete(name));
	const logging = createAllowance(LOG_BURST);
	if (!hasEnded(scope))
		byName.set(name, { ...limits, name, check, fn, scope, usages: weakKeys(), logging, warned: new Set() });
	return scope;
}

function logFailure({ scope, logging }: Handler, problem: Problem): void {
	logError(scope, problem, (unhandled) => {
		if (takeFrom(logging, LOG_RATE, LOG_BURST)) writeToOutput(unhandled);
	});
}

function run(server: Server, handler: Handler, client: Client, id: number | undefined, argument: unknown): void {
	const usage = handler.usages.get(client)!;
	const reply = (verdict: Verdict, value?: unknown): void => {
		if (id === undefined) return;
		// A result may repeat a client's keys, which must not take the numbers of everyone's.
		const channel = unobtrusive(createLoneChannel(server.dictionary));
		const sent = copyOnce({ call: "handle", name: handler.name, channel, warned: handler.warned }, value);
		addReply(server, client, id, encodeReply(id, verdict, sent, channel));
	};

	usage.underWay += 1;
	startHandler(
		handler.scope,
		() => awaited(handler.fn(client.player, argument)),
		(problem, result) => {
			usage.underWay -= 1;
			const reason = problem && reasonForRefusal(problem.value);
			if (reason !== undefined) return reply(Verdict.Refused, reason);
			if (!problem) {
				const [ok, thrown] = pcall(reply, Verdict.Done, result);
				if (ok) return;
				problem = caught(thrown);
			}
			reply(Verdict.Failed);
			logFailure(handler, problem);
		},
	);
}

/** A check that throws has met what it did not expect, or is itself broken. Only its author can tell which. */
function passesCheck(handler: Handler, argument: unknown): boolean {
	const [ok, verdict] = tryUnder(undefined, undefined, () => handler.check(argument));
	if (ok) return verdict === true;
	if (!handler.hasCheckThrown) warnInStudio(caught(verdict));
	handler.hasCheckThrown = true;
	return false;
}

/** Why a request does not reach its handler, if it does not. The cheapest tests come first. */
function screen(handler: Handler | undefined, client: Client, argument: unknown): Verdict | undefined {
	if (!handler) return Verdict.Unknown;
	const { usages, rate, burst } = handler;
	if (!usages.has(client)) usages.set(client, { ...createAllowance(burst), underWay: 0 });
	const usage = usages.get(client)!;
	if (usage.underWay >= math.max(MOST_UNDER_WAY, burst) || !takeFrom(usage, rate, burst)) return Verdict.Limited;
	return isSound(argument, handler.maxBytes) && passesCheck(handler, argument) ? undefined : Verdict.Invalid;
}

/** A `send` has no reply to tell its author what went wrong. */
function warnInStudioOnce(warned: Set<string>, name: string, verdict: Verdict): void {
	if (warned.has(VERDICTS[verdict])) return;
	warned.add(VERDICTS[verdict]);
	const [ok, isStudio] = pcall(() => game.GetService("RunService").IsStudio());
	if (ok && isStudio) warnOf(locate(messages.sendDropped(name, VERDICTS[verdict])));
}

/** Everything but `player` is the client's word. What is no request at all is ignored. */
export function onRequest(handlers: Handlers, player: defined, name: unknown, id: unknown, argument: unknown): void {
	const { server, byName } = handlers;
	const client = server.clients.get(player);
	if (!client || !typeIs(name, "string") || !isIndex(id, 0, Limit.Request)) return;
	const handler = byName.get(name);
	const verdict = screen(handler, client, argument);
	if (verdict === undefined) run(server, handler!, client, id === 0 ? undefined : id, argument);
	else if (id !== 0) addRejection(server, client, id, verdict);
	else warnInStudioOnce((handler ?? handlers).warned, name, verdict);
}
