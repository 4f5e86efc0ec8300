/** Reads the command line and the environment, and refuses what makes no sense before anything runs. */

import fs from "node:fs";
import { parseArgs } from "node:util";
import { abort } from "./abort";
import { Cloud } from "./cloud";

export interface Options {
	readonly target: string;
	readonly filter: string;
	readonly hostFlags: string[];
	readonly isStudio: boolean;
	readonly cloud?: Cloud;
}

const USAGE = `Usage: rill test <project or place> [words] [options]

Runs the TestEZ specs whose full names contain the words. By default they run under Lune.

  --deferred      Under Lune, start with Deferred signals.
  --as-studio     Under Lune, give specs no controls, and skip those named "[host]".
  --studio        Run in Roblox Studio, through run-in-roblox.
  --cloud         Run on Open Cloud, with the key in ROBLOX_API_KEY. It needs:
  --universe ID   The experience that is kept for tests.
  --place ID      Its place. The upload becomes that place's latest saved version.
  --timeout N     Seconds to wait for Open Cloud. The default is 600.`;

const [FLAG, TEXT] = [{ type: "boolean" }, { type: "string" }] as const;
const HOST_FLAGS = ["deferred", "as-studio"] as const;

function parse(args: string[]) {
	const flags = { deferred: FLAG, "as-studio": FLAG, studio: FLAG, cloud: FLAG, help: FLAG };
	try {
		return parseArgs({
			args,
			allowPositionals: true,
			options: { ...flags, universe: TEXT, place: TEXT, timeout: TEXT },
		});
	} catch (problem) {
		abort(`${(problem as Error).message}\n\n${USAGE}`);
	}
}

function readCloud(universe = "", place = "", timeout = "600"): Cloud {
	if (![universe, place].every((id) => /^\d+$/.test(id))) {
		abort("--cloud needs --universe and --place: the numeric ids of a place that is kept for tests.");
	}
	if (!(Number(timeout) > 0 && Number(timeout) <= 86400))
		abort(`--timeout takes up to 86400 seconds, and got "${timeout}".`);
	const key = process.env.ROBLOX_API_KEY?.trim() || abort("--cloud needs an Open Cloud key in ROBLOX_API_KEY.");
	if (/[^!-~]/.test(key)) abort("ROBLOX_API_KEY holds a space or a character that no key has.");
	// A stand-in for the service may listen on this machine. The key goes nowhere else.
	const standIn = process.env.RILL_CLOUD_PORT;
	if (standIn && !/^\d+$/.test(standIn)) abort("RILL_CLOUD_PORT must be a port number.");
	const origin = standIn ? `http://127.0.0.1:${standIn}` : "https://apis.roblox.com";
	return { origin, key, universe, place, seconds: Number(timeout) };
}

export function readOptions(args: string[]): Options {
	const { values, positionals } = parse(args);
	const [command, target, ...words] = positionals;
	if (values.help) {
		console.log(USAGE);
		process.exit(0);
	}
	if (command !== "test" || target === undefined) abort(USAGE);
	if (!fs.existsSync(target)) abort(`There is no project or place at ${target}.`);

	const hostFlags = HOST_FLAGS.filter((flag) => values[flag]).map((flag) => `--${flag}`);
	if (values.studio && values.cloud) abort("Choose one of --studio and --cloud.");
	if ((values.studio || values.cloud) && hostFlags.length > 0) abort(`${hostFlags[0]} works only under Lune.`);
	if (!values.cloud && (values.universe ?? values.place ?? values.timeout) !== undefined) {
		abort("--universe, --place and --timeout work only with --cloud.");
	}
	const cloud = values.cloud ? readCloud(values.universe, values.place, values.timeout) : undefined;
	return { target, filter: words.join(" "), hostFlags, isStudio: values.studio === true, cloud };
}
