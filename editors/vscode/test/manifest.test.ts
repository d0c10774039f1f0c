import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { LANGUAGES, SOURCES } from "../src/languages";
import { contributes, DASM } from "./project";

void test("every language has a grammar, breakpoints and a line comment", () => {
  assert.deepEqual(contributes.languages.map((each) => each.id), LANGUAGES);
  assert.deepEqual(contributes.grammars.map((each) => each.language), LANGUAGES);
  assert.deepEqual(contributes.breakpoints.map((each) => each.language), LANGUAGES);
  assert.deepEqual(Object.keys(contributes.configurationDefaults), LANGUAGES.map((id) => `[${id}]`));
  const extensions = contributes.languages.flatMap((each) => each.extensions);
  assert.equal(SOURCES, `**/*.{${extensions.map((extension) => extension.slice(1)).join()}}`);
  for (const { configuration } of contributes.languages) {
    assert.match(readFileSync(configuration, "utf8"), /"lineComment": "(;|--)"/);
  }
});

void test("the problem matcher finds an error, and nothing in the lines that explain it", () => {
  const input = 'onl\n  hlat "a:1:1: error: b"\n';
  const { stderr } = spawnSync("java", [...DASM, "fmt", "--dialect", "dtvm", "-"], { input });
  const pattern = new RegExp(contributes.problemMatchers[0]?.pattern.regexp ?? "");
  const found = stderr.toString().split("\n").flatMap((line) => pattern.exec(line)?.slice(1) ?? []);
  assert.deepEqual(found, ["<stdin>", "2", "3", "error", "unknown instruction `hlat`"]);
});
