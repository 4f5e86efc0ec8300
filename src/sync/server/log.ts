import { callEngine, createThread, Node, offer } from "../../graph";
import { describe } from "../../support/describe";
import { Problem, warnWithTrace } from "../../support/problems";

/** Shows an error in the output, as an uncaught one, and goes on. */
export function writeToOutput(problem: Problem): void {
	if (!task) return warnWithTrace(problem);
	const [ok, text] = pcall(tostring, problem.value);
	const thread = createThread(() => error(`${ok ? text : describe(problem.value)}\n${problem.trace.text}`, 0));
	callEngine(task.spawn as Callback, thread);
}

/** For an error that is not the caller's doing: it goes to the nearest `onError`, else to the output. Needs a hold. */
export function logError(origin: Node, value: unknown): void {
	const problem = offer(origin, value);
	if (problem) writeToOutput(problem);
}
