// Finds the programs that have `expect-` comments, and keeps the Test Explorer's tree of them.
import * as path from "node:path";
import * as vscode from "vscode";
import { LANGUAGES, SOURCES } from "./languages";

const EXPECTATION = /^\s*(;|--)\s*expect-[a-z]+:/;

export class TestTree {
  private readonly watcher = vscode.workspace.createFileSystemWatcher(SOURCES);

  /** Deleting or renaming a folder is reported for the folder alone. */
  private readonly deletions = vscode.workspace.createFileSystemWatcher("**", true, true, false);

  private readonly listeners = [
    this.watcher.onDidCreate((uri) => this.read(uri)),
    this.watcher.onDidChange((uri) => this.read(uri)),
    this.deletions.onDidDelete((uri) => {
      this.remove(this.controller.items, uri);
    }),
    // A file outside every folder is known only while it is open.
    vscode.workspace.onDidOpenTextDocument((document) => this.readOpen(document)),
    vscode.workspace.onDidSaveTextDocument((document) => this.readOpen(document)),
  ];

  constructor(private readonly controller: vscode.TestController) {
    controller.resolveHandler = () => this.scan();
    controller.refreshHandler = () => {
      controller.items.replace([]);
      return this.scan();
    };
  }

  dispose(): void {
    vscode.Disposable.from(this.watcher, this.deletions, ...this.listeners).dispose();
  }

  private async scan(): Promise<void> {
    for (const document of vscode.workspace.textDocuments) {
      await this.readOpen(document);
    }
    for (const uri of await vscode.workspace.findFiles(SOURCES)) {
      await this.read(uri);
    }
  }

  private async readOpen({ uri, languageId }: vscode.TextDocument): Promise<void> {
    if (uri.scheme === "file" && LANGUAGES.includes(languageId)) {
      await this.read(uri);
    }
  }

  private async read(uri: vscode.Uri): Promise<void> {
    const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
    const lines = new TextDecoder().decode(bytes).split("\n");
    const line = lines.findIndex((text) => EXPECTATION.test(text));
    if (line < 0) {
      this.remove(this.controller.items, uri);
    } else {
      this.itemFor(uri).range = new vscode.Range(line, 0, line, 0);
    }
  }

  /** The item of a file or a folder. It is made if need be, with those of the folders above it. */
  private itemFor(uri: vscode.Uri): vscode.TestItem {
    const parent = vscode.Uri.joinPath(uri, "..");
    const root = vscode.workspace.getWorkspaceFolder(parent);
    const isOnlyRoot = root?.uri.path === parent.path && vscode.workspace.workspaceFolders?.length === 1;
    const isAtTop = root === undefined || isOnlyRoot || parent.path === uri.path;
    const siblings = isAtTop ? this.controller.items : this.itemFor(parent).children;
    let item = siblings.get(uri.toString());
    if (item === undefined) {
      item = this.controller.createTestItem(uri.toString(), path.basename(uri.fsPath), uri);
      siblings.add(item);
    }
    return item;
  }

  /** Removes the item of a file or a folder, and each folder that is then empty. */
  private remove(items: vscode.TestItemCollection, uri: vscode.Uri): void {
    items.delete(uri.toString());
    for (const [id, folder] of [...items].filter(([id]) => uri.toString().startsWith(`${id}/`))) {
      this.remove(folder.children, uri);
      if (folder.children.size === 0) {
        items.delete(id);
      }
    }
  }
}
