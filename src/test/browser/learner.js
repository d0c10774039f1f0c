// Uses the playground as a learner does, through the accessible names of its controls.

import assert from "node:assert/strict";
import { after, afterEach } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { PATIENCE_MS, launch, newPage, playground } from "./harness.js";

export const PLAYGROUND = playground("playground.html");

const browser = await launch();
const complaints = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(complaints.splice(0), []);
});

after(() => browser.close());

/** A tab of a browser with nothing saved. An error in it, or any request, fails the test. */
export function newTab(options = {}) {
  return newPage(browser, complaints, { viewport: { width: 1366, height: 768 }, ...options });
}

export async function arrive(url = PLAYGROUND, options = {}) {
  const me = new Learner(await newTab(options));
  await me.visit(url);
  return me;
}

/** Waits until `read` gives a value, or a text that matches a pattern. */
export async function eventually(read, expected) {
  const isPattern = expected instanceof RegExp;
  const end = Date.now() + PATIENCE_MS;
  let actual = await read();
  while (!(isPattern ? expected.test(actual) : isDeepStrictEqual(actual, expected))) {
    if (Date.now() > end) {
      (isPattern ? assert.match : assert.deepEqual)(actual, expected);
    }
    await sleep(25);
    actual = await read();
  }
}

export class Learner {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Program", exact: true });
    this.input = page.getByRole("textbox", { name: "Input", exact: true });
    this.output = page.getByRole("region", { name: "Output", exact: true });
  }

  async visit(url) {
    await this.page.goto(url);
    await this.editor.waitFor();
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Opens an item of a language in the menu. */
  async choose(language, item) {
    await this.page.click("#show-menu");
    const group = this.page.getByRole("group", { name: language, exact: true });
    await group.getByText(item, { exact: true }).click();
  }

  /** Replaces the shown file's text. */
  async write(text) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async start(language, text) {
    await this.choose(language, "+ New program");
    await this.write(text);
  }

  async send(line) {
    await this.input.fill(line);
    await this.input.press("Enter");
  }

  toggleBreakpoint(line) {
    return this.page.locator(".cm-lineNumbers").getByText(`${line}`, { exact: true }).click();
  }

  /** Waits until an element has a text. */
  sees(selector, expected) {
    return eventually(async () => (await this.texts(selector)).join("\n"), expected);
  }

  seesOutput(expected) {
    return eventually(() => this.output.textContent(), expected);
  }

  seesProgram(expected) {
    return this.sees(".cm-line", expected);
  }

  seesRegister(name, value) {
    return this.sees(`#registers [data-name="${name}"] .value`, value);
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }
}
