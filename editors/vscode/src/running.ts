// The command that runs the open file in a terminal.
import * as path from "node:path";
import * as vscode from "vscode";
import { chosenDocument } from "./documents";
import type { Server } from "./server";

export function registerRunning(server: Server): vscode.Disposable {
  // The problem matchers name this collection as their owner, so it can remove their markers.
  const markers = vscode.languages.createDiagnosticCollection("dasm-tasks");
  return vscode.Disposable.from(
    markers,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && document.languageId.startsWith("dasm-")) {
        markers.set(document.uri, []);
      }
    }),
    vscode.commands.registerCommand("dasm.run", (uri?: vscode.Uri) => run(server, uri)),
  );
}

async function run(server: Server, uri?: vscode.Uri): Promise<void> {
  const document = await chosenDocument(uri);
  const found = document && (await server.programOf(document));
  if (found === undefined || !(await vscode.workspace.saveAll(false))) {
    return;
  }
  await stopEarlierRun();
  const [command, ...args] = server.command("run", found.program, ...found.linked, ...found.options);
  const task = new vscode.Task(
    { type: "dasm" },
    vscode.TaskScope.Workspace,
    "run",
    "dasm",
    new vscode.ProcessExecution(command, args, { cwd: path.dirname(found.program) }),
    // The server has marked the errors of a program that does not build.
    hasBuildError(found.program) ? [] : "$dasm-fault",
  );
  task.presentationOptions = { focus: true, clear: true, echo: false, showReuseMessage: false };
  await vscode.tasks.executeTask(task);
}

/** A run that loops, or waits for input, would keep the next from starting. */
async function stopEarlierRun(): Promise<void> {
  const earlier = vscode.tasks.taskExecutions.find(({ task }) => task.source === "dasm");
  if (earlier !== undefined) {
    await new Promise<void>((resolve) => {
      const listener = vscode.tasks.onDidEndTask(({ execution }) => {
        if (execution === earlier) {
          listener.dispose();
          resolve();
        }
      });
      earlier.terminate();
    });
  }
}

function hasBuildError(file: string): boolean {
  return vscode.languages
    .getDiagnostics(vscode.Uri.file(file))
    .some(({ severity, source }) => severity === vscode.DiagnosticSeverity.Error && source === "dasm");
}
