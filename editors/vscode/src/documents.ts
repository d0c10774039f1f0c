// Which file a command is about.
import * as vscode from "vscode";
import { LANGUAGES } from "./languages";

/** The file of a title bar's button, or else the active one. The user is told if it cannot run. */
export async function chosenDocument(uri?: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (document === undefined || !LANGUAGES.includes(document.languageId)) {
    void vscode.window.showErrorMessage("Open a file in one of dasm's languages first.");
    return undefined;
  }
  if (document.uri.scheme !== "file") {
    void vscode.window.showErrorMessage("Save the file first.");
    return undefined;
  }
  return document;
}
