// Shows in CodeMirror what dasm knows of a file: colours, problems, hints, hover and completion.

import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  selectedCompletionIndex,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { forEachDiagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, hoverTooltip } from "@codemirror/view";
import { element } from "../page/dom.js";
import { prose } from "./widgets.js";

/** Decorations that the worker replaces. Until it does, they move with the text. */
function decorationLayer() {
  const replace = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update: (set, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? set.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, set: (ranges) => replace.of(Decoration.set(ranges, true)) };
}

const colours = decorationLayer();
const hints = decorationLayer();

/** Text that is shown but is not in the file, such as a token's index in DarkVM. */
class Hint extends WidgetType {
  constructor(text, help) {
    super();
    this.text = text;
    this.help = help;
  }

  eq(other) {
    return other.text === this.text && other.help === this.help;
  }

  toDOM() {
    const hint = element("span", "hint");
    hint.dataset.text = this.text;
    hint.title = this.help;
    return hint;
  }
}

export function showColours(view, ranges) {
  const marks = ranges
    .filter(([from, to, style]) => from < to && style !== "other" && style !== "name")
    .map(([from, to, style]) => Decoration.mark({ class: style }).range(from, to));
  view.dispatch({ effects: colours.set(marks) });
}

export function showAnalysis(view, problems, fileHints) {
  const widgets = fileHints.map(({ at, text, help }) =>
    Decoration.widget({ widget: new Hint(text, help), side: -1 }).range(at),
  );
  view.dispatch(setDiagnostics(view.state, problems.map(diagnostic)), {
    effects: hints.set(widgets),
  });
}

function diagnostic({ from, to, severity, message, help, notes, fix }) {
  const paragraphs = () =>
    [message, ...notes, help].filter(Boolean).map((text) => element("p", "", ...prose(text)));
  const apply = (view, start, end) => {
    view.dispatch({ changes: { from: start, to: end, insert: fix.text } });
    view.focus();
  };
  return {
    from,
    to,
    severity,
    message,
    renderMessage: () => element("div", "explanation", ...paragraphs()),
    actions: fix ? [{ name: fix.title.replaceAll("`", ""), apply }] : [],
  };
}

/** Applies the first quick fix in the cursor's line. */
export function applyQuickFix(view) {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const fixes = [];
  forEachDiagnostic(view.state, ({ actions }, from, to) => {
    if (from <= line.to && to >= line.from) {
      fixes.push(...actions.map(({ apply }) => [apply, from, to]));
    }
  });
  const [apply, from, to] = fixes[0] ?? [];
  apply?.(view, from, to);
  return true;
}

/** Tab takes the first suggestion. Enter takes only one that was chosen, and else ends the line. */
export function acceptSuggestion(view) {
  if (completionStatus(view.state) !== "active") {
    return false;
  }
  view.dispatch({ effects: setSelectedCompletion(selectedCompletionIndex(view.state) ?? 0) });
  return acceptCompletion(view);
}

/** `ask` puts a question about the open file, and resolves to null if there is no answer. */
export function assistance(ask) {
  const hover = async (view, offset) => {
    const tooltip = await ask("hover", { offset });
    const paragraph = ({ text, isCode }) =>
      isCode ? element("pre", "", text) : element("p", "", ...prose(text));
    return (
      tooltip && {
        pos: tooltip.from,
        end: tooltip.to,
        create: () => ({
          dom: element("div", "explanation", ...tooltip.paragraphs.map(paragraph)),
        }),
      }
    );
  };
  const complete = async (context) => {
    const isWanted = context.explicit || context.matchBefore(/[\w@#$.]/);
    const suggestions = (isWanted && (await ask("complete", { offset: context.pos }))) || [];
    const option = ({ label, category, detail, help }) => ({
      label,
      detail: detail?.startsWith(label) ? detail.slice(label.length) : detail,
      type: category,
      info: help
        ? () => element("div", "explanation", element("p", "", ...prose(help)))
        : undefined,
    });
    return suggestions.length > 0
      ? { from: suggestions[0].from, options: suggestions.map(option), validFor: /^[@#$.]?\w+$/ }
      : null;
  };
  return [
    colours.field,
    hints.field,
    hoverTooltip(hover, { hideOnChange: true }),
    autocompletion({ override: [complete], selectOnOpen: false, icons: false }),
  ];
}
