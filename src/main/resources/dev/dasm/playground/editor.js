// The text box. One CodeMirror view shows each file in turn, and each file keeps its own undo
// history, cursor and breakpoints.

import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, tooltips } from "@codemirror/view";
import { counted, element, find } from "../page/dom.js";
import {
  acceptSuggestion,
  applyQuickFix,
  assistance,
  showAnalysis,
  showColours,
} from "./assist.js";
import { Refusal } from "./backend.js";
import { breakpointLines, debuggerMarks, markLines, toggleBreakpoint } from "./marks.js";
import { button, notify, prose } from "./widgets.js";

const INDENT = 4;

/** A line that is still being typed is seldom right, so problems wait for a pause. */
const ANALYSIS_DELAY_MS = 350;

/** A build that takes this long is given up when its text is edited. */
const STUCK_MS = 5000;

export class Editor {
  #backend;
  #workspace;
  #view = new EditorView({ parent: find("#editor") });
  #states = new WeakMap();
  #file;
  #places = [];
  #analysisTimer;
  #isColouring = false;

  /** True from arriving by Tab until any other key; null while the focus is elsewhere. */
  #passing = null;

  /** Called when a breakpoint is set or removed. */
  onBreakpoints = () => {};

  constructor(backend, workspace) {
    this.#backend = backend;
    this.#workspace = workspace;
    workspace.addEventListener("select", () => this.#showActiveFile());
    workspace.addEventListener("edit", () => this.#refresh(ANALYSIS_DELAY_MS));

    // Someone who is only tabbing through the page must not be caught here.
    const { contentDOM } = this.#view;
    contentDOM.addEventListener("keyup", ({ key }) => key === "Tab" && (this.#passing ??= true));
    contentDOM.addEventListener("blur", () => (this.#passing = null));
    contentDOM.addEventListener("mousedown", () => (this.#passing = false));
  }

  breakpoints() {
    return this.#workspace.files.flatMap((file) =>
      breakpointLines(this.#stateOf(file)).map((line) => ({ file: file.name, line })),
    );
  }

  /** Marks lines by `{ file, line, className }`, and brings the first into view if `follow`. */
  mark(places, follow) {
    this.#places = places;
    const here = places.find(({ file }) => file === this.#file.name);
    const target = here?.className === "previous" ? places[0] : (here ?? places[0]);
    if (follow && target) {
      this.#workspace.visit(target.file);
    }
    const effects = [markLines.of(places.filter(({ file }) => file === this.#file.name))];
    if (follow && target?.file === this.#file.name && target.line <= this.#view.state.doc.lines) {
      const { from } = this.#view.state.doc.line(target.line);
      const { top, bottom } = this.#view.lineBlockAt(from);
      const scroller = this.#view.scrollDOM;
      // Only the editor scrolls, and only near an edge, so text stands still through a loop.
      const margin = 2 * (bottom - top);
      if (
        top < scroller.scrollTop + margin ||
        bottom > scroller.scrollTop + scroller.clientHeight - margin
      ) {
        scroller.scrollTop = top - scroller.clientHeight / 2;
      }
    }
    this.#view.dispatch({ effects });
  }

  /** Puts the cursor at a line and a column, which count from 1. */
  goTo(name, line, column = 1) {
    if (this.#workspace.visit(name)) {
      const { doc } = this.#view.state;
      const { from, to } = doc.line(Math.min(line, doc.lines));
      this.#select(Math.min(to, from + column - 1));
    }
  }

  focus() {
    this.#view.focus();
  }

  async format() {
    const before = this.#view.state.doc;
    try {
      const { text } = await this.#backend.ask("format", this.#question());
      if (this.#view.state.doc === before) {
        this.#view.dispatch({ changes: smallestChanges(before.toString(), text) });
      }
    } catch (error) {
      notify(`The file was not formatted: ${error.message}.`);
    }
  }

  #select(anchor) {
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  #question() {
    return { project: this.#workspace.toRequest(), file: this.#file.name };
  }

  /** Resolves to null if the text has changed meanwhile, or if dasm could not answer. */
  async #ask(what, details) {
    const { doc } = this.#view.state;
    try {
      const reply = await this.#backend.ask(what, { ...this.#question(), ...details });
      return this.#view.state.doc === doc ? reply : null;
    } catch (error) {
      if (error.message && !(error instanceof Refusal)) {
        find("#problems").replaceChildren(`This file could not be checked: ${error.message}`);
      }
      return null;
    }
  }

  #showActiveFile() {
    if (this.#file !== this.#workspace.active) {
      if (this.#file) {
        this.#states.set(this.#file, this.#view.state);
      }
      const state = this.#stateOf(this.#workspace.active);
      this.#file = this.#workspace.active;
      this.#view.setState(state);
      this.#view.dispatch({ effects: EditorView.scrollIntoView(state.selection.main.head) });
      this.mark(this.#places, false);
    }
    this.#refresh(0);
  }

  #refresh(delay) {
    this.#backend.abandonAfter(STUCK_MS);
    this.#colour();
    clearTimeout(this.#analysisTimer);
    this.#analysisTimer = setTimeout(() => this.#analyse(), delay);
  }

  /** One request is out at a time, so fast typing builds no queue. */
  async #colour() {
    if (!this.#isColouring) {
      this.#isColouring = true;
      const { doc } = this.#view.state;
      const ranges = await this.#ask("colours");
      this.#isColouring = false;
      if (ranges) {
        showColours(this.#view, ranges);
      } else if (doc !== this.#view.state.doc) {
        this.#colour();
      }
    }
  }

  async #analyse() {
    const analysis = await this.#ask("analyse");
    if (analysis) {
      const own = analysis.problems.filter(({ file }) => file === this.#file.name);
      showAnalysis(this.#view, own, analysis.hints);
      this.#workspace.noteLanguage(analysis.language);
      this.#showProblems(analysis.problems);
    }
  }

  /** The bar under the text has the worst problem and its fix, for those who cannot hover. */
  #showProblems(problems) {
    const errors = problems.filter(({ severity }) => severity === "error");
    const worst = errors[0] ?? problems[0];
    const bar = find("#problems");
    bar.className = worst?.severity ?? "";
    if (!worst) {
      bar.replaceChildren(element("span", "", "No problems"));
      return;
    }
    const counts = [
      [errors.length, "error"],
      [problems.length - errors.length, "warning"],
    ].filter(([count]) => count > 0);
    const reveal = () =>
      this.#workspace.visit(worst.file) &&
      this.#select(Math.min(worst.from, this.#view.state.doc.length));
    const place = worst.file === this.#file.name ? "line " : `${worst.file}:`;
    const words = [`${place}${worst.line}: ${worst.message}`, !worst.fix && worst.help];
    bar.replaceChildren(
      element("strong", "", counts.map(([count, noun]) => counted(count, noun)).join(", ")),
      button("problem", prose(words.filter(Boolean).join("; ")), reveal),
    );
    if (worst.fix) {
      const fix = () => reveal() !== false && applyQuickFix(this.#view);
      bar.append(button("fix", prose(worst.fix.title), fix));
    }
  }

  #stateOf(file) {
    if (file === this.#file) {
      return this.#view.state;
    }
    if (!this.#states.has(file)) {
      this.#states.set(
        file,
        EditorState.create({ doc: file.text, extensions: this.#extensions(file) }),
      );
    }
    return this.#states.get(file);
  }

  #extensions(file) {
    const unlessPassing = (command) => (view) => !this.#passing && command(view);
    const breakHere = (view) => {
      const { from } = view.state.doc.lineAt(view.state.selection.main.head);
      view.dispatch({ effects: toggleBreakpoint.of(from) });
      return true;
    };
    const noteKey = ({ key }) => {
      this.#passing = ["Tab", "Shift"].includes(key) ? Boolean(this.#passing) : false;
      return false;
    };
    return [
      EditorView.contentAttributes.of({ "aria-label": "Program", class: "text" }),
      EditorState.languageData.of(() => [
        { commentTokens: { line: this.#workspace.language.lineComment } },
      ]),
      indentUnit.of(" ".repeat(INDENT)),
      EditorView.lineWrapping,
      debuggerMarks,
      history(),
      search({ top: true }),
      highlightSpecialChars(),
      highlightSelectionMatches(),
      tooltips({ parent: find("#tooltips") }),
      assistance((what, details) => this.#ask(what, details)),
      EditorView.domEventObservers({ keydown: noteKey }),
      keymap.of([
        {
          key: "Tab",
          run: unlessPassing((view) => acceptSuggestion(view) || indent(view)),
          shift: unlessPassing(indentLess),
        },
        { key: "F9", run: breakHere },
        { key: "F2", run: nextDiagnostic },
        { key: "Mod-.", run: applyQuickFix },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged) {
          this.#workspace.edit(file, { text: state.doc.toString() });
        } else if (
          transactions.some(({ effects }) => effects.some((e) => e.is(toggleBreakpoint)))
        ) {
          this.onBreakpoints();
        }
      }),
    ];
  }
}

/** Indents the selected lines, or else adds spaces up to the next tab stop. */
function indent(view) {
  const { empty, head } = view.state.selection.main;
  if (!empty) {
    return indentMore(view);
  }
  const column = head - view.state.doc.lineAt(head).from;
  view.dispatch(view.state.replaceSelection(" ".repeat(INDENT - (column % INDENT))));
  return true;
}

/**
 * The changes that turn one text into another. Formatting moves only white space and changes the
 * case of words, so each run of blanks and each word is replaced by its counterpart. That keeps
 * the cursor and the breakpoints where they are.
 */
function smallestChanges(before, after) {
  const changes = [];
  const blanksAt = (text, start) => {
    let end = start;
    while (/\s/.test(text.charAt(end))) {
      end++;
    }
    return text.slice(start, end);
  };
  let from = 0;
  let at = 0;
  while (from < before.length || at < after.length) {
    const [old, fresh] = [blanksAt(before, from), blanksAt(after, at)];
    const isBlank = old !== "" || fresh !== "";
    const [removed, insert] = isBlank ? [old, fresh] : [before.charAt(from), after.charAt(at)];
    if (removed !== insert) {
      changes.push({ from, to: from + removed.length, insert });
    }
    from += removed.length;
    at += insert.length;
  }
  return changes;
}
