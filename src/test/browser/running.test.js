// Running and debugging in the playground.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { arrive, eventually } from "./learner.js";

const COUNTER = "cil 0 r0\nagain:\ninc r0\npush r0\npop r1\njmp again\n";

test("each sample in the menu passes its test", async () => {
  const me = await arrive();
  await me.page.click("#show-menu");
  const samples = await me.page.$$eval("#languages .language", (groups) =>
    groups.flatMap((group) =>
      [...group.querySelectorAll("b")].slice(1).map((name) => [group.ariaLabel, name.textContent]),
    ),
  );
  await me.page.keyboard.press("Escape");
  assert.equal(new Set(samples.map(([language]) => language)).size, 5);
  for (const [language, name] of samples) {
    await me.choose(language, name);
    await me.sees("#status", "");
    await me.press("Test");
    await me.sees("#status", "Passed");
  }
});

test("a program waits for typing, and stepping back does not ask again", async () => {
  const me = await arrive();
  await me.choose("DTVM", "gcd");
  await me.press("Run");
  await me.sees("#status", "Waiting for input");
  await me.page.keyboard.type("1071\n");
  await me.seesRegister("r0", "1071");
  await me.send("462");
  await me.seesOutput("21 \n");
  await me.press("Continue back");
  await me.seesOutput("");
  await me.press("Run");
  await me.seesOutput("21 \n");

  await me.press("Restart");
  await me.press("Run");
  await me.press("End of file");
  await me.seesOutput(/Give two whole numbers/);
});

test("breakpoints stop a run in both directions", async () => {
  const me = await arrive();
  await me.start("DTVM", COUNTER);
  await me.toggleBreakpoint(5);
  for (const count of ["1", "2", "3"]) {
    await me.press("Run");
    await me.sees("#stack .changed .value", count);
  }
  await me.press("Continue back");
  await me.seesRegister("r0", "2");
  await me.sees(".cm-line.current", "pop r1");
  await me.press("Step");
  await me.sees("#registers .changed", "r12");
});

test("a click on a register, a slot or a cell goes to the instruction that wrote it", async () => {
  const me = await arrive();
  const lines = ["MOV RBX 5", "PUSH 6", "MOV BYTE [s + 1] 7", "MOV RCX 8", "MOV RAX 9"];
  await me.start("DUMDUM", ['SET s "abc"', "TAG MAIN", ...lines, "END"].join("\n"));
  for (const [value, line] of [
    [me.page.locator('[data-name="RBX"]'), lines[0]],
    [me.page.locator('[data-slot="0"]'), lines[1]],
    [me.page.locator("[data-address]", { hasText: "07" }), lines[2]],
  ]) {
    await me.press("Run");
    await me.sees("#status", "Status 0");
    await value.click();
    await me.sees(".cm-line.current", line);
    await me.sees("#now h2", /^Wrote/);
  }
});

test("a search backwards crosses millions of steps, and stays put if it finds nothing", async () => {
  const me = await arrive();
  await me.start("DTVM", "cil 3000000 r1\nagain:\ninc r0\ncmp r0 r1\njlt again\nofv r2\n");
  await me.press("Run");
  await me.sees("#status", "Status 0");
  await me.page.click('[data-name="r2"]');
  await me.sees("#now h2", "No instruction changed r2");
  await me.seesRegister("r0", "3000000");
  await me.page.click('[data-name="r1"]');
  await me.sees("#position", "step 0 of 9,000,003");
});

test("a program that sleeps shows its output so far, and can be paused", async () => {
  const me = await arrive();
  await me.start(
    "Dot-VM",
    ': main\nprint "before"\npush 0, 3600\nmov rax, sp\npush 0, $rax\nsyscall 2, 35\n',
  );
  await me.press("Run");
  await me.seesOutput(/before/);
  await me.press("Pause");
  await me.sees("#status", "Paused");
});

test("the panels show calls, return addresses and the comparison", async () => {
  const me = await arrive();
  await me.start("DUMDUM", "TAG f\nCMP RAX 1\nPOP RIP\nTAG MAIN\nCALL f\nEND\n");
  await me.seesRegister("sf", "0");
  await me.press("Step");
  await me.press("Step");
  await me.seesRegister("sf", "1");
  await me.sees("#stack .value", /^\d+ <MAIN\+1>$/);
  await me.sees("#calls .value", "CALL f");
  await me.sees("#disassembly .current .value", "POP RIP");
});

test("an endless loop can be paused, explained and edited", async () => {
  const me = await arrive();
  await me.start("DTVM", "cil 1 r0\nagain:\ncmpz r0\njgt again\n");
  await me.press("Run");
  await me.sees("#position", /step [\d,]{10,}/);
  await me.press("Pause");
  await me.sees("#status", "Paused");
  await me.press("Why is it looping?");
  await me.seesOutput(/paused here[^]*r0/);
  await me.press("Run");
  await me.sees("#status", "Running");
  await me.write("ofv r0");
  await me.press("Run");
  await me.seesOutput("0 ");
});

test("endless output can be paused, and only its end is shown", async () => {
  const me = await arrive();
  await me.start("DART", ': again:\nPRINT "more\\n"\nJMP again:\n');
  await me.press("Run");
  await me.seesOutput(/The first [\d,]{7,} bytes are not shown/);
  await me.page.keyboard.press("ControlOrMeta+Enter");
  await me.sees("#status", /Paused|Stopped/);
  assert.ok((await me.output.textContent()).length < 200_000);
});

test("a fault is explained at its line, and can be stepped back from", async () => {
  const me = await arrive();
  await me.start("DTVM", "iiv r1\ncil 8 r0\ndiv r1 r0\n");
  await me.send("0");
  await me.press("Run");
  await me.seesOutput(/program.dta:3:1: error: .*zero[^]*program.dta:1:1: note/);
  await me.sees(".cm-line.faulty", "div r1 r0");
  await me.press("Step back");
  await me.sees("#status", "Paused");
});

test("the slider sets the speed", async () => {
  const me = await arrive();
  await me.start("DTVM", COUNTER);
  await me.page.getByRole("slider", { name: "Speed" }).fill("3");
  await me.press("Run");
  await me.sees("#position", /^step \d\d?$/);
  await me.sees(".cm-line.current", /push|pop|jmp/);
  await me.page.getByRole("slider", { name: "Speed" }).press("End");
  await me.sees("#position", /step [\d,]{9,}/);
});

test("a program's files live in memory, and take the page's arguments", async () => {
  const me = await arrive();
  await me.start("DART", 'FSAVES "note.txt", XARG1\nFSIZE @R0, "note.txt"\nPRINTD R0\n');
  await me.page.getByRole("textbox", { name: "Options" }).fill("-- 'two words'");
  await me.press("Run");
  await me.seesOutput(/^9Files written/);
  const [download] = await Promise.all([me.page.waitForEvent("download"), me.press("note.txt")]);
  assert.equal(readFileSync(await download.path(), "utf8"), "two words");

  await me.page.getByRole("textbox", { name: "Options" }).fill("--trace");
  await me.press("Run");
  await me.seesOutput(/`--trace` works on the command line, but not in the playground/);
});

test("the keyboard alone reaches every control, and debugs", async () => {
  const me = await arrive();
  const { keyboard } = me.page;
  const focused = () =>
    me.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  await me.sees("#now code", "PUSH 10");
  const visited = [];
  while (visited.at(-1) !== "Registers" && visited.length < 60) {
    await keyboard.press("Tab");
    visited.push(await focused());
  }
  for (const name of ["Run", "Step", "Step back", "Test", "Share", "Program", "Output", "Input"]) {
    assert.ok(visited.includes(name), `${name} is not among ${visited}`);
  }
  await keyboard.press("ControlOrMeta+Enter");
  await me.seesOutput(/3628800/);
  await keyboard.press("ArrowRight");
  await eventually(focused, /^RAX/);
  await keyboard.press("Enter");
  await me.sees("#now h2", "Wrote RAX");
  await keyboard.press("F8");
  await me.sees("#registers .changed .name", "RAX");
});
