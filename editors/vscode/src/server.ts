// The language server's life, and the questions that the rest of the extension asks it.
import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { dasmCommand, findProblem, type CommandLine } from "./command";
import { LANGUAGES } from "./languages";

/** The words with which `dasm run` builds a program as the server has checked it. */
export interface Program {
  program: string;
  linked: string[];
  options: string[];
}

export class Server {
  /** The client, or why there is none. Each restart waits for the last, so only one server runs. */
  private state: Promise<LanguageClient | string> = Promise.resolve("dasm has not been started.");

  /** The files that a program may include or link. */
  private readonly parts = vscode.workspace.createFileSystemWatcher("**/*.{dotvm,vm,dum,stru}");
  private readonly log = vscode.window.createOutputChannel("dasm");

  constructor(private readonly jar: string) {}

  /** A command line of dasm. */
  command(...words: string[]): CommandLine {
    return [...dasmCommand(setting("command") ?? [], this.jar, process.env.JAVA_HOME), ...words];
  }

  /** Starts the server afresh. If that fails, one notification gives the reason. */
  async restart(): Promise<LanguageClient | undefined> {
    this.state = this.stop().then(() => this.start());
    const state = await this.state;
    if (typeof state !== "string") {
      return state;
    }
    void offerSettings(state);
    return undefined;
  }

  /** The running client. If there is none, the cause may have been mended, so this tries again. */
  async ready(): Promise<LanguageClient | undefined> {
    const state = await this.state;
    return typeof state !== "string" && state.needsStop() ? state : this.restart();
  }

  /**
   * The program that a file is a part of. The user picks one if there are several. There is none if
   * they decline, or have been told that dasm does not start.
   */
  async programOf(document: vscode.TextDocument): Promise<Program | undefined> {
    const client = await this.ready();
    const programs = await client?.sendRequest<Program[] | null>(
      "dasm/programs",
      client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    );
    if (programs === null) {
      return { program: document.fileName, linked: [], options: [] };
    }
    if (programs === undefined || programs.length === 1) {
      return programs?.[0];
    }
    const picked = await vscode.window.showQuickPick(
      programs.map((program) => ({ label: vscode.workspace.asRelativePath(program.program), program })),
      { placeHolder: `Several programs use ${path.basename(document.fileName)}. Which one?` },
    );
    return picked?.program;
  }

  /** Those of `dasm.options` that the language of a file has. */
  async optionsFor(file: vscode.Uri): Promise<string[]> {
    const client = await this.ready();
    return (await client?.sendRequest<string[]>("dasm/options", { uri: file.toString() })) ?? [];
  }

  async dispose(): Promise<void> {
    await this.stop();
    this.parts.dispose();
    this.log.dispose();
  }

  private async start(): Promise<LanguageClient | string> {
    const [given, options] = [setting("command"), setting("options")];
    if (given === undefined || options === undefined) {
      return `The setting dasm.${given ? "options" : "command"} must be a list of words, each in quotes.`;
    }
    const cwd = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    const problem = await findProblem(this.command(), options, given.length === 0, cwd);
    if (problem !== undefined) {
      return problem;
    }
    const [command, ...args] = this.command("lsp", ...options);
    const client = new LanguageClient(
      "dasm",
      { command, args, options: { cwd } },
      {
        documentSelector: LANGUAGES.flatMap((language) => [
          { language, scheme: "file" },
          { language, scheme: "untitled" },
        ]),
        synchronize: { fileEvents: this.parts },
        outputChannel: this.log,
      },
    );
    // The client reports a failure itself, and `ready` then starts another.
    await client.start().catch(() => undefined);
    return client;
  }

  private async stop(): Promise<void> {
    const state = await this.state;
    if (typeof state !== "string" && state.isRunning()) {
      // The client kills a server that is too busy to leave.
      await state.dispose().catch(() => undefined);
    }
  }
}

/** A setting's words, unless the user has written something else there. */
function setting(name: "command" | "options"): string[] | undefined {
  const value = vscode.workspace.getConfiguration("dasm").get<unknown>(name);
  return Array.isArray(value) && value.every((word) => typeof word === "string") ? value : undefined;
}

async function offerSettings(problem: string): Promise<void> {
  if (await vscode.window.showErrorMessage(problem, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "@ext:dasm.dasm");
  }
}
