/**
 * Lets the Lune binary from npm start on Linux systems older than glibc 2.39.
 *
 * The binary needs the newer glibc for four symbols only. Two are C23 aliases of `strtoul` and `strtoull`, and two
 * are weak, so it runs correctly once the aliases name the plain functions and the version demands are lowered.
 */

const SECTION_DYNAMIC_SYMBOLS = 11;
const SECTION_VERSION_NEEDS = 0x6ffffffe;
const SYMBOL_SIZE = 24;
const C23_PREFIX = "__isoc23_";
const BASE_VERSION = "GLIBC_2.2.5";
const NEW_VERSIONS = ["GLIBC_2.38", "GLIBC_2.39"];

interface Section {
	type: number;
	offset: number;
	size: number;
	link: number;
}

function readSections(elf: Buffer): Section[] {
	const table = Number(elf.readBigUInt64LE(0x28));
	return Array.from({ length: elf.readUInt16LE(0x3c) }, (_, index) => {
		const header = table + index * elf.readUInt16LE(0x3a);
		return {
			type: elf.readUInt32LE(header + 4),
			offset: Number(elf.readBigUInt64LE(header + 24)),
			size: Number(elf.readBigUInt64LE(header + 32)),
			link: elf.readUInt32LE(header + 40),
		};
	});
}

/** The offsets of a linked list whose entries store the distance to the next one at `nextField`. */
function chain(elf: Buffer, first: number, nextField: number): number[] {
	const distance = elf.readUInt32LE(first + nextField);
	return distance === 0 ? [first] : [first, ...chain(elf, first + distance, nextField)];
}

/** Edits a 64-bit ELF image in place. */
export function lowerGlibcNeeds(elf: Buffer): Buffer {
	const sections = readSections(elf);
	const symbols = sections.find((section) => section.type === SECTION_DYNAMIC_SYMBOLS);
	const needs = sections.find((section) => section.type === SECTION_VERSION_NEEDS);
	if (!symbols || !needs) throw new Error("The binary has no dynamic symbols to edit.");

	const nameAt = (field: number): string => {
		const start = sections[symbols.link].offset + elf.readUInt32LE(field);
		return elf.toString("latin1", start, elf.indexOf(0, start));
	};

	for (let symbol = symbols.offset; symbol < symbols.offset + symbols.size; symbol += SYMBOL_SIZE) {
		if (nameAt(symbol).startsWith(C23_PREFIX))
			elf.writeUInt32LE(elf.readUInt32LE(symbol) + C23_PREFIX.length, symbol);
	}

	for (const library of chain(elf, needs.offset, 12)) {
		const versions = chain(elf, library + elf.readUInt32LE(library + 8), 12);
		const base = versions.find((version) => nameAt(version + 8) === BASE_VERSION);
		if (base === undefined) continue;
		for (const version of versions.filter((entry) => NEW_VERSIONS.includes(nameAt(entry + 8)))) {
			elf.copy(elf, version, base, base + 4);
			elf.copy(elf, version + 8, base + 8, base + 12);
		}
	}
	return elf;
}
