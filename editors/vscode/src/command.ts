// How dasm is started, and why it does not start. Nothing here needs VS Code, so Node can test it.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import * as path from "node:path";

/** A program and its arguments. It is never given to a shell. */
export type CommandLine = readonly [string, ...string[]];

export interface Outcome {
  /** Null if the process was stopped. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/** The status with which dasm refuses its options. */
const USAGE = 64;

/** The launcher of a checkout may have to build the jar first. */
const START_TIMEOUT_MS = 180_000;

const NEEDS_JAVA = "dasm needs Java 17 or newer";

/** The words that start dasm: those of `dasm.command`, or else Java with the extension's own jar. */
export function dasmCommand(setting: readonly string[], jar: string, javaHome?: string): CommandLine {
  const [program, ...words] = setting;
  if (program !== undefined) {
    return [program, ...words];
  }
  const name = process.platform === "win32" ? "java.exe" : "java";
  const java = javaHome && path.join(javaHome, "bin", name);
  return [java && existsSync(java) ? java : "java", "-XX:-UsePerfData", "-jar", jar];
}

/** Runs a command to its end. It rejects if the command cannot be started, or is aborted. */
export function execute(
  [program, ...words]: CommandLine,
  { input = "", ...options }: { cwd?: string; input?: string; signal?: AbortSignal},
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, words, { ...options, windowsHide: true });
    const output = { stdout: "", stderr: "" };
    child.on("error", reject);
    child.on("close", (status) => {
      resolve({ status, ...output });
    });
    child.stdout.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
    // A process that ends at once does not read its input. Its status tells why.
    child.stdin.on("error", () => undefined).end(input);
  });
}

/**
 * Holds a short session with the language server, and returns what the user must mend, if anything.
 * VS Code's client would start a failing server five times, and never show what it printed.
 */
export async function findProblem(
  dasm: CommandLine,
  options: readonly string[],
  isBundled: boolean,
  cwd?: string,
): Promise<string | undefined> {
  const input = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { id: 2, method: "shutdown" },
    { method: "exit" },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((json) => `Content-Length: ${String(json.length)}\r\n\r\n${json}`)
    .join("");
  const signal = AbortSignal.timeout(START_TIMEOUT_MS);
  let outcome: Outcome;
  try {
    outcome = await execute([...dasm, "lsp", ...options], { cwd, input, signal });
  } catch (error) {
    if (signal.aborted) {
      return `dasm did not start: "${dasm[0]}" gave no answer in three minutes.`;
    }
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return isBundled
      ? `${NEEDS_JAVA}, and found none. Install it, or set JAVA_HOME, and start VS Code again.`
      : `The setting dasm.command is wrong: "${dasm[0]}" ${isMissing ? "was not found" : "cannot be started"}.`;
  }
  if (outcome.stdout.includes('"serverInfo"')) {
    return undefined;
  }
  if (outcome.stderr.includes("UnsupportedClassVersionError")) {
    return `${NEEDS_JAVA}, and "${dasm[0]}" is older. Install a newer one, and start VS Code again.`;
  }
  const reason = firstComplaint(outcome.stderr) ?? "it does not answer as dasm does";
  if (outcome.status === USAGE && options.length > 0) {
    return `The setting dasm.options is wrong: ${reason}`;
  }
  return isBundled ? `dasm did not start: ${reason}` : `The setting dasm.command is wrong: ${reason}`;
}

/** The first line of an error, without Java's note about the options that it has picked up. */
export function firstComplaint(stderr: string): string | undefined {
  return stderr
    .split(/\r?\n/)
    .find((line) => line !== "" && !line.includes("Picked up "))
    ?.replace(/^dasm: error: /, "");
}
