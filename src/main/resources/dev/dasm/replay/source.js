// The source, with a heat map. The first file has a pane to itself, and the others share one.

import { counted, element, find, grouped, scrollToShow } from "../page/dom.js";
import { countUpTo } from "./recording.js";

/** Rows are laid out a chunk at a time, and only when it is in view. */
const CHUNK_ROWS = 200;

export class SourceView {
  #recording;
  #panes = [];
  #files = [];
  #marked = [];
  #changing = [];
  #fault = null;

  /** Calls `go` with the frame that a click asks for. */
  constructor(recording, go) {
    this.#recording = recording;
    recording.files.forEach((file, number) => this.#addFile(file, number));
    this.#paintHeat();
    this.#addChangingCode();
    this.#reveal(0);
    this.#reveal(1);
    find("#code").addEventListener(
      "mousedown",
      (event) => event.shiftKey && event.preventDefault(),
    );
    for (const { node, frames } of this.#rowsThatRan()) {
      node.addEventListener("click", (event) => {
        if (getSelection().isCollapsed) {
          go((frame) => nextVisit(frames, frame, event.shiftKey));
        }
      });
    }
  }

  show(frame) {
    const recording = this.#recording;
    for (const { track, node, row } of this.#changing) {
      const text = track.at(frame);
      const shown = text ?? (row.isGenerated ? track.values[0] : "");
      if (node.textContent !== shown) {
        node.textContent = shown;
      }
      node.classList.toggle("changed", text !== track.at(recording.before(frame)));
      row.node.classList.toggle(
        row.isGenerated ? "unmade" : "rewritten",
        row.isGenerated === !text,
      );
    }

    this.#marked.forEach((node) => node.classList.remove("current", "via", "previous", "faulty"));
    this.#marked = [];
    this.#fault?.remove();
    if (recording.before(frame) < frame) {
      this.#mark(this.#rowsOf(recording.siteAt(frame - 1))[0], "previous");
    }
    const runs = recording.runsAt(frame);
    const rows = this.#rowsOf(recording.siteAt(runs ? frame : recording.before(frame)));
    if (runs) {
      this.#markSite(rows, frame === recording.last);
    }
    this.#bringIntoView(rows);
  }

  #markSite(rows, fails) {
    rows.forEach((row, link) => this.#mark(row, link > 0 ? "via" : fails ? "faulty" : "current"));
    if (fails && rows.length > 0) {
      this.#fault ??= element("div", "fault", this.#recording.ending.message);
      rows[0].node.after(this.#fault);
    }
  }

  #bringIntoView(rows) {
    for (const inFirstFile of [true, false]) {
      const row = rows.find(({ file }) => (file === 0) === inFirstFile);
      if (row) {
        this.#reveal(row.file);
        scrollToShow(this.#files[row.file].body, row.node, 2);
      }
    }
  }

  #mark(row, className) {
    if (row) {
      row.node.classList.add(className);
      this.#marked.push(row.node);
    }
  }

  #rowsOf(site) {
    site.rows ??= [...new Set(site.lines.map((line) => this.#rowAt(line)))].filter(Boolean);
    return site.rows;
  }

  #rowsThatRan() {
    return this.#files.flatMap(({ rows }) => [...rows.values()]).filter((row) => row.frames.length);
  }

  #rowAt([file, line]) {
    return this.#files[file]?.rows.get(line);
  }

  #addFile({ name, path = name, lines, isGenerated = false }, file) {
    const pane = (this.#panes[Math.min(file, 1)] ??= newPane());
    const tab = element("button", "tab", name);
    tab.title = path;
    tab.addEventListener("click", () => this.#reveal(file));
    const body = element("div", "listing");
    body.tabIndex = 0;
    body.style.setProperty("--digits", String(lines.at(-1)?.[0] ?? 0).length);
    const rows = new Map();
    for (const [number, ...pieces] of lines) {
      if (rows.size % CHUNK_ROWS === 0) {
        body.append(element("div", lines.length > CHUNK_ROWS ? "chunk lazy" : "chunk"));
      }
      const node = newRow(number, pieces);
      node.classList.toggle("apart", !isGenerated && number > 1 && !rows.has(number - 1));
      rows.set(number, { node, file, isGenerated, frames: [] });
      body.lastChild.append(node);
    }
    pane.firstChild.append(tab);
    pane.append(body);
    this.#files.push({ tab, body, rows });
  }

  #reveal(file) {
    this.#files.forEach(({ tab, body }, other) => {
      if (file < this.#files.length && (other === 0) === (file === 0)) {
        body.hidden = other !== file;
        tab.setAttribute("aria-pressed", other === file);
      }
    });
  }

  #paintHeat() {
    let most = 1;
    for (let frame = 0; frame <= this.#recording.last; frame++) {
      if (this.#recording.runsAt(frame)) {
        for (const row of this.#rowsOf(this.#recording.siteAt(frame))) {
          most = Math.max(most, row.frames.push(frame));
        }
      }
    }
    for (const { node, frames } of this.#rowsThatRan()) {
      node.classList.add("ran");
      node.firstChild.textContent = grouped(frames.length);
      node.firstChild.title = `${counted(frames.length, "recorded step")} on this line`;
      node.firstChild.style.setProperty("--heat", Math.sqrt(frames.length / most).toFixed(2));
    }
    find("#code").style.setProperty("--count-width", grouped(most).length);
  }

  #addChangingCode() {
    const { rewritten, generated, files, code } = this.#recording;
    for (const [pc, line] of [
      ...rewritten,
      ...generated.map((at) => [at, [files.length - 1, at]]),
    ]) {
      const row = this.#rowAt(line);
      if (row) {
        const node = element("span", "as-it-stands");
        row.node.append(node);
        this.#changing.push({ track: code.get(String(pc)), node, row });
      }
    }
  }
}

function newPane() {
  return find("#code").appendChild(element("section", "pane", element("div", "tabs")));
}

/** A line's pieces are a role and a text in turn. */
function newRow(number, pieces) {
  const text = element("span", "text");
  for (let i = 0; i < pieces.length; i += 2) {
    text.append(pieces[i] ? element("span", pieces[i], pieces[i + 1]) : pieces[i + 1]);
  }
  return element("div", "row", element("span", "count"), element("span", "line", number), text);
}

/** The first of some frames after one, or the last before it. The search wraps around. */
function nextVisit(frames, frame, backwards) {
  return backwards
    ? frames.at(countUpTo(frames, frame - 1) - 1)
    : frames[countUpTo(frames, frame) % frames.length];
}
