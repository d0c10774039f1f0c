import assert from "node:assert/strict";
import { test } from "node:test";
import { Session, sent, violations } from "./session.js";

const COUNT = ["cil 1 r1", "loop:", "call up", "jmp loop", "up:", "add r1 r0", "ret"];

test("hits a breakpoint on the first instruction, and runs to the end", async (t) => {
  const s = new Session(t, { "a.dta": ["iiv r0", "ofv r0", "halt"] });
  await s.hitBreakpoint({ program: s.program, stdin: "42\n" }, { path: s.program, line: 1 });
  assert.equal(await s.move("next"), "step 2");
  assert.equal(await s.move("next"), "step 3");
  assert.equal(await s.move("reverseContinue"), "breakpoint 1");
  const terminated = s.waitForEvent("terminated");
  assert.equal((await s.until("exited", "continue")).exitCode, 0);
  await terminated;
  assert.equal(s.output, "42 ");
  await s.disconnectRequest();
  assert.equal(await s.ended, 0);
  assert.equal(s.errors, "");
});

test("goes back from a fault to the write, and lets it be mended", async (t) => {
  const s = new Session(t, { "a.dta": ["cil 5 r1", "cil 0 r1", "cil 9 r0", "div r1 r0", "halt"] });
  await s.open();
  assert.equal(await s.move("configurationDone"), "exception 4");
  assert.match((await s.ask("exceptionInfo")).description, /division by zero/);
  const [{ variablesReference }] = (await s.ask("scopes", { frameId: 1 })).scopes;
  const { dataId } = await s.ask("dataBreakpointInfo", { variablesReference, name: "r1" });
  await s.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  assert.equal(await s.move("reverseContinue"), "data breakpoint 2");
  assert.equal(await s.value("r1"), "5");
  await s.ask("setDataBreakpoints", { breakpoints: [] });
  assert.equal(await s.move("continue"), "exception 4");
  assert.equal(await s.move("stepBack"), "step 3");
  await s.ask("setVariable", { variablesReference, name: "r1", value: "3" });
  assert.equal(await s.move("evaluate", { expression: "goto 4", context: "repl" }), "step 5");
  assert.equal((await s.ask("variables", { variablesReference })).variables[0].value, "3");
  assert.equal((await s.ask("dataBreakpointInfo", { name: "r99" })).dataId, null);
});

test("going on from a fault ends the program", async (t) => {
  const s = new Session(t, { "a.dta": ["pop r0"] });
  await s.open();
  assert.equal(await s.move("configurationDone"), "exception 1");
  assert.equal((await s.until("exited", "continue")).exitCode, 70);
});

test("takes breakpoints before the launch and while running, and pauses", async (t) => {
  const s = new Session(t, { "a.dta": COUNT });
  const source = { path: s.program };
  await s.initializeRequest();
  const breakpoints = [{ line: 5, condition: "r0 == 100000" }];
  const [early] = (await s.ask("setBreakpoints", { source, breakpoints })).breakpoints;
  assert.equal(early.verified, false);
  const { breakpoint } = await s.until("breakpoint", "launch", { program: s.program });
  assert.deepEqual([breakpoint.id, breakpoint.verified, breakpoint.line], [early.id, true, 6]);
  assert.deepEqual((await s.until("stopped", "configurationDone")).hitBreakpointIds, [early.id]);
  assert.equal(await s.value("r0"), "100000");
  assert.deepEqual((await s.frames()).map(({ name }) => name), ["up", "(start)"]);
  assert.equal(await s.move("stepOut"), "step 4");
  await s.ask("continue");
  assert.match(await s.move("pause"), /^pause/);
  await s.ask("continue");
  const label = { breakpoints: [{ name: "loop" }] };
  assert.equal(await s.move("setFunctionBreakpoints", label), "function breakpoint 3");
  assert.equal(await s.move("stepIn"), "step 6");
});

test("shows macros as frames, and reads memory", async (t) => {
  const s = new Session(t, {
    "a.dotvm": ['#include "lib.dotvm"', ": main", "mov $mem, 258", "KEEP", "pop"],
    "lib.dotvm": ["#macro KEEP", "push 7", "#endmacro"],
  });
  await s.hitBreakpoint({ program: "a.dotvm" }, { path: s.path("lib.dotvm"), line: 2 });
  assert.deepEqual((await s.frames()).map(({ line }) => line), [2, 4]);
  const { memoryReference } = await s.ask("evaluate", { expression: "mem" });
  const { data } = await s.ask("readMemory", { memoryReference, count: 3 });
  assert.deepEqual([...Buffer.from(data, "base64")], [2, 1, 0]);
  assert.equal((await s.ask("readMemory", { memoryReference: "0x0", count: 9 })).unreadableBytes, 9);
  await s.move("stepIn");
  const { variablesReference } = (await s.ask("scopes", { frameId: 1 })).scopes[1];
  assert.equal((await s.ask("variables", { variablesReference })).variables[0].value, "7");
  const request = { memoryReference: "0x0", instructionOffset: -2, instructionCount: 8 };
  assert.deepEqual(
    (await s.ask("disassemble", request)).instructions.map(({ line }) => line),
    [undefined, undefined, 2, 3, 2, 5, undefined, undefined],
  );
});

test("debugs code that the program compiled", async (t) => {
  const s = new Session(t, { "a.dart1": ['COMPILE @R0, "NOP\\nMOV @R1, 7"', "CALL R0"] });
  await s.open({ stopOnEntry: true });
  assert.equal(await s.move("configurationDone"), "entry 1");
  await s.move("stepIn");
  const { memoryReference } = await s.ask("evaluate", { expression: "R0" });
  const { instructions } = await s.ask("disassemble", { memoryReference, instructionCount: 2 });
  assert.equal(instructions[1].instruction, "MOV @R1, 7");
  const breakpoints = [{ instructionReference: instructions[1].address }];
  await s.ask("setInstructionBreakpoints", { breakpoints });
  await s.move("continue");
  const [{ source }] = await s.frames();
  assert.match((await s.ask("source", source)).content, /^\d+ +MOV @R1, 7\n/);
});

test("answers a bad request with a message, and goes on", async (t) => {
  const s = new Session(t, { "a.dta": COUNT, "bad.dta": ["mvo r0 r1"] });
  await s.initializeRequest();
  await assert.rejects(s.ask("stackTrace"), /no program has been launched/);
  await assert.rejects(s.launchRequest({ stdin: "" }), /`program` must name/);
  await assert.rejects(s.launchRequest({ program: "none.dta" }), /cannot read `none.dta`/);
  await assert.rejects(s.launchRequest({ program: "bad.dta" }), /bad.dta:1:1: error/);
  await assert.rejects(s.launchRequest({ program: "a.dta", args: 1 }), /array of strings/);
  await assert.rejects(s.launchRequest({ program: "a.dta", options: ["--no"] }), /--no/);
  await s.launchRequest({ program: "a.dta", options: ["--max-steps", "9"] });
  await assert.rejects(s.ask("evaluate"), /missing/);
  await assert.rejects(s.ask("modules"), /does not support/);
  await assert.rejects(s.value("r9"), /no register/);
  const lines = { source: { path: s.program }, breakpoints: [{ line: 99 }] };
  assert.match((await s.ask("setBreakpoints", lines)).breakpoints[0].message, /no instruction/);
  await s.ask("setBreakpoints", { ...lines, breakpoints: [{ line: 1, condition: "r9 == 1" }] });
  assert.match((await s.until("stopped", "configurationDone")).text, /step limit/);
  assert.match(s.output, /The breakpoint with the condition `r9 == 1` is not set: there is no register/);
  assert.equal(s.errors, "");
});

test("shows each DarkVM call its own variables", async (t) => {
  const s = new Session(t, { "a.dark": ["@main", "set n 9", "call f 2", "end", "@f #n", "print n", "end"] });
  await s.open();
  await s.ask("setFunctionBreakpoints", { breakpoints: [{ name: "f" }] });
  assert.equal(await s.move("configurationDone"), "function breakpoint 6");
  const seen = [];
  for (const { id: frameId, name } of await s.frames()) {
    const [{ variablesReference, name: title }] = (await s.ask("scopes", { frameId })).scopes;
    const [{ value }] = (await s.ask("variables", { variablesReference })).variables;
    const { result } = await s.ask("evaluate", { expression: "n", frameId, format: { hex: true } });
    seen.push(`${name} ${title} ${value} ${result}`);
  }
  assert.deepEqual(seen, ["f Variables 2 0x2", "main Variables 9 0x9"]);
});

test("logs without stopping, and counts hits", async (t) => {
  const s = new Session(t, { "a.dta": COUNT });
  await s.open();
  const breakpoints = [
    { line: 6, logMessage: "r0 is {r0}, {r99}" },
    { line: 4, hitCondition: "% 3" },
    { line: 7, hitCondition: "often" },
  ];
  const set = await s.ask("setBreakpoints", { source: { path: s.program }, breakpoints });
  assert.deepEqual(set.breakpoints.map(({ verified }) => verified), [true, true, false]);
  assert.equal(await s.move("configurationDone"), "breakpoint 4");
  assert.deepEqual(s.output.match(/r0 is \d+/g), ["r0 is 0", "r0 is 1", "r0 is 2"]);
  assert.match(s.output, /, \(there is no register or variable `r99`/);
  assert.equal(await s.move("continue"), "breakpoint 4");
  assert.equal(await s.value("r0"), "6");
  const continued = s.waitForEvent("continued");
  await s.until("stopped", "evaluate", { expression: "goto 0", context: "repl" });
  await continued;
});

test("counts no hit twice when requests interrupt a step", async (t) => {
  const loop = ["cil 20000 r1", "l:", "inc r0", "cmp r0 r1", "jlt l", "ret"];
  const s = new Session(t, { "a.dta": ["call f", "halt", "f:", ...loop] });
  await s.open({ stopOnEntry: true });
  const breakpoints = [{ line: 7, hitCondition: "19999" }];
  await s.ask("setBreakpoints", { source: { path: s.program }, breakpoints });
  await s.move("configurationDone");
  const stopped = s.move("next");
  for (let i = 0; i < 20; i++) {
    await s.ask("threads");
  }
  assert.equal(await stopped, "breakpoint 7");
  assert.equal(await s.value("r0"), "19999");
});

test("steps by line or by instruction", async (t) => {
  const s = new Session(t, { "a.dark": ["@main", "push 1 push 2 push 3", "pop pop", "pop", "end"] });
  await s.open({ stopOnEntry: true });
  await s.move("configurationDone");
  assert.equal(await s.move("next", { granularity: "instruction" }), "step 2");
  assert.equal(await s.move("next", { granularity: "line" }), "step 3");
  assert.equal(await s.move("stepIn", { granularity: "line" }), "step 4");
  assert.equal(await s.move("stepBack", { granularity: "line" }), "step 3");
  assert.equal(await s.value("stack[2]"), "3");
});

test("slows endless output, and still stops", async (t) => {
  const s = new Session(t, { "a.dta": ["l:", "ofv r0", "onl", "jmp l"] });
  await s.open();
  const began = Date.now();
  await s.ask("configurationDone");
  while (s.output.length < 20_000) {
    await s.waitForEvent("output");
  }
  await s.until("terminated", "terminate");
  assert.ok(s.output.length < 200_000 + 100 * (Date.now() - began), `${s.output.length} characters`);
});

test("joins the lines of a busy logpoint into few events, and shows the last without a stop", async (t) => {
  const s = new Session(t, { "a.dta": ["cil 2000 r1", "l:", "dec r1", "cmpz r1", "jgt l", "forever:", "jmp forever"] });
  let events = 0;
  s.on("output", () => events++);
  await s.open();
  await s.ask("setBreakpoints", { source: { path: s.program }, breakpoints: [{ line: 3, logMessage: "{r1}" }] });
  await s.ask("configurationDone");
  while (!s.output.endsWith("\n1\n")) {
    await s.waitForEvent("output");
  }
  assert.equal(s.output, Array.from({ length: 2000 }, (_, i) => `${2000 - i}\n`).join(""));
  assert.ok(events < 1000, `${events} events`);
});

test("gives the program the lines that are typed in the console", async (t) => {
  const s = new Session(t, { "a.dta": ["iiv r0", "ofv r0", "iiv r0", "ipf r1", "ofv r1", "halt"] });
  const type = (expression) => ["evaluate", { expression, context: "repl" }];
  await s.open({ interactive: true, stopOnEntry: true });
  await s.move("configurationDone");
  await s.until("waitingForInput", "next");
  assert.match(s.output, /waits for input/);
  assert.equal(await s.move(...type("42")), "step 2");
  assert.equal((await s.ask(...type("r0"))).result, "42");
  await s.ask("continue");
  await s.until("exited", ...type("^D"));
  assert.match(s.output, /42 1 \nThe program ended with status 0.\n$/);
});

test("builds a program as its `args:` comment says", async (t) => {
  const s = new Session(t, {
    "a.dum": ["; args: f.dum", "TAG MAIN", "CALL f", "END"],
    "f.dum": ["TAG GLOBAL f", "POP RIP"],
  });
  await s.open({ stopOnEntry: true });
  await s.move("configurationDone");
  assert.equal(await s.move("stepIn"), "step 2");
  const { variablesReference } = (await s.ask("scopes", { frameId: 1 })).scopes[1];
  assert.match((await s.ask("variables", { variablesReference })).variables[0].value, /<MAIN\+1>/);
});

test("links the files that the editor found, unless the options name others", async (t) => {
  for (const [options, name] of [[[], "f.dum"], [["g.dum"], "g.dum"]]) {
    const routine = ["TAG GLOBAL f", "POP RIP"];
    const s = new Session(t, { "a.dum": ["TAG MAIN", "CALL f", "END"], "f.dum": routine, "g.dum": routine });
    await s.open({ stopOnEntry: true, linked: ["f.dum"], options });
    await s.move("configurationDone");
    await s.move("stepIn");
    assert.equal((await s.frames())[0].source.name, name);
  }
});

test("every message has the shape that the protocol gives it", () => {
  assert.ok(sent.length > 100);
  assert.deepEqual(violations(sent), []);
  assert.equal(violations([{ seq: 1, type: "event", event: "stopped", body: {} }]).length, 1);
});
