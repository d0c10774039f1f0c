// Where the tests find things. They run in the extension's folder, after the jar is built.
import { readFileSync } from "node:fs";
import * as path from "node:path";

interface Manifest {
  version: string;
  contributes: {
    languages: { id: string; extensions: string[]; configuration: string }[];
    grammars: { language: string; scopeName: string; path: string }[];
    breakpoints: { language: string }[];
    configurationDefaults: Record<string, unknown>;
    problemMatchers: { pattern: { regexp: string } }[];
  };
}

export const { contributes, version } = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;
export const SAMPLES = path.resolve("../../samples");
export const JAR = path.resolve("../../target/dasm.jar");
export const DASM = ["-jar", JAR];
