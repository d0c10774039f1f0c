// Fills the machine's panels from a view, and lets the user pick a value in them.

import { counted, element, find, grouped, scrollToShow } from "../page/dom.js";
import {
  OTHER_VALUE_WIDTH,
  layOutRegisters,
  outcomeOf,
  showCalls,
  showMemory,
  showNow,
  showRegisters,
  showStack,
} from "../page/panels.js";

const VALUES = "[data-name], [data-slot], [data-address]";

/** It only grows during a run, so that the registers keep their places. */
let registerWidth = 0;

function placesOf({ places, pc }) {
  const names = places.map(({ file, line }) => `${file.replace(/.*\//, "")}:${line}`);
  return names.length > 0 ? names : [`position ${pc}`];
}

export function showMachine(view) {
  find("#state").classList.toggle("stale", Boolean(view.unbuilt));
  if (view.unbuilt) {
    showNow("Not loaded", "—", "The program can run once its errors are mended.");
    return;
  }
  showNext(view);
  const widths = view.registers.map(
    ({ name, value, isOther }) => name.length + (isOther ? OTHER_VALUE_WIDTH : value.length),
  );
  registerWidth = Math.max(view.furthest > 0 ? registerWidth : 9, ...widths);
  layOutRegisters(view.hasVariables, registerWidth);
  showRegisters(view.registers);
  showStack(view.stack);
  showCalls({
    ...view.calls,
    rows: view.calls.rows.map((row) => ({ ...row, place: placesOf(row)[0] })),
  });
  find("#memory").hidden = !view.memory;
  if (view.memory) {
    showMemory(view.memory);
  }
  showCode(view);
  const timeline = find("#timeline");
  timeline.max = view.furthest;
  if (!timeline.matches(":active")) {
    timeline.value = view.step;
  }
  timeline.disabled = view.furthest === 0;
  const of = view.furthest > view.step ? ` of ${grouped(view.furthest)}` : "";
  find("#position").textContent = `step ${grouped(view.step)}${of}`;
}

function showNext({ next, ending, step, reason, sought, change }) {
  const places = placesOf(next).join(" ← ");
  if (sought && change) {
    showNow(`Wrote ${sought}`, next.text, `${places} · ${change.before} → ${change.after}`);
  } else if (sought && reason === "start") {
    showNow(
      `No instruction changed ${sought}`,
      next.text,
      "It has had this value since the start.",
    );
  } else if (ending?.message) {
    showNow(outcomeOf(ending), next.text, `${places}: ${ending.message}`, true);
  } else if (ending) {
    showNow("End", `status ${ending.status}`, `after ${counted(step, "step")}`);
  } else {
    showNow(reason === "breakpoint" ? "Breakpoint" : "Next", next.text, places);
  }
}

function showCode({ code, next, ending }) {
  const rows = code.flatMap(({ pc, text, label, isLabel, isRewritten }) => {
    const row = element("div", "pair", element("span", "name", pc), element("span", "value", text));
    row.classList.toggle("current", pc === next.pc && (!ending || Boolean(ending.message)));
    row.classList.toggle("rewritten", isRewritten);
    row.classList.toggle("definition", isLabel);
    row.title = text;
    return label ? [element("div", "label", label), row] : [row];
  });
  const body = find("#disassembly .body");
  body.replaceChildren(...rows);
  const current = body.querySelector(".current");
  if (current) {
    scrollToShow(body, current, 1);
  }
}

/** The editor's marks for a view, the most important first. */
export function markedLines({ unbuilt, next, previous, ending }) {
  if (unbuilt) {
    return [];
  }
  const first = ending ? "faulty" : "current";
  const lines = (ending && !ending.message ? [] : next.places).map((place, link) => ({
    ...place,
    className: link > 0 ? "via" : first,
  }));
  const last = (previous?.places ?? []).slice(0, 1);
  return [...lines, ...last.map((place) => ({ ...place, className: "previous" }))];
}

/** Calls `pick` with a place and its name. Each panel is one tab stop, with arrow keys inside. */
export function listenForValues(pick) {
  const choose = (value) => {
    const { name, slot, address } = value.dataset;
    value.closest(".body").focus({ preventScroll: true });
    if (name !== undefined) {
      pick({ name }, name);
    } else if (slot !== undefined) {
      pick({ slot: Number(slot) }, `slot ${slot}`);
    } else {
      pick({ address: Number(address) }, `address ${address}`);
    }
  };
  for (const id of ["registers", "stack", "calls", "memory", "disassembly"]) {
    const body = find(`#${id} .body`);
    body.tabIndex = 0;
    body.setAttribute("role", "group");
    body.setAttribute("aria-label", id[0].toUpperCase() + id.slice(1));
    body.addEventListener("click", ({ target }) => {
      if (target.closest(VALUES) && getSelection().isCollapsed) {
        choose(target.closest(VALUES));
      }
    });
    body.addEventListener("keydown", (event) => {
      const values = [...body.querySelectorAll(VALUES)];
      const at = values.indexOf(event.target);
      const row = id === "memory" && at >= 0 ? 8 : 1;
      const move = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
      if (event.key === "Enter" && at >= 0) {
        choose(event.target);
      } else if (move && values[at + move]) {
        event.preventDefault();
        values[at + move].tabIndex = -1;
        values[at + move].focus();
      }
    });
  }
}
