// Joins the run to the page: its buttons and keys, its input, and the places that show it.

import { counted, element, find, grouped } from "../page/dom.js";
import { Refusal } from "./backend.js";
import { Console } from "./console.js";
import { listenForValues, markedLines, showMachine } from "./machine.js";
import { showReference } from "./reference.js";
import { Runner } from "./runner.js";
import { notify, onClick } from "./widgets.js";

/** Steps a second, for each position of the slider. */
const SPEEDS = [1, 2, 4, 8, 15, 30, 120, 1000, 30_000, Infinity];

/** A run that is paused after this many steps may be in an endless loop. */
const LONG_RUN = 1_000_000;

export class Controls {
  #workspace;
  #editor;
  #tabs;
  #runner;
  #console;
  #isMoving = false;
  #isWaiting = false;
  #lastAction;

  constructor(backend, workspace, editor, tabs) {
    this.#workspace = workspace;
    this.#editor = editor;
    this.#tabs = tabs;
    const source = () => ({ project: workspace.toRequest(), breakpoints: editor.breakpoints() });
    this.#runner = new Runner(backend, source, this);
    this.#console = new Console(editor, this.#runner);

    workspace.addEventListener("edit", () => {
      this.#runner.invalidate();
      this.#console.markStale();
      this.#editor.mark([], false);
    });
    workspace.addEventListener("open", () => {
      this.#runner.invalidate(0);
      this.#console.clear();
      this.#editor.mark([], false);
      find("#address").value = "";
    });
    editor.onBreakpoints = () => this.#runner.ask("breakpoints", source());
    listenForValues((place, name) => this.#runner.goToChange(place, name));
    this.#listenToButtons();
    this.#listenToInput();
    this.#addAddressBox();
  }

  /** The machine before its first step, shown while the user edits. */
  preview(view) {
    showMachine(view);
    this.#editor.mark(
      markedLines(view)
        .slice(0, 1)
        .map((place) => ({ ...place, className: "entry" })),
      false,
    );
    this.#showButtons(view);
  }

  show(view) {
    if (view.likelyLanguage) {
      this.#switchLanguage(view.likelyLanguage);
      return;
    }
    showMachine(view);
    this.#console.show(view);
    if (this.#isMoving && view.reason === "arrived") {
      this.#console.setStatus("Running", "busy");
    }
    // At the end the text stays where the user left it, unless there is a fault to show.
    const follows = view.reason !== "unfinished" && (!view.ending || Boolean(view.ending.message));
    this.#editor.mark(markedLines(view), follows);
    this.#showButtons(view);
    if (this.#isWaiting) {
      find("#input").focus();
    }
  }

  moving(isMoving) {
    if (isMoving !== this.#isMoving) {
      const [from, to] = isMoving ? ["#run", "#pause"] : ["#pause", "#run"];
      const hadFocus = document.activeElement === find(from);
      this.#isMoving = isMoving;
      find(from).disabled = true;
      find(to).disabled = false;
      if (hadFocus) {
        find(to).focus();
      }
      if (!isMoving && find("#status").textContent === "Running") {
        this.#console.setStatus("Paused");
      }
    }
  }

  failed(error) {
    if (error instanceof Refusal) {
      notify(`${error.message}.`);
    } else if (error.message) {
      const text =
        `dasm: error: the browser stopped the program (${error.message})\n` +
        "  help: it may need more memory than a page gets; try `dasm run` on the command line";
      this.#console.add([{ severity: "error", text }]);
      this.#console.setStatus("Stopped", "bad");
    }
  }

  /** A program in another language was typed or pasted, so its file is renamed to match. */
  #switchLanguage(name) {
    const { main, languages } = this.#workspace;
    const { title, extensions } = languages.find((language) => language.name === name);
    const renamed = this.#tabs.freeName(main.name.replace(/\.[^.]*$/, extensions[0]));
    this.#workspace.edit(main, { name: renamed });
    notify(`This is a ${title} program, so its file is now ${renamed}.`);
    this.#lastAction();
  }

  #showButtons({ step = 0, ending, reason }) {
    this.#isWaiting = reason === "input";
    find("#typing").classList.toggle("waiting", this.#isWaiting);
    find("#step").setAttribute("aria-disabled", Boolean(ending));
    for (const id of ["#step-back", "#run-back"]) {
      find(id).setAttribute("aria-disabled", step === 0);
    }
    find("#explain").hidden = reason !== "paused" || step < LONG_RUN;
    this.#showUnread();
  }

  #showUnread() {
    const unread = this.#runner.unreadLines;
    const idle = unread > 0 ? `${counted(unread, "line")} not yet read` : "Input for the program";
    find("#input").placeholder = this.#isWaiting ? "Type a line, then press Enter" : idle;
  }

  #listenToButtons() {
    const runner = this.#runner;
    const action = (method, showsMachine) => () => {
      this.#lastAction = () => runner[method]();
      if (showsMachine) {
        showReference(false);
      }
      runner[method]();
    };
    const actions = {
      "#run": action("run"),
      "#pause": action("pause"),
      "#restart": action("restart"),
      "#run-back": action("runBack", true),
      "#step-back": action("stepBack", true),
      "#step": action("step", true),
      "#test": action("test"),
    };
    Object.entries(actions).forEach(([id, act]) => onClick(id, act));
    const shortcut = ({ key, ctrlKey, metaKey, shiftKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) {
        return shiftKey ? "#test" : this.#isMoving ? "#pause" : "#run";
      }
      return key === "F8" && (shiftKey ? "#step-back" : "#step");
    };
    const onKey = (event) => {
      if (shortcut(event) && !find("dialog[open]")) {
        event.preventDefault();
        event.stopPropagation();
        actions[shortcut(event)]();
      }
    };
    addEventListener("keydown", onKey, { capture: true });

    find("#timeline").addEventListener("input", ({ target }) => runner.goTo(target.valueAsNumber));
    const setSpeed = () => {
      runner.speed = SPEEDS[find("#speed").valueAsNumber];
      const words = runner.speed === Infinity ? "full speed" : `${grouped(runner.speed)} / s`;
      find("#speed-words").textContent = words;
      find("#speed").setAttribute("aria-valuetext", words);
    };
    find("#speed").addEventListener("input", setSpeed);
    setSpeed();
    onClick("#explain", async () => {
      find("#explain").hidden = true;
      this.#console.add((await runner.ask("explain").catch((error) => this.failed(error))) ?? []);
    });
  }

  #listenToInput() {
    const input = find("#input");
    const send = (what) => {
      input.value = "";
      this.#runner.type(what);
      this.#showUnread();
    };
    const end = () => send({ text: input.value, end: true });
    find("#typing").addEventListener("submit", (event) => {
      event.preventDefault();
      send({ text: `${input.value}\n` });
    });
    onClick("#end-input", end);
    input.addEventListener("keydown", (event) => {
      if (event.ctrlKey && event.key === "d") {
        event.preventDefault();
        end();
      }
    });
    // A text box would join the lines of a paste into one.
    input.addEventListener("paste", (event) => {
      const lines = event.clipboardData.getData("text").split(/\r\n?|\n/);
      if (lines.length > 1) {
        event.preventDefault();
        input.setRangeText(lines.shift());
        const rest = lines.pop();
        [input.value, ...lines].forEach((line) => send({ text: `${line}\n` }));
        input.value = rest;
      }
    });
  }

  #addAddressBox() {
    const box = element("input", "");
    Object.assign(box, { id: "address", placeholder: "go to an address", spellcheck: false });
    box.setAttribute("aria-label", "Memory address");
    find("#memory h2 small").before(box);
    box.addEventListener("change", async () => {
      const view = await this.#runner
        .ask("memory", { address: box.value })
        .catch((error) => this.failed(error));
      if (view) {
        showMachine(view);
        find("#memory .body").scrollTop = 0;
      }
    });
  }
}
