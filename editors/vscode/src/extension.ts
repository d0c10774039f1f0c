// Connects VS Code to `dasm lsp`, `dasm dap`, `dasm run` and `dasm test`, which do all the work.
import * as vscode from "vscode";
import { registerDebugging } from "./debugging";
import { registerRunning } from "./running";
import { Server } from "./server";
import { registerTesting } from "./testing";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.asAbsolutePath("out/dasm.jar"));
  running = server;
  context.subscriptions.push(
    vscode.commands.registerCommand("dasm.restart", async () => {
      await server.restart();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("dasm")) {
        await server.restart();
      }
    }),
    registerRunning(server),
    registerDebugging(server),
    registerTesting(server),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}
