// Draws the panels of panels.html. A value's element says in its dataset which place it shows:
// `name` for a register, `slot` for the stack, and `address` for memory.

import { element, find, grouped, scrollToShow } from "./dom.js";

/** The room for a value that is not a register's, such as the comparison's "greater". */
export const OTHER_VALUE_WIDTH = 7;

/** The instruction that runs next, or how the run ended. */
export function showNow(title, code, detail, failed = false) {
  find("#now h2").textContent = title;
  find("#now code").textContent = code;
  find("#now p").textContent = detail;
  find("#now").classList.toggle("failed", failed);
}

/** How a run ended, in a word or two. */
export function outcomeOf({ status, message }) {
  if (!message) {
    return `Status ${status}`;
  }
  return status === 70 ? "Fault" : "Stopped";
}

/** `width` is the most characters that a name and its value take. */
export function layOutRegisters(hasVariables, width) {
  find("#registers").style.setProperty("--width", Math.min(width, 30));
  find("#registers").classList.toggle("variables", hasVariables);
  find("#registers h2").textContent = hasVariables ? "Variables" : "Registers";
}

export function showRegisters(registers) {
  fill(
    "#registers",
    registers.map(({ name, value, changed, isOther }) => {
      const row = pair(name, value, changed, isOther ? {} : { name });
      row.classList.toggle("other", Boolean(isOther));
      return row;
    }),
  );
}

/** The rows are the top of the stack, top first. */
export function showStack({ depth, rows }) {
  fill(
    "#stack",
    rows.map(({ index, value, changed }) => pair(index, value, changed, { slot: index })),
    depth,
  );
  find("#stack small").textContent = depth > 0 ? `${grouped(depth)}, top first` : "";
}

export function showCalls({ depth, rows, hasOneFile, isStale = false }) {
  fill(
    "#calls",
    rows.map(({ place, text, changed }) => {
      const row = pair(hasOneFile ? place.replace(/.*:/, "line ") : place, text, changed, {});
      row.title = `${text} at ${place}`;
      return row;
    }),
    depth,
  );
  const exact = depth > 0 ? `${grouped(depth)}, newest first` : "";
  find("#calls small").textContent = isStale ? "too deep to record at this step" : exact;
  find("#calls").classList.toggle("stale", isStale);
}

/** A touch is an address, a count and whether it was written. A name is an address and a text. */
export function showMemory({ isBytes, rows, touches, names }) {
  const roleAt = (address) => {
    const here = touches.filter(([from, count]) => address >= from && address < from + count);
    return here.some(([, , written]) => written) ? "changed" : here.length > 0 ? "read" : "";
  };
  const number = (value) => (isBytes ? (value & 255).toString(16).padStart(2, "0") : value);
  const letter = (value) => (value >= 32 && value < 127 ? String.fromCharCode(value) : "·");
  const line = ({ address, values }) => {
    const spans = (text) => values.map((v, i) => element("span", roleAt(address + i), text(v)));
    const numbers = spans(number);
    numbers.forEach((cell, i) => (cell.dataset.address = address + i));
    const here = names.filter(([at]) => at >= address && at < address + values.length);
    return element(
      "div",
      "cells",
      element("span", "name", address),
      ...numbers,
      element("span", "letters", ...spans(letter)),
      element("span", "name data", here.map(([, name]) => name).join(" ")),
    );
  };
  fill("#memory", rows.map(line));
  const touched = find("#memory .body .changed") ?? find("#memory .body .read");
  if (touched) {
    scrollToShow(find("#memory .body"), touched, 0);
  }
}

/**
 * Output as nodes, with the bytes from `fresh` on marked. An echo is input that was read `at` an
 * offset. It is drawn by CSS, so that copying the output gives only what the program wrote.
 */
export function outputNodes(bytes, fresh, echoes = []) {
  // As a stream, so that a character which is only half written waits for its other half.
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = (from, to) => decoder.decode(bytes.subarray(from, to), { stream: true });
  const nodes = [];
  let done = 0;
  for (const { at, text: typed } of echoes) {
    const echo = element("span", "echo");
    echo.dataset.text = typed;
    nodes.push(text(done, at), echo);
    done = at;
  }
  const marked = Math.max(done, fresh);
  return [...nodes, text(done, marked), element("mark", "", text(marked, bytes.length))];
}

function pair(name, value, changed, place) {
  const shown = element("span", "value", value);
  shown.title = /^-?\d+$/.test(value)
    ? `0x${BigInt.asUintN(64, BigInt(value)).toString(16)}`
    : value;
  const row = element("div", "pair", element("span", "name", name), shown);
  row.classList.toggle("changed", changed);
  Object.assign(row.dataset, place);
  return row;
}

/** Replaces the rows of a panel, which shows only the first of `total`. */
function fill(panel, rows, total = rows.length) {
  const more =
    total > rows.length ? [element("p", "more", `${grouped(total - rows.length)} more`)] : [];
  find(`${panel} .body`).replaceChildren(...rows, ...more);
}
