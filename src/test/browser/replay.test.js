// Opens the pages of `dasm replay` in Chromium, and compares what they show with plain runs.

import assert from "node:assert/strict";
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { dasm, folder, launch, newPage, urlOf, written } from "./harness.js";

const browser = await launch();
const complaints = [];
let page;

afterEach(async () => {
  await page.context().close();
  assert.deepEqual(complaints.splice(0), []);
});

after(() => browser.close());

/** Replays a program and opens its page. An error there, or any request, fails the test. */
async function open(words, { input, ...options } = {}) {
  const file = join(folder, "run.html");
  rmSync(file, { force: true });
  dasm(["replay", ...words, "-o", file], input);
  page = await newPage(browser, complaints, options);
  await page.goto(urlOf("run.html"));
  await page.waitForSelector("#now code:not(:empty)");
  return statSync(file).size;
}

async function goTo(step) {
  await page.fill("#step", String(step));
  await page.keyboard.press("Enter");
}

const step = async () => Number((await page.inputValue("#step")).replaceAll(",", ""));
const texts = (selector) => page.locator(selector).allTextContents();
const pairs = (selector) =>
  page.$$eval(selector, (rows) => rows.map((row) => [...row.children].map((c) => c.textContent)));

/** A value as the page shows it. Integers stay text, since they may need all 64 bits. */
function shown(value) {
  return typeof value === "string" && !value.startsWith("#")
    ? JSON.stringify(value)
    : `${value}`.replace("#", "");
}

async function assertMatchesRun(words, steps, input) {
  const ran = dasm(["run", ...words, "--max-steps", `${steps}`, "--dump-state=state.json"], input);
  const json = readFileSync(join(folder, "state.json"), "utf8");
  const state = JSON.parse(
    json.replace(/"(?:\\.|[^"\\])*"|(-?\d[\d.E-]*)/g, (all, number) =>
      number ? `"#${number}"` : all,
    ),
  );
  await goTo(steps);
  assert.equal(`#${await step()}`, state.steps);
  const registers = new Map(await pairs("#registers .pair:not(.other)"));
  for (const [name, value] of Object.entries(state.registers)) {
    assert.equal(registers.get(name) ?? "0", shown(value), `${name} at step ${steps}`);
  }
  if (state.dialect === "darkvm") {
    assert.deepEqual([...registers.keys()].sort(), Object.keys(state.registers).sort());
  }
  const slots = (await texts("#stack .value")).map((text) => text.replace(/ <.*>$/, ""));
  assert.deepEqual(slots, state.stack.map(shown).reverse().slice(0, 24));
  assert.equal(await page.textContent("#output .body"), ran.stdout);
}

for (const [words, steps, input] of [
  [["dart/compiler.dart1"], [118, 30, 1e6], "xx*1+\n"],
  [["darkvm/scopes.dark"], [31, 12, 1e6]],
  [["dotvm/fibonacci.dotvm"], [2000, 77, 1e6]],
  [
    ["dumdum/times-table.dum", "dumdum/lib/print.dum"],
    [900, 95, 1e6],
  ],
  [["dtvm/mandelbrot.dta"], [40000, 55, 1e6]],
]) {
  test(`${words[0]} shows the state that --dump-state gives`, async () => {
    await open(words, { input });
    for (const each of steps) {
      await assertMatchesRun(words, each, input);
    }
  });
}

test("keys, buttons, the timeline and the address all move through the run", async () => {
  await open(["dtvm/fibonacci.dta"]);
  const moves = { ArrowRight: 1, "Shift+ArrowRight": 11, ArrowLeft: 10, End: 89, Home: 0 };
  for (const [key, expected] of Object.entries(moves)) {
    await page.keyboard.press(key);
    assert.equal(await step(), expected, key);
  }
  await page.click("#forward");
  await page.click("#forward");
  assert.deepEqual(await pairs("#registers .changed"), [["r1", "1"]]);
  assert.deepEqual(await texts(".current .line"), ["5"]);
  await page.waitForURL(/#step=2$/);
  await page.reload();
  await page.waitForSelector("#registers .changed");
  assert.equal(await step(), 2);

  const { x, y, width } = await page.locator("#timeline input").boundingBox();
  await page.mouse.click(x + (width * 30) / 89, y + 10);
  assert.equal(await step(), 30);
  await page.selectOption("#speed", "1000");
  await page.keyboard.press("Space");
  await page.waitForURL(/#step=89$/);
  await page.keyboard.press("Shift+Space");
  await page.waitForURL(/#step=0$/);
});

test("a click on a line goes to its next run, and the heat map counts them", async () => {
  await open(["dtvm/fibonacci.dta"]);
  const line = page.locator(".row", { hasText: "dec r2" });
  assert.equal(await line.locator(".count").textContent(), "12");
  assert.equal(await page.locator(".ran").count(), 11);
  await line.click();
  await line.click();
  assert.equal(await step(), 14);
  await line.click({ modifiers: ["Shift"] });
  assert.equal(await step(), 7);
});

test("a fault is shown at its line, with the calls that led there", async () => {
  await open([written("fault.dum", "TAG f\nDIV RAX RBX\nTAG MAIN\nCALL f\n")]);
  await page.click("#outcome");
  assert.deepEqual(await texts(".faulty .line"), ["2"]);
  assert.match(await page.textContent(".faulty + .fault"), /zero/);
  assert.deepEqual(await pairs("#calls .pair"), [["line 4", "CALL f"]]);
});

for (const [name, text, states] of [
  ["c.dta", "cil 1 r0\ncmp r1 r0\ncmpz r0\n", ["comparenone", "compareless", "comparegreater"]],
  ["c.dart1", "CMP 0, 0\nCMP 0, 1\nCMP 1, 0\n", ["compareequal", "compareless", "comparegreater"]],
  ["c.dum", "TAG MAIN\nMOV RAX 1\nCMP RAX 2\nCMP RAX 0\nEND\n", ["zf0 sf0", "zf0 sf1", "zf0 sf0"]],
]) {
  test(`${name} shows the last comparison`, async () => {
    await open([written(name, text)]);
    for (const [i, expected] of states.entries()) {
      await goTo(i + 1);
      const shown = (await texts("#registers .pair")).filter((row) => /^(compare|zf|sf)/.test(row));
      assert.equal(shown.join(" "), expected);
    }
  });
}

test("a return address on the stack has its label", async () => {
  await open([written("r.dum", "TAG f\nPOP RIP\nTAG MAIN\nCALL f\nEND\n")]);
  await goTo(1);
  assert.match(await page.textContent("#stack .value"), /^\d+ <MAIN\+1>$/);
});

test("memory shows what a step read and wrote", async () => {
  await open([written("m.dum", 'SET s "abc"\nTAG MAIN\nMOV BYTE [s + 2] [s]\nEND\n')]);
  await goTo(1);
  assert.deepEqual(await texts("#memory .cells > .read"), ["61"]);
  assert.deepEqual(await texts("#memory .cells > .changed"), ["61"]);
  assert.match(await page.textContent("#memory .letters"), /^aba/);
});

test("DART's code is shown as it stands", async () => {
  await open(["dart/rewrite.dart1"]);
  for (const [at, expected] of [
    [27, ["MULT @R0, 5"]],
    [15, ["SUB @R0, 5"]],
    [12, []],
  ]) {
    await goTo(at);
    assert.deepEqual(await texts(".rewritten .as-it-stands"), expected, `step ${at}`);
  }
});

test("code from COMPILE is listed where it runs", async () => {
  await open([written("c.dart1", 'COMPILE @R0, "PRINTD 7"\nCALL R0\n')]);
  await goTo(2);
  assert.deepEqual(await texts(".current .as-it-stands"), ["PRINTD 7"]);
});

test("source, names and output stay text, and 64 bits are exact", async () => {
  const markup = "</script><img src=x onerror=console.log(1)><!--";
  const source = `set a<b> "${markup}"\nprint a<b>\npush 9223372036854775807\n`;
  await open([written("<i>.dark", source)]);
  await page.keyboard.press("End");
  assert.equal(await page.textContent("h1"), "<i>.dark");
  assert.equal(await page.textContent("#output .body"), markup);
  assert.deepEqual(await pairs("#registers .pair:not(.other)"), [["a<b>", `"${markup}"`]]);
  assert.deepEqual(await texts(".row .text"), source.trimEnd().split("\n"));
  assert.deepEqual(await texts("#stack .value"), ["9223372036854775807"]);
  assert.equal(await page.locator("img, i, b").count(), 0);
});

const noisy = `TAG MAIN
MOV RAX 1
TAG again
MUL RAX 6364136223846793005
ADD RAX 1442695040888963407
XOR RBX RAX
PUSH RBX
MOV QWORD [RTP] RAX
JMP again
`;

test("100,000 steps of noise are all kept, in less than 5 MB", async () => {
  const size = await open([written("noisy.dum", noisy), "--max-steps", "100000"]);
  assert.ok(size < 5e6, `${size} bytes`);
  assert.equal(await page.textContent("#summary"), "100,000 steps");
  await assertMatchesRun(["noisy.dum"], 61234);
});

test("a longer run keeps its start and its end, and says so", async () => {
  await open([written("noisy.dum", noisy), "--max-steps", "300000"]);
  assert.match(await page.textContent("#summary"), /first 50,000 and the last 50,000/);
  await goTo(50000);
  await page.keyboard.press("ArrowRight");
  assert.equal(await step(), 250001);
  await assertMatchesRun(["noisy.dum"], 250001);
});

test("the theme follows the system and its button, and a phone needs no sideways scrolling", async () => {
  await open(["dotvm/collatz.dotvm"], {
    colorScheme: "dark",
    viewport: { width: 360, height: 740 },
  });
  const red = () =>
    page.evaluate(() => +getComputedStyle(document.body).backgroundColor.match(/\d+/));
  assert.ok((await red()) < 50);
  await page.click("#theme");
  assert.ok((await red()) > 200);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});
