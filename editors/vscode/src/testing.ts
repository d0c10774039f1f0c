// Runs `dasm test` for the Test Explorer.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { execute, firstComplaint } from "./command";
import type { Server } from "./server";
import { TestTree } from "./test-tree";

/** Windows limits the length of a command line. */
const FILES_PER_COMMAND = 100;

/** An entry of `dasm test --json`. */
interface Verdict {
  file: string;
  verdict: string;
  detail?: string;
}

type TestFile = vscode.TestItem & { uri: vscode.Uri };

export function registerTesting(server: Server): vscode.Disposable {
  const controller = vscode.tests.createTestController("dasm", "dasm");
  const handler = async (request: vscode.TestRunRequest, token: vscode.CancellationToken) => {
    if (!(await server.ready())) {
      return;
    }
    const run = controller.createTestRun(request);
    const files = filesUnder(request.include ?? childrenOf(controller.items), request.exclude ?? []);
    const cancellation = new AbortController();
    token.onCancellationRequested(() => {
      cancellation.abort();
    });
    try {
      for (const file of files) {
        run.enqueued(file);
      }
      for (const batch of batches(files)) {
        await runBatch(server, run, batch, cancellation.signal);
      }
    } catch (error) {
      if (!token.isCancellationRequested) {
        throw error;
      }
    } finally {
      run.end();
    }
  };
  controller.createRunProfile("Run", vscode.TestRunProfileKind.Run, handler, true);
  return vscode.Disposable.from(controller, new TestTree(controller));
}

function childrenOf(items: vscode.TestItemCollection): vscode.TestItem[] {
  return [...items].map(([, item]) => item);
}

function filesUnder(items: readonly vscode.TestItem[], excluded: readonly vscode.TestItem[]): TestFile[] {
  return items
    .filter((item) => !excluded.includes(item))
    .flatMap((item) =>
      item.children.size > 0 ? filesUnder(childrenOf(item.children), excluded) : [item as TestFile],
    );
}

/** The files of a batch are in one language, since each language has its own options. */
function batches(files: TestFile[]): [TestFile, ...TestFile[]][] {
  const all: [TestFile, ...TestFile[]][] = [];
  for (const file of files) {
    const extension = path.extname(file.label);
    const open = all.find(
      (batch) => path.extname(batch[0].label) === extension && batch.length < FILES_PER_COMMAND,
    );
    if (open === undefined) {
      all.push([file]);
    } else {
      open.push(file);
    }
  }
  return all;
}

async function runBatch(
  server: Server,
  run: vscode.TestRun,
  files: [TestFile, ...TestFile[]],
  signal: AbortSignal,
): Promise<void> {
  const options = await server.optionsFor(files[0].uri);
  const scratch = await mkdtemp(path.join(tmpdir(), "dasm-test-"));
  try {
    const report = path.join(scratch, "report.json");
    const paths = files.map(({ uri }) => uri.fsPath);
    const command = server.command("test", "--json", report, ...options, ...paths);
    const { stdout, stderr } = await execute(command, { signal });
    run.appendOutput((stderr + stdout).replace(/\r?\n/g, "\r\n"));
    const verdicts = JSON.parse(await readFile(report, "utf8").catch(() => "[]")) as Verdict[];
    for (const file of files) {
      const found = verdicts.find((each) => path.relative(each.file, file.uri.fsPath) === "");
      if (found === undefined) {
        run.errored(file, messageAt(file, firstComplaint(stderr) ?? "dasm did not run this file"));
      } else if (found.verdict === "passed") {
        run.passed(file);
      } else {
        run.failed(file, messageAt(file, found.detail ?? found.verdict));
      }
    }
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

function messageAt(file: TestFile, text: string): vscode.TestMessage {
  const message = new vscode.TestMessage(text);
  message.location = new vscode.Location(file.uri, file.range ?? new vscode.Position(0, 0));
  return message;
}
