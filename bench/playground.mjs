// Measures the playground in Chromium, through its buttons. `bench/run playground` starts this.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { dasm, launch, newPage, playground, written } from "../src/test/browser/harness.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** A workload runs for this long, or to its end. Its first, slower moments count too. */
const RUN_MS = 3000;

/** A browser is busy with its own start for a while, which is no part of opening a page. */
const BROWSER_START_MS = 2000;

const BUSY_PROGRAMS = {
  "an endless loop": ["loop.dta", "again:\ninc r0\njmp again\n"],
  "endless output": ["print.dta", "again:\ninc r0\nonl\njmp again\n"],
  "a loop that sweeps memory": ["sieve.dum", readFileSync("bench/workloads/sieve.dum")],
};

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Each measurement has a new browser, so that nothing is cached. */
async function inNewBrowser(action) {
  const browser = await launch();
  const complaints = [];
  try {
    const page = await newPage(browser, complaints, { viewport: { width: 1366, height: 768 } });
    await page.addInitScript(() => {
      window.until = (holds) =>
        new Promise((done) => {
          const observer = new MutationObserver(() => holds() && (observer.disconnect(), done()));
          observer.observe(document, { subtree: true, childList: true, attributes: true });
        });
      window.textOf = (selector) => document.querySelector(selector)?.textContent;
    });
    await page.waitForTimeout(BROWSER_START_MS);
    const result = await action(page);
    assert.deepEqual(complaints, []);
    return result;
  } finally {
    await browser.close();
  }
}

async function repeated(measure) {
  const results = [];
  while (results.length < ROUNDS) {
    results.push(await measure());
  }
  return results;
}

/** Milliseconds from the start of navigation, with Run pressed as soon as it is shown. */
function firstOutput(url) {
  return inNewBrowser(async (page) => {
    await page.addInitScript(() => {
      window.measured = (async () => {
        await window.until(() => document.querySelector("header")?.hidden === false);
        document.querySelector("#run").click();
        await window.until(() => window.textOf("#output .body").includes("3628800"));
        return performance.now();
      })();
    });
    await page.goto(url);
    return page.evaluate(() => window.measured);
  });
}

/** Presses Run, and Pause after some time. Gives the steps a second, and Pause's milliseconds. */
function runFor(url, milliseconds) {
  return inNewBrowser(async (page) => {
    await page.goto(url);
    await page.waitForSelector("#now code:not(:empty)");
    const result = await page.evaluate(async (time) => {
      const began = performance.now();
      document.querySelector("#run").click();
      const stopped = window.until(() => !["", "Running"].includes(window.textOf("#status")));
      setTimeout(() => document.querySelector("#pause").click(), time);
      await stopped;
      // A timer that a busy page delays counts against Pause, as a delayed click would.
      await new Promise(requestAnimationFrame);
      const took = performance.now() - began;
      const steps = Number(window.textOf("#position").replace(/\D/g, ""));
      return { speed: (1000 * steps) / took, pause: took - time, status: window.textOf("#status") };
    }, milliseconds);
    assert.match(result.status, /^(Paused|Status 0)$/);
    return result;
  });
}

/** The steps a second of the jar's interpreter, start-up included, over as many steps. */
function interpreterSpeed(path, steps) {
  const began = performance.now();
  dasm(["run", "--engine=interpreter", `--max-steps=${Math.round(steps)}`, path]);
  return (1000 * steps) / (performance.now() - began);
}

function row(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

const url = playground("playground.html");
row("the playground", "measured");
row("---", "---:");
row("the page, MB", (statSync(fileURLToPath(url)).size / 1e6).toFixed(2));
row("opening to the first output, ms", median(await repeated(() => firstOutput(url))).toFixed());
for (const [what, [name, text]] of Object.entries(BUSY_PROGRAMS)) {
  const busy = playground("busy.html", [written(name, text)]);
  const times = (await repeated(() => runFor(busy, 400))).map(({ pause }) => pause);
  row(`Pause in ${what}, slowest, ms`, Math.max(...times).toFixed());
}

console.log();
row("million steps a second", "playground", "`--engine interpreter`");
row("---", "---:", "---:");
for (const name of readdirSync("bench/workloads").sort()) {
  if (![".c", ".lua"].includes(extname(name))) {
    const path = resolve("bench/workloads", name);
    const { speed } = await runFor(playground("workload.html", [path]), RUN_MS);
    const peer = interpreterSpeed(path, (speed * RUN_MS) / 1000);
    row(name, (speed / 1e6).toFixed(), (peer / 1e6).toFixed());
  }
}
