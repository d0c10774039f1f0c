// Starts `dasm dap` on the program that the language server has checked.
import * as path from "node:path";
import * as vscode from "vscode";
import { chosenDocument } from "./documents";
import { LANGUAGES } from "./languages";
import type { Server } from "./server";

interface Launch extends vscode.DebugConfiguration {
  program?: unknown;
  options?: unknown;
  cwd?: unknown;
}

export function registerDebugging(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand("dasm.debug", async (uri?: vscode.Uri) => {
      const launch = await launchOf(uri);
      if (launch !== undefined) {
        await vscode.debug.startDebugging(undefined, launch);
      }
    }),
    vscode.commands.registerCommand("dasm.toggleHexadecimal", () =>
      vscode.debug.activeDebugSession?.customRequest("toggleHexadecimal", {}),
    ),
    vscode.debug.registerDebugConfigurationProvider("dasm", {
      // F5 without a launch.json gives an empty configuration, which means the open file.
      async resolveDebugConfiguration(_folder, given) {
        const launch = given.request ? given : await launchOf();
        return launch && { ...given, ...launch };
      },
      resolveDebugConfigurationWithSubstitutedVariables: (folder, given) =>
        complete(server, given, folder?.uri.fsPath),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("dasm", {
      createDebugAdapterDescriptor(session) {
        const [command, ...args] = server.command("dap");
        const cwd = (session.workspaceFolder ?? vscode.workspace.workspaceFolders?.[0])?.uri.fsPath;
        return new vscode.DebugAdapterExecutable(command, args, { cwd });
      },
    }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(async ({ session, event }) => {
      if (session.type === "dasm" && event === "waitingForInput") {
        await vscode.commands.executeCommand("workbench.panel.repl.view.focus");
      }
    }),
  );
}

async function launchOf(uri?: vscode.Uri): Promise<Launch | undefined> {
  const document = await chosenDocument(uri);
  return (
    document && {
      type: "dasm",
      request: "launch",
      name: path.basename(document.fileName),
      program: document.fileName,
      cwd: path.dirname(document.fileName),
    }
  );
}

/** Adds what the server knows of the program. The launch's own options come later, and so win. */
async function complete(server: Server, given: Launch, folder = ""): Promise<Launch | undefined> {
  if (!(await server.ready()) || !(await vscode.workspace.saveAll(false))) {
    return undefined;
  }
  const launch = { interactive: true, internalConsoleOptions: "openOnSessionStart", ...given };
  const { program, cwd = "", options = [] } = given;
  // The adapter explains a malformed launch, and needs no help with an image.
  if (typeof program !== "string" || typeof cwd !== "string" || !Array.isArray(options)) {
    return launch;
  }
  const document = await sourceAt(path.resolve(folder, cwd, program));
  if (document === undefined) {
    return launch;
  }
  const found = await server.programOf(document);
  return found && { ...launch, ...found, options: [...found.options, ...(options as unknown[])] };
}

async function sourceAt(file: string): Promise<vscode.TextDocument | undefined> {
  try {
    const document = await vscode.workspace.openTextDocument(file);
    return LANGUAGES.includes(document.languageId) ? document : undefined;
  } catch {
    return undefined;
  }
}
