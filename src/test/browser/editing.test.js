// The playground's editor, its files, and what keeps work from being lost.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { playground, written } from "./harness.js";
import { Learner, PLAYGROUND, arrive, eventually, newTab } from "./learner.js";

function linkTo(json) {
  return `${PLAYGROUND}#code=${gzipSync(JSON.stringify(json)).toString("base64url")}`;
}

test("a learner types, breaks, mends, steps back, shares and reloads", async () => {
  const me = await arrive();
  await me.choose("DTVM", "+ New program");
  await me.write("cil 6 r0\n");
  await me.page.keyboard.type("cli 7 r1\nmul r1 r0\nofv r0");
  await me.sees("#problems", /1 error.*line 2: unknown instruction cli/);
  await me.sees(".cm-lintRange-error", "cli");
  await me.press("Run");
  await me.seesOutput(/program.dta:2:1: error: unknown instruction `cli`/);

  await me.page.click("#problems .fix");
  await me.sees("#problems", "No problems");
  await me.sees(".cm-line .mnemonic", "cil\ncil\nmul\nofv");
  await me.press("Run");
  await me.seesOutput("42 ");
  for (let i = 0; i < 3; i++) {
    await me.press("Step back");
  }
  await me.seesRegister("r0", "6");
  await me.seesOutput("");
  await me.sees(".cm-line.current", "mul r1 r0");

  await me.press("Share");
  await me.page.waitForURL(/#code=/);
  const friend = await arrive(me.page.url());
  await friend.seesProgram(/^cil 6 r0\ncil 7 r1/);
  await friend.sees("#now code", /^cil 6/);
  assert.equal(await friend.output.textContent(), "");

  await me.editor.press("ControlOrMeta+End");
  await me.page.keyboard.type("\nonl");
  await me.page.reload();
  await me.seesProgram(/^cil 6 r0[^]*onl$/);
});

test("the editor completes, explains, formats and numbers DarkVM's tokens", async () => {
  const me = await arrive();
  await me.start("DarkVM", "@main\npush 1\njmpt 1\n");
  await me.page.keyboard.type("printn");
  await me.page.keyboard.press("Backspace");
  await me.sees(".cm-completionLabel", /printn/);
  await me.page.keyboard.press("Escape");
  await me.page.keyboard.type(" 5\nend");
  const indexes = () =>
    me.page.$$eval(".hint", (all) => all.map((each) => each.dataset.text.trim()));
  await eventually(async () => (await indexes()).join(), "0:,1:,3:,5:,7:");
  await me.page.locator(".mnemonic", { hasText: "jmpt" }).hover();
  await me.sees(".cm-tooltip-hover", /Goes to token 1, on line 2/);
  await me.press("Format");
  await me.seesProgram(/^@main\n {4}push 1\n/);
  await me.page.getByRole("tab", { name: "DarkVM reference" }).click();
  await me.page.getByRole("searchbox").fill("rjmpt");
  await me.sees("#reference dt", /^rjmpt[^\n]*$/);
});

test("a sample or a link leaves the learner's work in the menu", async () => {
  const me = await arrive();
  await me.start("DART", "PRINTD 1234");
  await me.choose("DTVM", "hello");
  await me.write("ofv 0");
  await me.page.goto(
    linkTo({ files: [{ name: "a.dta", text: "onl", role: "program" }], options: "" }),
  );
  await me.seesProgram("onl");
  await me.page.reload();
  await me.seesProgram("onl");
  for (const [name, text] of [
    ["program.dart1", "PRINTD 1234"],
    ["hello.dta", "ofv 0"],
  ]) {
    await me.page.click("#show-menu");
    await me.page.locator("#saved-work").getByText(name).click();
    await me.seesProgram(text);
  }
});

test("a program in another language renames its file", async () => {
  const me = await arrive();
  for (const [text, name, output] of [
    ['printn "hi"', "factorial.dark", "hi\n"],
    ["cil 5 r0\ninc r0\nofv r0\nonl", "factorial.dta", "6 \n"],
  ]) {
    await me.write(text);
    await me.press("Run");
    await me.seesOutput(output);
    await me.sees("#tabs", name);
  }
});

test("two tabs that edit one program both keep their versions", async () => {
  const me = await arrive();
  await me.start("DART", "PRINTD 1");
  const other = new Learner(await me.page.context().newPage());
  await other.visit(PLAYGROUND);
  await other.seesProgram("PRINTD 1");
  await other.write("PRINTD 2");
  const stored = () => me.page.evaluate(() => JSON.stringify(localStorage));
  await eventually(stored, /PRINTD 2/);
  await me.write("PRINTD 3");
  await Promise.all([me.page.reload(), other.page.reload()]);
  await me.seesProgram("PRINTD 3");
  await other.seesProgram("PRINTD 2");
});

test("what a link holds stays text", async () => {
  const markup = "</script><img src=x onerror=console.log(1)>";
  const file = {
    name: "<img src=x>.dark",
    text: `set a<b> "${markup}"\nprint a<b>`,
    role: "program",
  };
  const me = await arrive(linkTo({ files: [file], options: "" }));
  await me.press("Run");
  await me.seesOutput(markup);
  await me.sees("#tabs", file.name);
  assert.equal(await me.page.locator("img:not(.cm-widgetBuffer)").count(), 0);
});

test("a damaged or huge link is refused, and the learner's work stays", async () => {
  const me = await arrive();
  await me.start("DART", "PRINTD 1234");
  const project = (text) => ({ files: [{ name: "a.dta", text, role: "program" }], options: "" });
  for (const [link, reason] of [
    [linkTo(project("onl")).slice(0, -6), /damaged/],
    [linkTo(project("onl\n".repeat(1 << 20))), /too large/],
    [linkTo({ files: [{ name: 1 }] }), /damaged/],
    [`${PLAYGROUND}#code=${"A".repeat(100_000)}`, /too large/],
    [`${PLAYGROUND}#code=%%`, /damaged/],
  ]) {
    await me.page.goto(link);
    await me.sees("#notice p", reason);
    await me.press("Dismiss");
    await me.seesProgram("PRINTD 1234");
  }
});

test("files open in any encoding, link, and download", async () => {
  const me = await arrive();
  await me.start("DUMDUM", "TAG MAIN\nCALL seven\nCALL PRNUM\nEND\n");
  await me.sees("#problems", /1 error/);
  const library = "; café\r\nTAG GLOBAL seven\r\nMOV RAX 7\r\nPOP RIP\r\n";
  const buffer = Buffer.from(library, "latin1");
  await me.page.setInputFiles("#chooser", { name: "seven.dum", mimeType: "text/plain", buffer });
  await me.sees("#tabs small", "main\nlinked");
  await me.press("Run");
  await me.seesOutput("7\n");
  const [download] = await Promise.all([me.page.waitForEvent("download"), me.press("Download")]);
  assert.equal(download.suggestedFilename(), "seven.dum");
  assert.equal(readFileSync(await download.path(), "utf8"), library.replaceAll("\r", ""));

  await me.page.setInputFiles("#chooser", "docs/replay.png");
  await me.sees("#notice p", /^replay.png was not opened/);
});

test("an exercise opens on its files, and Test shows the difference", async () => {
  written("exercise/lib/answer.dotvm", "#define ANSWER 41\n");
  const text =
    '#include "lib/answer.dotvm"\n: main\nprint ANSWER, "\\n"\n; expect-stdout: "42\\n"\n';
  const me = await arrive(playground("exercise.html", [written("exercise/ask.dotvm", text)]));
  await me.press("Test");
  await me.sees("#status", "Failed");
  await me.seesOutput(/- .*42[^]*\+ .*41/);
  await me.page.getByRole("tab", { name: "lib/answer.dotvm" }).click();
  await me.write("#define ANSWER 42\n");
  await me.press("Test");
  await me.sees("#status", "Passed");

  await me.visit(PLAYGROUND);
  await me.sees("#tabs", "factorial.dum");
});

test("a browser without Wasm GC gets a plain message", async () => {
  const page = await newTab();
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.goto(PLAYGROUND);
  await new Learner(page).sees("#loading", /cannot run the playground.*Wasm GC/);
});

test("the theme is remembered, and a phone needs no sideways scrolling", async () => {
  const me = await arrive(PLAYGROUND, {
    colorScheme: "dark",
    viewport: { width: 360, height: 740 },
  });
  const isDark = () =>
    me.page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/) < 50);
  assert.equal(await isDark(), true);
  await me.editor.press("ControlOrMeta+End");
  await me.editor.press("Control+Space");
  const tooltip = me.page.locator(".cm-tooltip").first();
  assert.ok(
    await tooltip.evaluate((box) => getComputedStyle(box).backgroundColor.match(/\d+/) < 50),
  );
  await me.press("Switch between light and dark");
  await me.page.reload();
  await me.press("Run");
  await me.seesOutput(/3628800/);
  assert.equal(await isDark(), false);
  assert.equal(await me.page.evaluate(() => document.documentElement.scrollWidth), 360);
});
