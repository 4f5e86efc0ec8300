/** Runs a script in a place on Roblox's Open Cloud. */

import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

export interface Cloud {
	readonly origin: string;
	readonly key: string;
	readonly universe: string;
	readonly place: string;
	readonly seconds: number;
}

interface Task {
	readonly path: string;
	readonly state: string;
	readonly error?: { readonly code: string; readonly message: string };
}

interface LogPage {
	readonly luauExecutionSessionTaskLogs?: Array<{
		structuredMessages?: Array<{ message?: string; messageType: string }>;
	}>;
	readonly nextPageToken?: string;
}

const ENDED = ["COMPLETE", "FAILED", "CANCELLED"];
const MEBIBYTE = 1024 * 1024;
const LARGEST_PLACE = 10 * MEBIBYTE;
const LONGEST_POLL = 4000;
/** Tasks are limited to five a minute. */
const RATE_LIMIT_SECONDS = 12;
const ADVICE: Record<number, string> = {
	401: "ROBLOX_API_KEY is wrong or has expired.",
	403: "The key needs write access to this experience's places and Luau execution sessions.",
	404: "Check --universe and --place.",
	409: "The place is in another experience, or is open in Team Create.",
};

export async function runInCloud(cloud: Cloud, placeFile: string, script: string): Promise<boolean> {
	const signal = AbortSignal.timeout(Math.ceil(cloud.seconds * 1000));
	const hide = (text: string): string => text.replaceAll(cloud.key, "[key]");

	/** Waits out a rate limit. Only a GET is repeated after a server's fault, since a POST may have taken effect. */
	async function request<T>(route: string, body?: string | Buffer, type = "application/json"): Promise<T> {
		const method = body === undefined ? "GET" : "POST";
		const headers = { "x-api-key": cloud.key, "content-type": type };
		for (;;) {
			const response = await fetch(`${cloud.origin}/${route}`, {
				method,
				headers,
				body,
				signal,
				redirect: "error",
			});
			const text = await response.text();
			if (response.ok) return JSON.parse(text);
			if (response.status !== 429 && !(method === "GET" && response.status >= 500)) {
				throw new Error(`Open Cloud answered ${response.status}. ${ADVICE[response.status] ?? ""}\n${text}`);
			}
			const seconds = Number(response.headers.get("retry-after")) || RATE_LIMIT_SECONDS;
			console.log(`Open Cloud answered ${response.status}. Trying again in ${seconds} s.`);
			await sleep(seconds * 1000, undefined, { signal });
		}
	}

	/** Returns whether an error was logged, which fails a run everywhere. */
	async function printLogs(task: Task): Promise<boolean> {
		let [sawError, token] = [false, ""];
		do {
			const page = await request<LogPage>(
				`cloud/v2/${task.path}/logs?view=STRUCTURED${token && `&pageToken=${encodeURIComponent(token)}`}`,
			);
			for (const line of page.luauExecutionSessionTaskLogs?.flatMap((log) => log.structuredMessages ?? []) ??
				[]) {
				console.log(hide(line.message ?? ""));
				sawError ||= line.messageType === "ERROR";
			}
			token = page.nextPageToken ?? "";
		} while (token !== "");
		return sawError;
	}

	try {
		const { size } = fs.statSync(placeFile);
		if (size > LARGEST_PLACE) {
			throw new Error(
				`The place has ${size} bytes, and Open Cloud takes ${LARGEST_PLACE / MEBIBYTE} MiB at most. Nothing was ` +
					"uploaded. Test a Rojo project that leaves out what the specs do not need, such as the map.",
			);
		}
		const { versionNumber } = await request<{ versionNumber: number }>(
			`universes/v1/${cloud.universe}/places/${cloud.place}/versions?versionType=Saved`,
			fs.readFileSync(placeFile),
			/x$/i.test(placeFile) ? "application/xml" : "application/octet-stream",
		);
		console.log(`Saved version ${versionNumber} of place ${cloud.place}.`);
		const version = `universes/${cloud.universe}/places/${cloud.place}/versions/${versionNumber}`;
		let task = await request<Task>(`cloud/v2/${version}/luau-execution-session-tasks`, JSON.stringify({ script }));
		for (let pause = 125; !ENDED.includes(task.state); pause = Math.min(2 * pause, LONGEST_POLL)) {
			await sleep(pause, undefined, { signal });
			task = await request<Task>(`cloud/v2/${task.path}`);
		}
		const sawError = await printLogs(task);
		if (task.state === "COMPLETE") return !sawError;
		throw new Error(
			`The task ended as ${task.state}.${task.error ? ` ${task.error.code}: ${task.error.message}` : ""}`,
		);
	} catch (problem) {
		const { message, cause } = problem as Error;
		const reason = cause instanceof Error ? `${message}: ${cause.message}` : message;
		console.error(
			signal.aborted ? `Open Cloud did not finish in ${cloud.seconds} s. --timeout sets that.` : hide(reason),
		);
		return false;
	}
}
