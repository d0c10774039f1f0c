package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Definition;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds one arm of an "if" that runs on into the other, and a routine that runs into the next. Both
 * are also idioms, so each warning needs a sign that it is not meant.
 */
final class FallThroughChecks {
  /** How the labels start at which the arms of an "if" meet. */
  private static final List<String> MEETING_NAMES =
      List.of(
          "done", "end", "skip", "next", "fin", "exit", "out", "after", "cont", "bye", "quit",
          "print", "show", "result");

  private static final Set<String> FAILURE_NAMES =
      Set.of("wrong", "fail", "failed", "bad", "error", "invalid", "miss", "lose", "notfound");

  /** How many of a routine's first instructions tell what it works on. */
  private static final int OPENING = 4;

  /** How far after the target of a jump the call is looked for. */
  private static final int MAX_LOOP_LENGTH = 16;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final Liveness lenient;
  private final Liveness strict;

  FallThroughChecks(FlowAnalysis analysis, Liveness lenient, Liveness strict) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.lenient = lenient;
    this.strict = strict;
  }

  /** Looks at the step from an instruction to a label after it. */
  void check(int index) {
    int next = graph.next(index);
    if (graph.effect(index) == Effect.JUMP && warnings.hasPlainLabels()) {
      checkJumpBack(index);
    }
    if (next == NONE
        || next == graph.size
        || !graph.targets.get(next)
        || !warnings.hasPlainLabels()) {
      return;
    }
    int call = graph.firstCall(next);
    if (call != NONE) {
      checkRoutine(index, call);
      return;
    }
    int test = graph.firstSource(next);
    boolean guarded = test > 0 && graph.effect(test - 1) == Effect.TEST_AND_JUMP;
    if (test < index
        && (graph.effect(test).isConditionalJump() || guarded)
        && !graph.effect(index).isConditionalJump()
        && (isOtherCase(index, next) || succeedsIntoFailure(test, index))
        && !EntryChecks.isMarkedAsFallThrough(program, index)) {
      boolean labelled = program.label(next) != null;
      warnings.report(
          noting(
              warning(
                  program.span(index),
                  "after this line the program goes on into the other case"
                      + (labelled ? ", at " + analysis.name(next) : ""),
                  (labelled ? "a label stops nothing: " : "") + "jump past the other case"),
              program.span(first(next)),
              "so this runs as well"));
    }
  }

  /** Finds a routine that ends by jumping back into the main part. To give up there is an idiom. */
  private void checkJumpBack(int jump) {
    int target = graph.target(jump);
    if (jump == 0
        || graph.inMain.get(jump)
        || !graph.inMain.get(target)
        || !graph.effect(jump - 1).isArithmetic()
        || footprints[jump - 1].writesUntracked) {
      return;
    }
    for (int call = Math.max(0, target - 1);
        call < Math.min(graph.size, target + MAX_LOOP_LENGTH) && graph.inMain.get(call);
        call++) {
      if (graph.effect(call) == Effect.CALL
          && graph.routine(graph.target(call)) == graph.routine(jump)
          && graph.target(call) <= jump) {
        warnings.report(
            noting(
                warning(
                    program.span(jump),
                    "this jumps back into the main part, so the call never returns",
                    "end a routine with " + warnings.words.ret()),
                program.span(call),
                "it is called here"));
        return;
      }
    }
  }

  /**
   * Whether two messages are cases of one row of tests, in which the case before them jumps past
   * both.
   */
  private boolean lacksBreak(int index, int label) {
    int start = index - (index > 0 && analysis.isImplied(index - 1) ? 1 : 0);
    int test = graph.firstSource(start);
    return start > 0
        && test != NONE
        && Math.abs(test - graph.firstSource(label)) <= 2
        && graph.effect(start - 1) == Effect.JUMP
        && graph.target(start - 1) == first(label) + 1
        && isMeeting(nameOf(first(label) + 1))
        && message(index).endsWith("\n")
        && message(first(label)).endsWith("\n");
  }

  /** The first instruction at a label, past the label's own line. */
  private int first(int label) {
    return analysis.isImplied(label) && label + 1 < graph.size ? label + 1 : label;
  }

  /**
   * Whether the code after a test ends in output or a call, and runs on into the test's failure.
   */
  private boolean succeedsIntoFailure(int test, int last) {
    if (last - test > 2 * OPENING
        || !FAILURE_NAMES.contains(nameOf(last + 1))
        || !(footprints[last].prints || graph.effect(last) == Effect.CALL)) {
      return false;
    }
    for (int index = test + 1; index < last; index++) {
      if (analysis.values.endsBlock(index)) {
        return false;
      }
    }
    for (int index = first(last + 1); index < graph.size; index++) {
      if (graph.effect(index) == graph.effect(last)) {
        return true;
      }
      if (analysis.values.endsBlock(index)) {
        break;
      }
    }
    return false;
  }

  private boolean isOtherCase(int index, int label) {
    int other = first(label);
    String name = nameOf(label);
    if (name.startsWith("else") || name.equals("otherwise")) {
      return graph.effect(index) == graph.effect(other);
    } else if (graph.effect(index) == Effect.COPY
        || (footprints[index].calculates && footprints[index].writes != 0)) {
      return graph.effect(other) == Effect.COPY
          && lenient.isUnread(index)
          && footprints[other].writes == footprints[index].writes;
    }
    // A label that nothing jumps to waits for the missing jump.
    int meeting = other + 1;
    while (meeting < other + OPENING
        && graph.effect(meeting) == Effect.OUTPUT
        && program.label(meeting) == null) {
      meeting++;
    }
    boolean awaited = program.label(meeting) != null && !graph.targets.get(meeting);
    if (awaited
        && isMeeting(nameOf(meeting))
        && !isMeeting(name)
        && footprints[index].prints
        && footprints[other].prints) {
      return true;
    }
    String message = message(index);
    String answer = message(other);
    if (message.isBlank() || answer.isBlank() || message.endsWith(" ")) {
      return false;
    }

    boolean chained = graph.targets.get(other + 1) && !message(first(other + 1)).isBlank();
    return (awaited && meeting == other + 1)
        || lacksBreak(index, label)
        || (!chained && isNamedFor(name, answer) && areAlternatives(message, answer));
  }

  /** Whether two messages differ in one word, as "x is odd" and "x is even" do, or by a "not". */
  private static boolean areAlternatives(String one, String other) {
    List<String> first =
        new ArrayList<>(List.of(one.toLowerCase(Locale.ROOT).strip().split("\\s+")));
    List<String> second =
        new ArrayList<>(List.of(other.toLowerCase(Locale.ROOT).strip().split("\\s+")));
    first.remove("not");
    second.remove("not");
    int length = first.size();
    first.removeAll(new HashSet<>(second));
    return length == second.size() && first.size() <= 1;
  }

  private static boolean isMeeting(String label) {
    for (String meeting : MEETING_NAMES) {
      if (label.startsWith(meeting) || label.endsWith(meeting)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNamedFor(String label, String message) {
    String stem = label.startsWith("is") ? label.substring(2) : label;
    return !isMeeting(label) && stem.length() > 1 && letters(message).contains(stem);
  }

  private String nameOf(int index) {
    Definition.Label label = program.label(index);
    return label == null ? "" : letters(label.name().substring(label.name().lastIndexOf('.') + 1));
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
  }

  /** The text that an instruction prints, if it prints only a string. */
  private String message(int index) {
    if (graph.effect(index) != Effect.OUTPUT || footprints[index].reads != 0) {
      return "";
    }
    List<Operand.Place> strings = program.get(index).data();
    return strings.isEmpty()
        ? ""
        : new String(program.code().text(strings.get(0)), StandardCharsets.UTF_8);
  }

  private void checkRoutine(int index, int call) {
    int second = index + 1;
    if (graph.inMain.get(index) || !graph.canReturn.get(second) || analysis.isImplied(index)) {
      return;
    }
    int start = index;
    while (start > 0 && graph.firstCall(start) == NONE) {
      start--;
    }
    if (!isSharedEnding(start, index) && !EntryChecks.isMarkedAsFallThrough(program, index)) {
      warnings.report(
          noting(
              warning(
                  program.span(index),
                  "%s does not return after this line, but falls into %s"
                      .formatted(analysis.name(start), analysis.name(second)),
                  "end it with %s; if this is meant, add the comment `falls through`"
                      .formatted(warnings.words.ret())),
              program.span(call),
              analysis.name(second) + " is called here"));
    }
  }

  /** Whether the routine from start to last prepares something for the one after it. */
  private boolean isSharedEnding(int start, int last) {
    int second = last + 1;
    long prepared = 0;
    int growth = 0;
    for (int index = start; index <= last; index++) {
      if (graph.target(index) == second) {
        return true;
      }
      boolean calls = graph.effect(index) == Effect.CALL;
      prepared |=
          calls
              ? analysis.routineWrites[graph.routine(graph.target(index))]
              : footprints[index].writes;
      growth += footprints[index].growth;
    }
    if (isLineEnd(first(second)) || (isSetApart(start) && !isSetApart(second))) {
      return true;
    }
    // Setting an argument prepares. Working on a register that the next routine works on is a job
    // of its own.
    Footprint ending = footprints[last];
    Instruction opening = program.get(first(second));
    boolean repeats = opening.span().text().equalsIgnoreCase(program.span(last).text());
    boolean rivals = false;
    for (int index = second; index < second + OPENING && !graph.effect(index).leaves(); index++) {
      rivals |=
          graph.effect(index).isArithmetic() && (footprints[index].writes & ending.writes) != 0;
    }
    rivals &= graph.effect(last).isArithmetic();
    if (!repeats && (rivals || isCalledInTurn(start, second))) {
      return false;
    }
    long read =
        strict.before(second)
            & (analysis.routineReads[graph.routine(second)] | AbstractMachine.FLAG_BIT);
    return growth > 0 || (prepared & read) != 0;
  }

  /**
   * Whether an empty line or a comment stands above a label. Such a label starts a routine of its
   * own.
   */
  private boolean isSetApart(int index) {
    Definition.Label label = program.label(index);
    if (label == null || label.span().line() == 1) {
      return false;
    }
    String above = label.span().file().lineText(label.span().line() - 1).strip();
    return above.isEmpty() || above.startsWith(";");
  }

  /** A caller that wants the second routine right after the first does not expect it twice. */
  private boolean isCalledInTurn(int first, int second) {
    for (int call = graph.firstCall(first); call != NONE; call = graph.nextSource(call)) {
      if (graph.effect(call) == Effect.CALL
          && graph.effect(call + 1) == Effect.CALL
          && graph.target(call + 1) == second) {
        return true;
      }
    }
    return false;
  }

  /** Whether a routine starts by printing no word and no register, as one that ends a line does. */
  private boolean isLineEnd(int first) {
    return graph.effect(first) == Effect.RETURN
        || (footprints[first].prints
            && footprints[first].reads == 0
            && footprints[first].slotsRead == 0
            && letters(message(first)).isEmpty());
  }
}
