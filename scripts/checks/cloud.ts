/**
 * Checks `rill test --cloud` against a stand-in on loopback, which follows Roblox's OpenAPI document. The stand-in runs
 * the script that it is sent in the place that it is sent, under Lune.
 */

import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { AddressInfo } from "node:net";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { locate } from "../../tools/cli/programs";
import { BUILD } from "../lib/compile";
import { compilePackage } from "../lib/package";
import { conclude, ROOT } from "../lib/process";
import { CLI, spec, writeSpecProject } from "../lib/specProject";

interface Case {
	readonly name: string;
	readonly status: number;
	readonly says: RegExp;
	readonly module?: string;
	readonly args?: string[];
	readonly key?: string;
	/** How often the service answers 429 before it takes a task. */
	readonly refusals?: number;
	readonly staysQueued?: boolean;
	/** The size of a place file to give instead of the project. The service must then hear nothing. */
	readonly bytes?: number;
}

const FOLDER = path.join(BUILD, "cloud");
const KEY = "a-secret-key";
const VERSION = "universes/1/places/2/versions/7";
const TASK = `${VERSION}/luau-execution-sessions/s/tasks/t`;
const ODD_NAME = 'é"]] error(`$&`) --\\1%';

const CASES: Case[] = [
	{ name: "a task waits in the queue", status: 0, says: /2 passed/ },
	{
		name: "the logs take pages",
		module: spec("for i = 1, 5 do print(i) end"),
		status: 0,
		says: /1\n2\n3\n4\n5\n2 passed/,
	},
	{ name: "a spec fails", module: spec('error("broken")'), status: 1, says: /broken[^]*FAILED\. SCRIPT_ERROR/ },
	{ name: "a spec logs an error", module: spec('task.spawn(error, "logged")'), status: 1, says: /logged/ },
	{ name: "the filter looks like code", module: spec("", ODD_NAME), args: [ODD_NAME], status: 0, says: /1 passed/ },
	{ name: "the key is wrong", key: "a-wrong-key", status: 1, says: /401\. ROBLOX_API_KEY is wrong/ },
	{ name: "there is no key", key: "", status: 1, says: /needs an Open Cloud key/ },
	{ name: "the place is too big", bytes: 10 * 1024 * 1024 + 1, status: 1, says: /10 MiB at most/ },
	{ name: "the rate limit is met", refusals: 1, status: 0, says: /429[^]*2 passed/ },
	{
		name: "a task never starts",
		staysQueued: true,
		args: ["--timeout", "1"],
		status: 1,
		says: /did not finish in 1 s/,
	},
];

function createService({ refusals = 0, staysQueued }: Case): http.Server {
	const [place, script] = ["uploaded.rbxl", "sent.luau"].map((file) => path.join(FOLDER, file));
	let lines: string[] = [];
	let polls = 0;

	function finish(): object {
		const args = ["run", "tools/host/specs.luau", place, script, "--as-studio"];
		const { stdout, stderr } = spawnSync(locate("lune"), args, { cwd: ROOT, encoding: "utf8" });
		lines = `${stdout}${stderr}`.trimEnd().split("\n");
		const message = lines.find((line) => /spec modules failed|No spec ran/.test(line));
		return message ? { state: "FAILED", error: { code: "SCRIPT_ERROR", message } } : { state: "COMPLETE" };
	}

	function logPage(start: number): object {
		const structuredMessages = lines
			.slice(start, start + 2)
			.map((message) => ({ message, messageType: /logged/.test(message) ? "ERROR" : "OUTPUT" }));
		const nextPageToken = start + 2 < lines.length ? `+${start + 2}=` : "";
		return { luauExecutionSessionTaskLogs: [{ path: `${TASK}/logs/1`, structuredMessages }], nextPageToken };
	}

	function answer({ method, url, headers }: http.IncomingMessage, body: Buffer): [number, object] {
		const { pathname, searchParams: query } = new URL(url!, "http://127.0.0.1");
		const route = `${method} ${pathname}`;
		if (headers["x-api-key"] !== KEY) return [401, { message: `Invalid API key ${headers["x-api-key"]}` }];
		if (route === "POST /universes/v1/1/places/2/versions" && query.get("versionType") === "Saved") {
			if (headers["content-type"] !== "application/octet-stream") return [400, {}];
			fs.writeFileSync(place, body);
			return [200, { versionNumber: 7 }];
		} else if (route === `POST /cloud/v2/${VERSION}/luau-execution-session-tasks`) {
			if (refusals-- > 0) return [429, { code: "RESOURCE_EXHAUSTED" }];
			fs.writeFileSync(script, JSON.parse(body.toString()).script);
			return [200, { path: TASK, state: "QUEUED" }];
		} else if (route === `GET /cloud/v2/${TASK}`) {
			const state = staysQueued ? "QUEUED" : ["QUEUED", "PROCESSING"][polls++];
			return [200, { path: TASK, ...(state ? { state } : finish()) }];
		} else if (route === `GET /cloud/v2/${TASK}/logs` && query.get("view") === "STRUCTURED") {
			const start = /^\+(\d+)=$/.exec(query.get("pageToken") ?? "+0=");
			return start ? [200, logPage(Number(start[1]))] : [400, {}];
		}
		return [404, { message: route }];
	}

	return http.createServer(async (request, response) => {
		const [status, reply] = answer(request, await buffer(request));
		response.writeHead(status, status === 429 ? { "retry-after": "1" } : {}).end(JSON.stringify(reply));
	});
}

async function check(example: Case): Promise<string[]> {
	const { name, module = spec(""), args = [], key = KEY, status, says, bytes } = example;
	const service = createService(example).listen(0, "127.0.0.1");
	await once(service, "listening");
	const env = { ...process.env, ROBLOX_API_KEY: key, RILL_CLOUD_PORT: `${(service.address() as AddressInfo).port}` };
	let requests = 0;
	service.on("request", () => (requests += 1));
	let target = writeSpecProject(FOLDER, module);
	if (bytes) fs.writeFileSync((target = path.join(FOLDER, "big.rbxl")), Buffer.alloc(bytes));
	const command = [CLI, "test", target, "--cloud", "--universe", "1", "--place", "2", ...args];
	const [code, output] = await new Promise<[unknown, string]>((resolve) =>
		execFile(process.execPath, command, { env }, (error, out, err) => resolve([error?.code ?? 0, out + err])),
	);
	service.close();
	const isRight = code === status && says.test(output) && !(key && output.includes(key)) && !(bytes && requests > 0);
	return isRight ? [] : [`When ${name}, the command exits with ${code}:\n${output}`];
}

async function main(): Promise<void> {
	compilePackage();
	const problems: string[] = [];
	for (const example of CASES) problems.push(...(await check(example)));
	conclude(problems, `--cloud is right in ${CASES.length} cases, against a stand-in.`);
}

void main();
