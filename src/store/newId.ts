let prefix: string | undefined;
let count = 0;

/** Something that no other server, and no other start of this one, will come up with. */
function createPrefix(): string {
	const [ok, guid] = pcall(() => game.GetService("HttpService").GenerateGUID(false));
	if (ok) return guid.gsub("-", "")[0].lower();

	// Outside Roblox. The clock and a table's address still differ if the game has seeded `math.random`.
	const address = tostring({}).sub(-8);
	return string.format(
		"%08x%08x%08x%s",
		os.time(),
		(os.clock() * 1e9) % 2 ** 32,
		math.random(0, 2 ** 31 - 1),
		address,
	);
}

/**
 * Returns a string that is unique across servers and restarts. It has no dots and is never only digits, so it can
 * be a segment of a path.
 *
 * @example
 * profile.props.pets[newId()] = { name: "Rex" };
 */
export function newId(): string {
	return `${(prefix ??= createPrefix())}-${++count}`;
}
