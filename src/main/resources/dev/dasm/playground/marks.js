// The debugger's marks in the editor: breakpoints in the gutter, and the lines where the machine is.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  GutterMarker,
  gutter,
  gutterLineClass,
  lineNumbers,
} from "@codemirror/view";

class ClassMarker extends GutterMarker {
  constructor(className) {
    super();
    this.elementClass = className;
  }

  eq(other) {
    return other.elementClass === this.elementClass;
  }
}

const BREAKPOINT = new ClassMarker("breakpoint");

/** Takes the start of a line. */
export const toggleBreakpoint = StateEffect.define();

/** Takes a list of `{ line, className }`. */
export const markLines = StateEffect.define();

/** The start of each line that has a breakpoint. */
const breakpoints = StateField.define({
  create: () => [],
  update(starts, { changes, effects, newDoc, docChanged }) {
    if (!docChanged && !effects.some((effect) => effect.is(toggleBreakpoint))) {
      return starts;
    }
    const moved = new Set(starts.map((start) => newDoc.lineAt(changes.mapPos(start, 1)).from));
    for (const { value } of effects.filter((effect) => effect.is(toggleBreakpoint))) {
      if (!moved.delete(value)) {
        moved.add(value);
      }
    }
    return [...moved];
  },
});

const markedLines = StateField.define({
  create: () => [],
  update(marks, { effects, docChanged, newDoc }) {
    const fresh = effects.findLast((effect) => effect.is(markLines))?.value;
    return (
      fresh
        ?.filter(({ line }) => line <= newDoc.lines)
        .map(({ line, className }) => ({ at: newDoc.line(line).from, className })) ??
      (docChanged ? [] : marks)
    );
  },
  provide(field) {
    const ranges = (make) => (marks) =>
      RangeSet.of(
        marks.map(({ at, className }) => make(className).range(at)),
        true,
      );
    return [
      EditorView.decorations.from(
        field,
        ranges((className) => Decoration.line({ class: className })),
      ),
      gutterLineClass.from(
        field,
        ranges((className) => new ClassMarker(className)),
      ),
    ];
  },
});

export function breakpointLines(state) {
  return state.field(breakpoints).map((start) => state.doc.lineAt(start).number);
}

const domEventHandlers = {
  mousedown(view, line) {
    view.dispatch({ effects: toggleBreakpoint.of(line.from) });
    return true;
  },
};

export const debuggerMarks = [
  breakpoints,
  markedLines,
  gutter({
    class: "cm-breakpoints",
    renderEmptyElements: true,
    markers: ({ state }) =>
      RangeSet.of(
        state.field(breakpoints).map((start) => BREAKPOINT.range(start)),
        true,
      ),
    domEventHandlers,
  }),
  lineNumbers({ domEventHandlers }),
];
