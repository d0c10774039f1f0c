// Fills the panels with the machine at a frame, and marks what the last step changed.

import { counted, find } from "../page/dom.js";
import {
  OTHER_VALUE_WIDTH,
  layOutRegisters,
  outcomeOf,
  outputNodes,
  showCalls,
  showMemory,
  showNow,
  showRegisters,
  showStack,
} from "../page/panels.js";

const OUTPUT_BYTES_SHOWN = 64 << 10;

export class StateView {
  #recording;
  #registers;
  #output = "";

  constructor(recording) {
    this.#recording = recording;
    const { registers, others, hasVariables, stack, flow, memory } = recording;
    // DART alone has 260 registers, so those that stay 0 are left out.
    this.#registers = [...registers].filter(
      ([name, { values }]) =>
        hasVariables ||
        recording.alwaysShown.includes(name) ||
        values.some((value) => value !== "0"),
    );
    const longest = (track) => track.values.reduce((most, v) => Math.max(most, v?.length ?? 0), 0);
    const width = Math.max(
      0,
      ...this.#registers.map(([name, t]) => name.length + longest(t)),
      ...[...others.keys()].map((name) => name.length + OTHER_VALUE_WIDTH),
    );
    layOutRegisters(hasVariables, width);
    find("#registers").hidden = this.#registers.length + others.size === 0;

    const most = (values = []) => values.reduce((a, b) => Math.max(a, b), 0);
    const slots = most(stack.get("depth").values);
    const calls = most(flow.get("callDepth").values);
    find("#stack").hidden = slots === 0;
    find("#calls").hidden = calls === 0;
    makeRoom("#stacks", Math.max(slots, calls), 12);
    makeRoom("#memory", most(memory.get("rows")?.values.map((rows) => rows.length)), 10);
    makeRoom("#output", 1 + recording.outputBytes.filter((byte) => byte === 10).length, 24);
  }

  show(frame) {
    const before = this.#recording.before(frame);
    this.#showNext(frame);
    this.#showRegisters(frame, before);
    this.#showStack(frame, before);
    this.#showCalls(frame, before);
    if (!find("#memory").hidden) {
      this.#showMemory(frame);
    }
    this.#showOutput(frame, before);
  }

  #showNext(frame) {
    const recording = this.#recording;
    const { status, message, help } = recording.ending;
    const site = recording.siteAt(frame);
    const places = recording.placesOf(site).join(" ← ");
    if (frame < recording.last) {
      showNow("Next", site.text, places);
    } else if (message) {
      const detail = [`${places}: ${message}`, help].join("\n").trim();
      showNow(outcomeOf(recording.ending), site.text, detail, true);
    } else {
      showNow("End", `status ${status}`, `after ${counted(recording.steps, "step")}`);
    }
  }

  #showRegisters(frame, before) {
    // A return brings the caller's variables back into view, which is no change to them.
    const depth = this.#recording.flow.get("callDepth");
    const returned = this.#recording.hasVariables && depth.at(frame) < depth.at(before);
    const isMarked = (name) => !returned && !this.#recording.neverMarked.includes(name);
    const rows = (tracks, isOther) =>
      tracks
        .filter(([, track]) => track.at(frame) !== null)
        .map(([name, track]) => ({
          name,
          value: track.at(frame),
          changed: isMarked(name) && track.at(frame) !== track.at(before),
          isOther,
        }));
    showRegisters([...rows(this.#registers, false), ...rows([...this.#recording.others], true)]);
  }

  #showStack(frame, before) {
    const { stack, slotsShown } = this.#recording;
    const depth = stack.get("depth").at(frame);
    const depthBefore = stack.get("depth").at(before);
    const rows = [];
    for (let index = depth - 1; index >= Math.max(0, depth - slotsShown); index--) {
      const slot = stack.get(String(index));
      const wasShown = index >= depthBefore - slotsShown;
      const changed = index >= depthBefore || (wasShown && slot.at(frame) !== slot.at(before));
      rows.push({ index, value: slot.at(frame), changed });
    }
    showStack({ depth, rows });
  }

  #showCalls(frame, before) {
    const recording = this.#recording;
    const [depths, calls, stale] = ["callDepth", "calls", "callsAreStale"].map((name) =>
      recording.flow.get(name),
    );
    const depth = depths.at(frame);
    const rows = calls.at(frame).map((number, i) => ({
      place: recording.placesOf(recording.sites[number])[0],
      text: recording.sites[number].text,
      changed: i === 0 && depth > depths.at(before),
    }));
    const hasOneFile = recording.files.filter(({ isGenerated }) => !isGenerated).length === 1;
    showCalls({ depth, rows, hasOneFile, isStale: stale.at(frame) });
  }

  #showMemory(frame) {
    const { memory, memoryIsBytes, memoryNames } = this.#recording;
    showMemory({
      isBytes: memoryIsBytes,
      rows: memory
        .get("rows")
        .at(frame)
        .map((address) => ({ address, values: memory.get(String(address)).at(frame) })),
      touches: memory.get("touches").at(frame),
      names: memoryNames,
    });
  }

  #showOutput(frame, before) {
    const { output, outputBytes } = this.#recording;
    const [fresh, end] = [before, frame].map((each) => output.get("length").at(each));
    if (this.#output === `${fresh} ${end}`) {
      return;
    }
    this.#output = `${fresh} ${end}`;
    const start = Math.max(0, end - OUTPUT_BYTES_SHOWN);
    const body = find("#output .body");
    body.replaceChildren(
      start > 0 ? "[earlier output is at earlier steps]\n" : "",
      ...outputNodes(outputBytes.subarray(start, end), fresh - start),
    );
    body.scrollTop = body.scrollHeight;
  }
}

/** Gives a panel its share of the height by the most rows that it ever has, up to a limit. */
function makeRoom(panel, rows, limit) {
  find(panel).hidden = rows === 0;
  find(panel).style.setProperty("--rows", Math.min(rows, limit));
}
