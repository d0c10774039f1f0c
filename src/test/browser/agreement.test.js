// Runs the conformance cases and the golden messages in the playground's worker, in Chromium. Each
// must give the jar's status, output and messages, word for word.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync } from "node:fs";
import { basename, delimiter, dirname, join, relative } from "node:path";
import { after, test } from "node:test";
import { JAR, folder, launch, newPage, playground, written } from "./harness.js";

const RESOURCES = "src/test/resources";

/** The page has no sandbox, since it has no disk, and it prints no traces or listings. */
const NEEDS_COMMAND_LINE =
  /^(;|--) (args|run-args|expect-stderr):.*(--allow-dir|--no-files|-debug|-show-data|-parse-and-print)/m;

function filesUnder(root) {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

function comments(text, key) {
  return [...text.matchAll(new RegExp(`^\\s*(?:;|--) ${key}: (.*)`, "gm"))].map(
    ([, value]) => value,
  );
}

function conformanceCases() {
  const root = join(folder, "conformance");
  cpSync(join(RESOURCES, "conformance"), root, { recursive: true });
  const all = filesUnder(root).map((path) => ({ path, text: readFileSync(path, "utf8") }));
  const isCase = ({ path, text }) => !path.endsWith(".md") && /^\s*(;|--) expect-/m.test(text);
  return all.filter(isCase).map(({ path, text }) => ({
    name: relative(root, path),
    skip: NEEDS_COMMAND_LINE.test(text),
    isTest: true,
    folder: dirname(path),
    main: basename(path),
    options: "--timeout=120",
    files: all
      .filter((each) => each.path.startsWith(`${dirname(path)}/`))
      .filter((each) => each.path === path || !isCase(each))
      .map((each) => ({
        name: relative(dirname(path), each.path),
        bytes: readFileSync(each.path),
      })),
    input: comments(text, "stdin").map(JSON.parse).join(""),
    words: [
      ["run", "--timeout=120", "--max-output=16M", basename(path)],
      [...comments(text, "args"), ...comments(text, "run-args")].flatMap((line) =>
        line.match(/"[^"]*"|'[^']*'|\S+/g),
      ),
    ]
      .flat()
      .map((word) => word.replace(/^["']|["']$/g, "")),
  }));
}

/** MistakesTest.java describes these files, and holds the jar to the messages in them. */
function goldenCases() {
  const pattern = /^=== (.*)\n\$ dasm (\S+) (\S+)(.*)\n([^]*?)^--- \d+$/gm;
  const paths = ["mistakes", "logic", "causes"].flatMap((kind) =>
    filesUnder(join(RESOURCES, kind)),
  );
  return paths.flatMap((path) =>
    [...readFileSync(path, "utf8").matchAll(pattern)].map(([, title, command, main, rest, all]) => {
      const name = `${relative(RESOURCES, path)}/${title}`;
      const files = `${main}\n${all}`.split(/^\+\+\+ /m).map((part) => {
        const [file, text] = part.split(/\n([^]*)/);
        written(join(name, file), text);
        return { name: file, bytes: Buffer.from(text) };
      });
      const options = rest.trim();
      const words = [command, main, ...options.split(" ").filter(Boolean)];
      const onlyBuilds = command === "check";
      const input = files.find((file) => file.name === "stdin")?.bytes.toString() ?? "";
      return { name, onlyBuilds, folder: join(folder, name), main, options, files, input, words };
    }),
  );
}

function runInJar(cases) {
  const classPath = [JAR, "target/test-classes"].join(delimiter);
  const input = JSON.stringify(cases.map(({ folder, input, words }) => ({ folder, input, words })));
  const words = ["-cp", classPath, "dev.dasm.testing.CliBatch"];
  return JSON.parse(execFileSync("java", words, { input, maxBuffer: 1 << 28 }));
}

/** In the page: lets a test put requests to a worker like the page's own. */
function exposeWorker() {
  const PageWorker = Worker;
  window.Worker = class extends PageWorker {
    constructor(url) {
      super(url);
      this.url = url;
    }

    postMessage(message) {
      if (!window.ask) {
        const worker = new PageWorker(this.url);
        worker.postMessage(message);
        window.ask = (ask, details) =>
          new Promise((resolve) => {
            worker.onmessage = ({ data }) => resolve(JSON.parse(data));
            worker.postMessage(JSON.stringify({ ask, ...details }));
          });
      }
      super.postMessage(message);
    }
  };
}

/** In the page: opens a case's files, builds them, and runs them to the end. */
async function runInWorker({ files, main, options, input, isTest, onlyBuilds }) {
  const ask = async (what, details) => {
    const reply = await window.ask(what, details);
    if (reply?.crash || reply?.refusal) {
      throw new Error(`${what}: ${reply.crash ?? reply.refusal}`);
    }
    return reply;
  };
  const opened = [];
  for (const file of files) {
    opened.push({ ...(await ask("decode", file)), role: "support" });
  }
  let view = await ask("load", { project: { files: opened, main, options }, test: isTest });
  if (view.unbuilt || onlyBuilds) {
    return { status: view.status ?? 0, messages: view.messages, output: "", test: view.test };
  }
  await ask("input", { text: isTest ? "" : input, end: true });
  view = await ask("forwards");
  while (view.reason === "unfinished") {
    view = await ask("more");
  }
  const messages = [...view.messages, ...view.ending.messages];
  return { ...view.ending, messages, output: await ask("output") };
}

const cases = [...conformanceCases(), ...goldenCases()];
const outcomes = runInJar(cases);
const browser = await launch();
const complaints = [];
const page = await newPage(browser, complaints);
await page.addInitScript(exposeWorker);
await page.goto(playground("playground.html"));
await page.waitForFunction(() => window.ask);

after(() => browser.close());

test("both kinds of case are found", () => {
  assert.ok(cases.filter(({ isTest }) => isTest).length > 300);
  assert.ok(cases.filter(({ isTest }) => !isTest).length > 500);
});

cases.forEach((each, i) => {
  test(each.name, { skip: each.skip }, async () => {
    const jar = outcomes[i];
    const files = each.files.map(({ name, bytes }) => ({ name, bytes: bytes.toString("base64") }));
    const ours = await page.evaluate(runInWorker, { ...each, files });
    assert.equal(ours.test?.difference, each.isTest ? null : undefined);
    assert.equal(ours.status, jar.status);

    // What is left of the jar's standard error, the program wrote. The page shows that as output.
    let written = jar.err.replace(/^ {2}help: see `dasm .*\n/m, "");
    for (const { text } of ours.messages) {
      assert.ok(written.includes(text), `the page says:\n${text}and the jar:\n${jar.err}`);
      written = written.replace(text, "");
    }
    const output = Buffer.from(ours.output, "base64").toString();
    if (written === "") {
      assert.equal(output, jar.out);
    } else {
      assert.deepEqual(
        [...output].sort().join(""),
        [...(jar.out + written)].sort().join(""),
        written,
      );
    }
    assert.deepEqual(complaints.splice(0), []);
  });
});
