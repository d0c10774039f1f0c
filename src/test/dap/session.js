// A session of `dasm dap` under VS Code's own test client, and a check of all that it sent.

import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import ts from "typescript";

const here = fileURLToPath(new URL(".", import.meta.url));
const jar = join(here, "../../../target/dasm.jar");

/** Every message that any adapter has sent, in order. */
export const sent = [];

export class Session extends DebugClient {
  output = "";
  errors = "";

  /** Starts an adapter in a folder with some files. It ends with the test. */
  constructor(test, files) {
    super("java", jar, "dasm");
    this.defaultTimeout = 60_000;
    this.folder = realpathSync(mkdtempSync(join(tmpdir(), "dasm dap ")));
    for (const [name, lines] of Object.entries(files)) {
      writeFileSync(this.path(name), lines.join("\n") + "\n");
    }
    this.program = this.path(Object.keys(files)[0]);
    const adapter = spawn("java", ["-jar", jar, "dap"], { cwd: this.folder });
    this.ended = new Promise((resolve) => adapter.on("close", resolve));
    adapter.stderr.on("data", (text) => (this.errors += text));
    this.connect(adapter.stdout, adapter.stdin);
    this.on("output", ({ body }) => (this.output += body.output));
    test.after(() => {
      adapter.kill();
      rmSync(this.folder, { recursive: true });
    });
  }

  dispatch(text) {
    sent.push(JSON.parse(text));
    super.dispatch(text);
  }

  path(name) {
    return join(this.folder, name);
  }

  /** The body of the response to a request. */
  async ask(command, args = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  /** Makes a request, and returns the body of the event that it leads to. */
  async until(event, command, args) {
    const [{ body }] = await Promise.all([this.waitForEvent(event), this.ask(command, args)]);
    return body;
  }

  /** Makes a request, and says why and in which line the program then stops. */
  async move(command, args) {
    const { reason } = await this.until("stopped", command, args);
    return `${reason} ${(await this.frames())[0].line}`;
  }

  async frames() {
    return (await this.ask("stackTrace")).stackFrames;
  }

  async value(expression) {
    return (await this.ask("evaluate", { expression })).result;
  }

  async open(launch = {}) {
    await this.initializeRequest();
    await this.launchRequest({ program: this.program, ...launch });
  }
}

/** Checks messages against the protocol's own type definitions, and returns what is wrong. */
export function violations(messages) {
  const title = (word) => word[0].toUpperCase() + word.slice(1);
  const eventType = (event) => (event === "waitingForInput" ? "Event" : `${title(event)}Event`);
  const typeOf = ({ type, event, command, success }) =>
    type === "event" ? eventType(event) : `${success ? title(command) : "Error"}Response`;
  const lines = messages.map(
    (message, i) => `const m${i}: DebugProtocol.${typeOf(message)} = ${JSON.stringify(message)};`,
  );
  const name = join(here, "messages.ts");
  const text = ['import { DebugProtocol } from "@vscode/debugprotocol";', ...lines].join("\n");
  const options = { strict: true, noEmit: true, types: [], module: ts.ModuleKind.Node16 };
  const host = ts.createCompilerHost(options);
  const read = host.readFile;
  host.readFile = (file) => (file === name ? text : read(file));
  return ts
    .getPreEmitDiagnostics(ts.createProgram([name], options, host))
    .map((found) => ts.flattenDiagnosticMessageText(found.messageText, "\n"));
}
