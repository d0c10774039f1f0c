// The recorded run. Nothing here knows how a machine works: it only looks values up.

import { bytesOf } from "../page/dom.js";

/** How many of some ascending numbers are at most `limit`. */
export function countUpTo(ascending, limit) {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= limit) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/** A value over time, as the frames at which it changes. */
class Track {
  constructor(gaps, values) {
    let frame = 0;
    this.frames = Int32Array.from(gaps, (gap) => (frame += gap));
    this.values = values;
  }

  /** The value at a frame, or null if there is none. */
  at(frame) {
    return this.values[countUpTo(this.frames, frame) - 1] ?? null;
  }
}

function tracks(rows = []) {
  return new Map(rows.map(([name, gaps, values]) => [name, new Track(gaps, values)]));
}

/** A frame is the machine after some steps. A long run lacks the frames of its middle. */
export class Recording {
  /** Reads the Base64 of gzipped JSON. */
  static async read(text) {
    const json = new Blob([bytesOf(text)]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Recording(await new Response(json).json());
  }

  constructor(data) {
    Object.assign(this, data);
    for (const group of ["registers", "others", "stack", "flow", "code", "memory", "output"]) {
      this[group] = tracks(data[group]);
    }
    this.last = data.frames - 1;
    this.skipped = data.steps - this.last;
    this.files = data.files.map(([path, lines]) => ({
      path,
      name: path.replace(/.*[/\\]/, ""),
      lines,
    }));
    this.outputBytes = Uint8Array.from(data.outputBytes, (c) => c.charCodeAt(0));
    this.sites = data.sites.map(([pc, text, lines]) => ({ pc, text, lines }));
    this.#listGeneratedCode();
  }

  /** Code that the program made becomes one more file, with addresses for line numbers. */
  #listGeneratedCode() {
    if (this.generated.length === 0) {
      return;
    }
    const positions = new Set(this.generated);
    for (const site of this.sites.filter(({ pc }) => positions.has(pc))) {
      site.lines.unshift([this.files.length, site.pc]);
    }
    const lines = this.generated.map((pc) => [pc]);
    this.files.push({ name: "Code made at run time", lines, isGenerated: true });
  }

  stepOf(frame) {
    return frame > this.headEnd ? frame + this.skipped : frame;
  }

  /** The frame of a step, or else the first one after it. */
  frameOf(step) {
    const frame = step > this.headEnd ? Math.max(this.headEnd + 1, step - this.skipped) : step;
    return Math.max(0, Math.min(this.last, frame));
  }

  /** The frame to compare one with, to see what its step changed. It is itself if none is known. */
  before(frame) {
    return frame === 0 || (this.skipped > 0 && frame === this.headEnd + 1) ? frame : frame - 1;
  }

  /** The instruction that runs next, with its line and then the lines that brought it in. */
  siteAt(frame) {
    return this.sites[this.flow.get("site").at(frame)];
  }

  /** Whether an instruction runs at a frame, or fails to. */
  runsAt(frame) {
    return frame < this.last || this.ending.message !== undefined;
  }

  /** Where an instruction is written, and then each line that brought it in. */
  placesOf({ lines }) {
    const places = new Set(lines.map((line) => this.#placeOf(line)));
    return places.size > 0 ? [...places] : ["after the last line"];
  }

  #placeOf([file, line]) {
    const { name = "", isGenerated } = this.files[file] ?? {};
    return isGenerated ? `address ${line}` : `${name}:${line}`;
  }
}
