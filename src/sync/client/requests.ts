/**
 * A client's requests. Each is sent once, and only to a server that has answered the announcement: until then it
 * waits here, since a remote may drop what nobody listens to.
 */

import { cancelTimer, Phase, setTimer, Timer } from "../../engine/clock";
import { createKeyed, Keyed } from "../../core/internal/keyed";
import { afterTransaction, callEngine, flushIfIdle } from "../../graph";
import { fail, locate, messages, warnOf } from "../../support/errors";
import { caught } from "../../support/problems";
import { enqueue, takeOut, takeOverflow } from "../queue";
import { ClientRemote } from "../remote";
import { resume, writeToOutput } from "../threads";
import { Reply } from "../types";
import { Limit, VERSION } from "../wire/format";

interface Request {
	readonly name: string;
	/** 0 if it wants no reply. */
	readonly id: number;
	readonly argument: unknown;
	timer?: Timer;
	/** Its caller, from the moment that it yields. */
	thread?: thread;
	reply?: Reply<unknown>;
}

export interface Requests {
	readonly remote: ClientRemote;
	isConnected: boolean;
	readonly unsent: Request[];
	hasOverflowed?: boolean;
	readonly underWay: Map<number, Request>;
	/** How many are under way, by name, and a source of whether any is. */
	readonly counts: Map<string, number>;
	readonly pending: Keyed;
}

/** All clients count together, so that none takes a late reply to one that was destroyed for its own. */
let lastId = 0;

export function createRequests(remote: ClientRemote): Requests {
	const counts = new Map<string, number>();
	const pending = createKeyed("pending", (name) => counts.has(name as string));
	return { remote, isConnected: false, unsent: [], underWay: new Map(), counts, pending };
}

export function lost(): Reply<never> {
	return { ok: false, problem: "lost" };
}

function count({ counts, pending }: Requests, name: string, change: 1 | -1): void {
	const total = (counts.get(name) ?? 0) + change;
	counts.set(name, total === 0 ? undefined! : total);
	pending.refresh(name);
}

/**
 * Ends a request that is still under way, and returns what wakes its caller. Effects wait for `flushIfIdle`, which
 * should come between the two.
 */
export function settle(requests: Requests, id: number, reply: Reply<unknown>): (() => void) | undefined {
	const request = requests.underWay.get(id);
	if (!request) return undefined;
	requests.underWay.delete(id);
	takeOut(requests.unsent, request);
	cancelTimer(request.timer);
	request.reply = reply;
	count(requests, request.name, -1);
	return () => {
		// The caller's script may have ended.
		if (request.thread && coroutine.status(request.thread) === "suspended") resume(request.thread);
	};
}

function giveUp(requests: Requests, id: number): void {
	const wake = settle(requests, id, lost());
	if (wake) afterTransaction(wake);
	flushIfIdle();
}

/** For when either end is destroyed. Like `settle`, for every request under way. */
export function loseAll(requests: Requests): () => void {
	requests.isConnected = false;
	requests.unsent.clear();
	const ids = new Array<number>();
	for (const [id] of requests.underWay) ids.push(id);
	const wakers = ids.sort().map((id) => settle(requests, id, lost())!);
	return () => wakers.forEach((wake) => wake());
}

export function sendUnsent(requests: Requests): void {
	const { remote, unsent } = requests;
	while (requests.isConnected && !unsent.isEmpty()) {
		const { name, id, argument } = unsent.shift()!;
		requests.hasOverflowed = undefined;
		const [ok, problem] = callEngine(() => remote.FireServer(VERSION, name, id, argument));
		if (ok) continue;
		writeToOutput(caught(problem));
		giveUp(requests, id);
	}
}

function submit(requests: Requests, request: Request): void {
	enqueue(requests.unsent, request, (wasKept) => {
		if (!wasKept) return giveUp(requests, request.id);
		sendUnsent(requests);
		const oldest = takeOverflow(requests.unsent);
		if (!oldest) return;
		if (!requests.hasOverflowed) warnOf(locate(messages.requestsUnsent(oldest.name, Limit.Waiting)));
		requests.hasOverflowed = true;
		giveUp(requests, oldest.id);
	});
}

export function send(requests: Requests, name: string, argument: unknown): void {
	submit(requests, { name, id: 0, argument });
}

export function request(requests: Requests, name: string, argument: unknown, timeout: number): Reply<unknown> {
	if (!coroutine.isyieldable()) fail(messages.cannotWait(name));
	const id = (lastId = (lastId % Limit.Request) + 1);
	const own: Request = { name, id, argument };
	requests.underWay.set(id, own);
	count(requests, name, 1);
	const [ok, problem] = pcall(flushIfIdle);
	if (!ok) {
		pcall(giveUp, requests, id);
		error(problem, 0);
	}

	if (!own.reply) {
		if (timeout !== math.huge) own.timer = setTimer(timeout, Phase.Send, () => giveUp(requests, id));
		submit(requests, own);
	}
	own.thread = coroutine.running();
	while (!own.reply) coroutine.yield();
	own.thread = undefined;
	return own.reply;
}
