/** Joins messages into a packet, and splits one again. */

import { check, Reader, readNatural, take } from "./decode";
import { checksum, combine, Encoded, HEADER_SIZE, SideTable, VERSION } from "./format";

/** The two arguments of the remote: the bytes, and the side tables by the number of their message. */
export function joinPacket(
	messages: ReadonlyArray<Encoded>,
	sequence: number,
): LuaTuple<[buffer, Map<string, SideTable> | undefined]> {
	let size = HEADER_SIZE;
	for (const { bytes } of messages) size += buffer.len(bytes);
	const packet = buffer.create(size);

	let sides: Map<string, SideTable> | undefined;
	let [offset, hash] = [HEADER_SIZE, sequence];
	for (const index of $range(1, messages.size())) {
		const message = messages[index - 1];
		buffer.copy(packet, offset, message.bytes);
		offset += buffer.len(message.bytes);
		hash = combine(hash, message.hash);
		if (message.side) (sides ??= new Map()).set(tostring(index), message.side);
	}
	buffer.writeu8(packet, 0, VERSION);
	buffer.writeu8(packet, 1, sequence);
	buffer.writeu32(packet, 2, hash);
	return $tuple(packet, sides);
}

/** Gives a packet's messages and its sequence number, if its checksum is right. */
export function splitPacket(bytes: unknown, sides: unknown): LuaTuple<[Reader[], number]> {
	if (!typeIs(bytes, "buffer")) error("it is no buffer", 0);
	check(sides === undefined || typeIs(sides, "table"), "its side table is wrong");
	check(buffer.len(bytes) > HEADER_SIZE, "it is cut short");
	const packet: Reader = { bytes, cursor: HEADER_SIZE, limit: buffer.len(bytes) };
	const messages = new Array<Reader>();
	let hash = buffer.readu8(bytes, 1);
	while (packet.cursor < packet.limit) {
		const length = readNatural(packet);
		const start = take(packet, length);
		hash = combine(hash, checksum(bytes, start, length));
		const side = (sides as Map<string, SideTable> | undefined)?.get(tostring(messages.size() + 1));
		check(side === undefined || typeIs(side, "table"), "its side table is wrong");
		messages.push({ bytes, cursor: start, limit: start + length, side });
	}
	check(hash === buffer.readu32(bytes, 2), "its checksum is wrong");
	return $tuple(messages, buffer.readu8(bytes, 1));
}
