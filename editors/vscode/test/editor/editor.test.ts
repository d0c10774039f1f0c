// Uses the packed extension in VS Code, as a student would. .ci/vscode runs this. The tests share
// one window, in order, and each leaves a screenshot in target/screenshots.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { eventually, Workbench } from "./workbench";

const TERMINAL = ".terminal-wrapper.active .xterm-rows";
const CONSOLE = ".repl .monaco-list-rows";
const VARIABLES = ".debug-variables";
const PROBLEMS = '[id="status.problems"]';
const NOTIFICATIONS = ".notifications-toasts .notification-list-item-message";

const code = new Workbench();

function scenario(name: string, steps: () => Promise<void>): void {
  void test(name, async () => {
    try {
      await steps();
    } finally {
      await code.screenshot(name);
    }
  });
}

async function sessionEnds(): Promise<void> {
  await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
}

before(async () => {
  await code.start();
  code.write("wrong.dta", ["ofv r0", "halt", '; expect-stdout: "1 "']);
  code.write("wide.dta", ["cil 7 r12", "ofv r12", "halt", '; expect-stdout: "7 "']);
  await code.load(code.write("typed.dta", []), true);
});

after(() => code.stop());

scenario("Enter starts a new line while a suggestion shows", async () => {
  await code.type("cil 42 r0\npush r");
  await code.sees(PROBLEMS, /^1 /);
  await code.press("Control+Space");
  await code.type("0");
  await code.sees(".suggest-widget.visible", /r0/);
  await code.type("\nonl\nofv r0\nhalt\n");
  await code.press("Control+s");
  const saved = () => readFileSync(path.join(code.folder, "typed.dta"), "utf8");
  await eventually(saved, /^cil 42 r0\npush r0\nonl\nofv r0\nhalt\n$/);
});

scenario("the run button and F5 link the files that the server links", async () => {
  await code.open("dumdum/times-table.dum");
  await code.page.locator('.editor-actions [aria-label^="Run the Open File"]').click();
  await code.sees(TERMINAL, /4 8 12 16 20 24/);
  await code.open("dumdum/times-table.dum");
  await code.press("F5");
  await code.sees(CONSOLE, /4 8 12 16 20 24 The program ended with status 0/);
  await sessionEnds();
});

scenario("input is typed under Run and under F5", async () => {
  await code.open("dtvm/gcd.dta");
  await code.command("dasm: Run the Open File");
  await code.page.locator(".terminal-wrapper.active .xterm.focus").waitFor();
  await code.type("1071\n462\n");
  await code.sees(TERMINAL, /462 21/);
  await code.open("dtvm/gcd.dta");
  await code.press("F5");
  await code.sees(CONSOLE, /waits for input/);
  await code.page.locator(".repl-input-wrapper .monaco-editor.focused").waitFor();
  await code.type("91\n65\n");
  await code.sees(CONSOLE, /13 The program ended/);
  await sessionEnds();
});

scenario("a caller shows its own variables, also in hexadecimal", async () => {
  await code.open(code.write("calls.dark", ["@main", "set n 255", "call f 2", "end", "@f #n", "printn n", "end"]));
  await code.goToLine(6);
  await code.press("F9", "F5");
  await code.sees(VARIABLES, /Variables n = 2 /);
  await code.page.locator(".debug-call-stack .stack-frame", { hasText: "main" }).click();
  await code.sees(VARIABLES, /n = 255/);
  await code.command("dasm: Toggle Hexadecimal");
  await code.sees(VARIABLES, /n = 0xff/);
  await code.page.locator('.debug-toolbar [aria-label^="Step Back"]').click();
  await code.sees(".debug-call-stack .stack-frame", /^main calls.dark 3/);
  await code.press("Shift+F5");
  await sessionEnds();
});

scenario("an endless printing loop can be stopped", async () => {
  await code.open(code.write("endless.dta", ["loop:", "inc r0", "ofv r0", "onl", "jmp loop"]));
  await code.press("F5");
  await code.sees(CONSOLE, /\d{4}/);
  await code.press("Shift+F5");
  await sessionEnds();
});

scenario("F5 shows why a program does not build, and no dialog", async () => {
  await code.open(code.write("bad.dta", ["ofvv r0"]));
  await code.press("F5");
  await code.sees(CONSOLE, /did you mean `ofv`/);
  await sessionEnds();
  assert.equal(await code.text(".monaco-dialog-box"), "");
  await code.command("View: Close Editor");
});

scenario("a wrong setting gets one notification, with the reason", async () => {
  await code.open("wide.dta");
  code.configure({ "dasm.options": ["--registers"] });
  await code.sees(NOTIFICATIONS, /^The setting dasm.options is wrong: unknown option `--registers`[^`]*$/);
  await code.command("Notifications: Clear All Notifications");
  code.configure({ "dasm.command": ["no-such-dasm"] });
  const missing = /^The setting dasm.command is wrong: "no-such-dasm" was not found.$/;
  await code.sees(NOTIFICATIONS, missing);
  await code.command("Notifications: Clear All Notifications");
  await code.sees(NOTIFICATIONS, /^$/);
  await code.press("F5");
  await code.sees(NOTIFICATIONS, missing);
  await code.command("Notifications: Clear All Notifications");
});

scenario("dasm.options reach F5 and the Test Explorer", async () => {
  code.configure({});
  await code.sees(PROBLEMS, /^[1-9]/);
  code.configure({ "dasm.options": ["-r16"] });
  await code.sees(PROBLEMS, /^0 /);
  await code.press("F5");
  await code.sees(CONSOLE, /7 The program ended with status 0/);
  await sessionEnds();
  await code.command("Testing: Focus on Test Explorer View");
  await code.sees(".test-explorer-tree", /wrong.dta/);
  await code.command("Test: Run All Tests");
  for (const row of ["dtvm (Passed)", "dumdum (Passed)", "wide.dta (Passed)", "wrong.dta (Failed)"]) {
    await code.page.locator(`.test-explorer-tree [aria-label^="${row}"]`).waitFor();
  }
  await code.open("wrong.dta");
  await code.sees(".editor-instance", /the output differs/);
});

scenario("Run works without a folder, and its marker goes when the line is mended", async () => {
  await code.load(code.write("../alone.dta", ["cil 6 r0", "iiv r1", "div r1 r0", "ofv r0", "halt"]), false);
  await code.command("dasm: Run the Open File");
  await code.page.locator(".terminal-wrapper.active .xterm.focus").waitFor();
  await code.type("0\n");
  await code.sees(TERMINAL, /division by zero/);
  await code.sees(PROBLEMS, /^1 /);
  await code.goToLine(3);
  await code.press("Delete", "Delete", "Delete");
  await code.type("add");
  await code.sees(PROBLEMS, /^0 /);
  await code.press("F5");
  await code.sees(CONSOLE, /waits for input/);
  await code.page.locator(".repl-input-wrapper .monaco-editor.focused").waitFor();
  await code.type("3\n");
  await code.sees(CONSOLE, /9 The program ended/);
  assert.equal(await code.text(NOTIFICATIONS), "");
});
