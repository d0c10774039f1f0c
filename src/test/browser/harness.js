// What the browser tests and the benchmark share: the jar, a scratch folder and Chromium.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const JAR = resolve("target/dasm.jar");

/** Tests wait for conditions. This only ends the wait for one that never comes. */
export const PATIENCE_MS = 60_000;

/** A scratch folder with a copy of the samples. */
export const folder = mkdtempSync(join(tmpdir(), "dasm-pages-"));
cpSync("samples", folder, { recursive: true });
process.on("exit", () => rmSync(folder, { recursive: true }));

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((each) => join(each, "chromium"));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) });
}

export function dasm(words, input = "") {
  return spawnSync("java", ["-jar", JAR, ...words], { cwd: folder, input, encoding: "utf8" });
}

/** Writes a file in the scratch folder, and returns its name. */
export function written(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
  return name;
}

export function urlOf(name) {
  return pathToFileURL(join(folder, name)).href;
}

/** Writes a playground, and returns its address. */
export function playground(name, words = []) {
  const { status, stderr } = dasm(["playground", "-o", name, ...words]);
  if (status !== 0) {
    throw new Error(stderr);
  }
  return urlOf(name);
}

/** A page with no network. Each error, log line and request of its own goes to `complaints`. */
export async function newPage(browser, complaints, options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (report) => complaints.push(report.error().stack));
  context.on("console", (message) => complaints.push(message.text()));
  context.on("request", (sent) => {
    if (!sent.isNavigationRequest() && !sent.url().startsWith("blob:")) {
      complaints.push(sent.url());
    }
  });
  return context.newPage();
}
