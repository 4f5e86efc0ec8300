import { spawnSync } from "node:child_process";
import path from "node:path";
import { abort } from "../../tools/cli/abort";

export const ROOT = path.resolve(__dirname, "../..");

export { abort };

/** Runs a program with its output shown, and ends the script with the program's exit code if it fails. */
export function run(program: string, args: string[], cwd = ROOT): void {
	const { status, error } = spawnSync(program, args, { cwd, stdio: "inherit" });
	if (error) abort(`Could not run ${program}: ${error.message}`);
	if (status !== 0) process.exit(status ?? 1);
}

/** Runs a program and returns what it printed. The output is shown only if it fails, which ends the script. */
export function capture(program: string, args: string[], cwd = ROOT): string {
	const { status, error, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
	if (error) abort(`Could not run ${program}: ${error.message}`);
	if (status !== 0) abort(`${stdout}${stderr}\n${path.basename(program)} ${args.join(" ")} failed.`);
	return stdout;
}

/** Ends a check: with a failure if it found problems, else by saying what it has shown. */
export function conclude(problems: string[], success: string): void {
	if (problems.length > 0) abort(problems.join("\n"));
	console.log(success);
}
