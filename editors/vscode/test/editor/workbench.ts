// VS Code as code-server serves it, with the packed extension, in Chromium.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Browser, type Page } from "playwright-core";
import { SAMPLES, version } from "../project";

const PATIENCE_MS = 60_000;
const SCREENSHOTS = path.resolve("../../target/screenshots");

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  // The terminal's text is in the page only when it is not drawn on a canvas.
  "terminal.integrated.gpuAcceleration": "off",
};

export class Workbench {
  readonly home = realpathSync(mkdtempSync(path.join(tmpdir(), "dasm-vscode-")));
  readonly folder = path.join(this.home, "my class");
  page!: Page;
  private readonly data = path.join(this.home, "data");
  private address = "";
  private server?: ChildProcess;
  private browser?: Browser;

  /** Installs the extension in a fresh VS Code, whose folder has the samples of two languages. */
  async start(): Promise<void> {
    for (const dialect of ["dtvm", "dumdum"]) {
      cpSync(path.join(SAMPLES, dialect), path.join(this.folder, dialect), { recursive: true });
    }
    this.configure({});
    const command = process.env.CODE_SERVER ?? "code-server";
    const env = {
      // conda-forge's launcher takes the first Node.js on the PATH, and needs its own.
      PATH: [path.dirname(command), process.env.PATH].join(path.delimiter),
      HOME: this.home,
      LANG: "C.UTF-8",
      EXTENSIONS_GALLERY: "{}",
    };
    const common = ["--user-data-dir", this.data, "--auth", "none"];
    execFileSync(command, [...common, "--install-extension", path.resolve(`dasm-${version}.vsix`)], { env });
    const disabled = ["telemetry", "update-check", "workspace-trust", "proxy"].map((name) => `--disable-${name}`);
    const server = spawn(command, [...common, "--bind-addr", "127.0.0.1:0", ...disabled], { env, detached: true });
    this.server = server;
    let log = "";
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (text: Buffer) => (log += text.toString()));
    }
    this.browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
    const listening = /listening on (http:\S+)/;
    await eventually(() => log, listening);
    this.address = listening.exec(log)?.[1] ?? "";
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 900 } });
    this.page.setDefaultTimeout(PATIENCE_MS);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid !== undefined) {
      process.kill(-this.server.pid, "SIGKILL");
      await once(this.server, "exit");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  configure(settings: Record<string, unknown>): void {
    mkdirSync(path.join(this.data, "Machine"), { recursive: true });
    writeFileSync(path.join(this.data, "Machine/settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
  }

  write(name: string, lines: string[]): string {
    const file = path.resolve(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, lines.join("\n"));
    return file;
  }

  /** Loads a window that shows a file, with the folder or with none. */
  async load(file: string, withFolder: boolean): Promise<void> {
    const query = new URLSearchParams(withFolder ? { folder: this.folder } : { ew: "true" });
    query.set("payload", JSON.stringify([["openFile", `vscode-remote://${file}`]]));
    await this.page.goto(`${this.address}?${query.toString().replaceAll("+", "%20")}`);
    await this.page.locator(".editor-instance .view-lines").click();
  }

  async open(name: string): Promise<void> {
    await this.pick(path.resolve(this.folder, name), path.basename(name));
    await this.sees(".tab.active", new RegExp(path.basename(name)));
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  }

  /** Chooses a command from the palette, by its full title. */
  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async goToLine(line: number): Promise<void> {
    await this.pick(`:${String(line)}`, `line ${String(line)}`);
  }

  /** Types as a person does, key by key. */
  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text, { delay: 20 });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** The text of all that a selector finds, on one line. */
  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).allInnerTexts()).join(" ").replace(/\s+/g, " ").trim();
  }

  async sees(selector: string, expected: RegExp): Promise<void> {
    await eventually(() => this.text(selector), expected);
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
  }

  private async pick(typed: string, label: string): Promise<void> {
    await this.press("F1");
    await this.page.locator(".quick-input-box input").fill(typed);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }
}

/** Waits until some text matches, and fails with the last that was read. */
export async function eventually(read: () => string | Promise<string>, expected: RegExp): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let text = await read(); !expected.test(text); text = await read()) {
    if (Date.now() > deadline) {
      throw new Error(`${JSON.stringify(text)} never matched ${String(expected)}`);
    }
    await sleep(100);
  }
}
