import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { dasmCommand, findProblem } from "../src/command";
import { JAR } from "./project";

const bundled = dasmCommand([], JAR, "/no/such/jdk");

void test("the setting wins over the extension's jar, which works", async () => {
  assert.deepEqual(dasmCommand(["my dasm", "-x"], JAR), ["my dasm", "-x"]);
  assert.equal(await findProblem(bundled, ["-r16"], true), undefined);
});

void test("each way of not starting has its own reason", async () => {
  const problems = await Promise.all([
    findProblem(["no-such-java"], [], true),
    findProblem(["no-such-dasm"], [], false),
    findProblem(["java", "-jar", "none.jar"], [], false),
    findProblem([process.execPath, "--version"], [], false),
    findProblem(bundled, ["-r0"], true),
  ]);
  assert.deepEqual(problems, [
    "dasm needs Java 17 or newer, and found none. Install it, or set JAVA_HOME, and start VS Code again.",
    'The setting dasm.command is wrong: "no-such-dasm" was not found.',
    "The setting dasm.command is wrong: Error: Unable to access jarfile none.jar",
    "The setting dasm.command is wrong: it does not answer as dasm does",
    "The setting dasm.options is wrong: there are 1 to 1024 registers",
  ]);
});

void test("a Java that is older than the classes is named", async (t) => {
  const folder = mkdtempSync(path.join(tmpdir(), "dasm-"));
  t.after(() => {
    rmSync(folder, { recursive: true });
  });
  const future = readFileSync("../../target/classes/dev/dasm/Dasm.class");
  future.writeUInt16BE(999, 6);
  writeFileSync(path.join(folder, "Dasm.class"), future);
  assert.match((await findProblem(["java", "-cp", folder, "Dasm"], [], true)) ?? "", /"java" is older/);
});
