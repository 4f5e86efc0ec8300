/** The flush, which turns all that has changed into one packet for each player, and when it happens. */

import { cancelTimer, currentTime, keepTicking, Phase, setTimer, SLACK } from "../../../engine/clock";
import { mend } from "../../../engine/connection";
import {
	afterTransaction,
	assertWritable,
	flushIfIdle,
	hasEnded,
	isInTransaction,
	runBatch,
	stopTracking,
} from "../../../graph";
import { encodeNotice } from "../../wire/encode";
import { Message } from "../../wire/format";
import { renew } from "../../wire/keys";
import { refreshAudiences } from "../audiences/directory";
import { Client, Send, Server } from "../records";
import { post, postMail, sendAllPackets, sendPacket, takeMail } from "./outbox";
import { assignShare, sendSharesAgain, serveShare } from "./serve";

function hasChanges({ changedShares, changedAudiences, changedNames }: Server): boolean {
	return !changedShares.isEmpty() || !changedAudiences.isEmpty() || !changedNames.isEmpty();
}

function startAfresh(server: Server, client: Client, time: number): void {
	client.lastSnapshot = time;
	client.keys.clear();
	client.outbox.clear();
	post(server, client, encodeNotice(Message.Reset));
}

/** Those who lose a share go before its patch, and those who gain it come after. */
function fillOutboxes(server: Server, time: number): void {
	const send: Send = (client, message) => post(server, client, message);
	renew(server.dictionary);
	refreshAudiences(server);

	// A client that has had a snapshot is served as if it had not asked, so that the others cannot tell that it has.
	const returning = new Array<Client>();
	for (const client of server.announced) {
		if (client.lastSnapshot === -math.huge) startAfresh(server, client, time);
		else returning.push(client);
	}
	server.announced.clear();

	const names = server.changedNames;
	server.changedNames = new Map();
	for (const [client, own] of names) for (const name of own) assignShare(server, client, name, send);

	const shares = server.changedShares;
	server.changedShares = new Set();
	for (const share of shares) if (!hasEnded(share.scope)) serveShare(share, time, send);

	for (const client of returning) {
		startAfresh(server, client, time);
		sendSharesAgain(client, send);
	}
}

/** Before the server's interval is over, only those with a reply or an event are sent their packet. */
function flushHeld(server: Server, isDue: boolean): void {
	stopTracking();
	for (const connection of server.connections) mend(connection);
	flushIfIdle();
	const time = currentTime();
	server.hasNews ||= hasChanges(server);
	// What one client has asked for does not put off the others' next packet.
	if (isDue && server.hasNews) [server.lastSend, server.hasNews] = [time, false];

	server.isFlushing = true;
	// A share's source or an `onError` may write and emit from here on. Both then wait for the next flush.
	const mail = takeMail(server);
	cancelTimer(server.timer);
	server.timer = undefined;
	const [ok, problem] = pcall(fillOutboxes, server, time);
	postMail(server, mail);
	if (isDue) sendAllPackets(server);
	else for (const [client] of mail) sendPacket(server, client);
	server.isFlushing = false;
	if (!isDue || hasChanges(server)) schedule(server);
	if (!ok) error(problem, 0);
}

/** Inside a transaction it waits for the end, as the writes may yet be undone. */
export function flush(server: Server, isDue: boolean): void {
	assertWritable();
	if (isInTransaction()) return afterTransaction(() => flush(server, isDue));
	// A remote of the user's own may call back at once, and packets must not overtake each other.
	if (!server.isFlushing && !hasEnded(server.life)) runBatch(() => flushHeld(server, isDue));
}

function secondsLeft({ lastSend, interval }: Server): number {
	return math.max(lastSend + interval - currentTime(), 0);
}

function flushAfter(server: Server, seconds: number): void {
	if (hasEnded(server.life)) return;
	cancelTimer(server.timer);
	server.timer = setTimer(seconds, Phase.Send, () => flush(server, secondsLeft(server) <= SLACK));
}

/** Asks for a flush, at the end of the first frame that the server's interval allows. */
export function schedule(server: Server): void {
	if (server.timer) keepTicking();
	else flushAfter(server, secondsLeft(server));
}

/** Asks for a flush at the end of this frame. */
export function scheduleSoon(server: Server): void {
	if (server.timer && server.timer.due <= currentTime()) keepTicking();
	else flushAfter(server, 0);
}
