package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The checks of how values are used. The machine calls them as each instruction runs. */
final class ValueChecks {
  /** The first control character that a program may well print. */
  private static final int BELL = 7;

  /** The instructions that print a register which nothing has set. */
  final List<Integer> unsetPrints = new ArrayList<>();

  /** For each call, the registers that nothing has set before it. */
  final Map<Integer, Long> unsetAtCalls = new HashMap<>();

  final StackChecks stack;
  private final FlowAnalysis analysis;
  private final AbstractMachine machine;
  private final Warnings warnings;

  ValueChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.machine = analysis.machine;
    this.warnings = analysis.warnings;
    this.stack = new StackChecks(analysis);
  }

  /** Looks at the state before an instruction. */
  void before(int index) {
    Effect effect = analysis.graph.effect(index);
    if (effect.readsFlag() && machine.registers[0].is(Content.UNSET)) {
      boolean own = (machine.locals & AbstractMachine.FLAG_BIT) != 0;
      warnings.warn(
          machine.span(),
          "no comparison comes before this conditional jump",
          "only %s sets what it tests%s: put one above the jump"
              .formatted(
                  warnings.words.compare(),
                  own && !analysis.graph.inRoutine.isEmpty()
                      ? ", and each call has its own flag"
                      : ""));
    } else if (effect.readsFlag()) {
      checkStaleFlag(index);
    }
    if (effect == Effect.CALL) {
      unsetAtCalls.put(index, machine.unsetRegisters());
    }
    stack.before(index, effect);
  }

  /** Finds a jump that is meant to test the arithmetic just above it, as it would on x86. */
  private void checkStaleFlag(int jump) {
    if (jump == 0
        || analysis.graph.targets.get(jump)
        || !analysis.graph.effect(jump - 1).isArithmetic()
        || analysis.graph.hidden) {
      return;
    }
    Content flag = machine.registers[0];
    Effect test = analysis.graph.effect(jump);
    boolean loops = analysis.graph.target(jump) < jump;

    if (flag.writer() != NONE
        && !hasOwnComparison(jump)
        && !isPending(flag.writer(), jump)
        && (loops || test == Effect.JUMP_IF_EQUAL || test == Effect.JUMP_IF_NOT_EQUAL)) {
      warnings.report(
          noting(
              warning(
                  machine.span(),
                  "this jump tests an earlier comparison, not the result of the line above it",
                  "arithmetic sets no flags here: put %s between the two"
                      .formatted(warnings.words.compare())),
              flag.source(),
              "that comparison is here"));
    }
  }

  /**
   * Whether a comparison is above a jump in its routine, and has no jump of its own right after it.
   */
  private boolean isPending(int comparison, int jump) {
    return comparison < jump
        && analysis.graph.routine(comparison) == analysis.graph.routine(jump)
        && !analysis.graph.effect(comparison + 1).readsFlag();
  }

  void calculates(Effect operation, Content left, Content right) {
    boolean divides = operation == Effect.DIVIDE || operation == Effect.REMAINDER;
    if (divides && right.isConstant() && right.value() == 0 && !isGuarded(right)) {
      reportZeroDivisor(right);
    } else if (operation == Effect.MULTIPLY
        && (left.is(Content.UNSET) || right.is(Content.UNSET))) {
      reportUnset(
          left.is(Content.UNSET) ? left : right,
          warning(
              machine.span(),
              "this multiplies by a register that is never set before, so the product is always 0",
              "a register starts at 0; set it first"));
    }
    if (divides || operation == Effect.MULTIPLY) {
      // The remainder of an address tells its alignment.
      usesAsNumber(
          left, operation == Effect.REMAINDER ? Content.REGISTER_ADDRESS : Content.ADDRESS);
      usesAsNumber(right, Content.ADDRESS);
      if (operation == Effect.MULTIPLY) {
        usesAsNumber(left, Content.CHARACTERS);
      }
    } else if (operation == Effect.ADD && left.is(Content.ADDRESS) && right.is(Content.ADDRESS)) {
      // Their mean is an address again, as in a binary search.
      usesAsNumber(left, Content.REGISTER_ADDRESS);
      usesAsNumber(right, Content.REGISTER_ADDRESS);
    }
    if ((operation == Effect.SUBTRACT || operation == Effect.ADD) && isOneDigit(right)) {
      usesAsNumber(right, Content.STRING);
    }
    boolean movesReturn =
        (operation == Effect.ADD || operation == Effect.SUBTRACT)
            && (!right.isConstant() || right.value() % Long.BYTES == 0);
    if (!movesReturn && operation != Effect.BITWISE) {
      usesAsNumber(left, Content.RETURN_ADDRESS);
    }
    if (operation == Effect.ADD && !left.isConstant() && !left.is(Content.UNSET)) {
      usesAsNumber(right, Content.RETURN_ADDRESS);
    }
  }

  /** Whether a value is a string such as {@code "0"}, where the character is meant. */
  private static boolean isOneDigit(Content value) {
    Span literal = value.source();
    return value.is(Content.STRING)
        && literal.end() - literal.start() == "'0'".length()
        && Character.isDigit(literal.text().charAt(1));
  }

  /** Whether a zero in a register may be tested before it divides. Tests are not followed. */
  private boolean isGuarded(Content zero) {
    Span source = zero.source();
    Span here = machine.span();
    boolean literal =
        source.file().equals(here.file())
            && source.start() >= here.start()
            && source.end() <= here.end();
    return !literal && analysis.graph.branches;
  }

  /** If the 0 of a register that is never set was copied here, the copy is the mistake. */
  private void reportUnset(Content zero, Diagnostic atUse) {
    int copy = zero.writer();
    boolean copied =
        zero.is(Content.UNSET)
            && copy != NONE
            && copy < machine.index
            && analysis.graph.effect(copy) == Effect.COPY
            && analysis.footprints[copy].reads != 0;
    warnings.report(
        copied ? noting(analysis.copiesUnset(copy), machine.span(), "the 0 is used here") : atUse);
  }

  private void reportZeroDivisor(Content zero) {
    reportUnset(
        zero,
        noting(
            warning(
                machine.span(),
                "this divides by zero",
                zero.is(Content.UNSET)
                    ? "the divisor is a register that is never set before, and it starts at 0"
                    : "the program will stop here with a fault"),
            zero.source(),
            "the 0 comes from here"));
  }

  void compares(Content left, Content right) {
    checkTestedDivisor(left, right);
    if (right.is(Content.SMALL)) {
      checkReturnAddress(left);
    }
    int misplaced = Content.REGISTER_ADDRESS | Content.RETURN_ADDRESS;
    // Comparing a pointer with 0 tests for null.
    if (right.is(Content.SMALL) && right.exact() && right.value() > 0) {
      usesAsNumber(left, misplaced | Content.STRING | Content.DATA_ADDRESS);
    } else if (right.is(Content.SMALL)
        && (left.writer() == NONE || !right.exact() || right.value() != 0)) {
      usesAsNumber(left, misplaced);
    } else if (left.is(Content.NUMBER)) {
      usesAsNumber(right, misplaced);
    }
  }

  /**
   * A divisor cannot be 0 once it has divided. To test it then means that the remainder is wanted.
   */
  private void checkTestedDivisor(Content left, Content right) {
    int index = machine.index;
    if (index == 0
        || analysis.graph.targets.get(index)
        || !right.isConstant()
        || right.value() != 0) {
      return;
    }
    Footprint before = analysis.footprints[index - 1];
    if (before.operation == Effect.REMAINDER
        && before.writes != 0
        && before.rightRegister != before.writes
        && before.rightRegister != 0
        && before.rightRegister == machine.origins.register(left)) {
      warnings.report(
          noting(
              warning(
                  analysis.program.span(index - 1),
                  "this leaves the remainder in %s, but the next line tests the divisor"
                      .formatted(machine.name(before.writes)),
                  warnings.unusedResultHelp(analysis.program.get(index - 1))),
              machine.span(),
              "a divisor is never 0 here"));
    }
  }

  /** Finds a loop that counts with the return address, which it loaded in place of an argument. */
  private void checkReturnAddress(Content value) {
    if (value.mayBe(Content.RETURN_ADDRESS)
        && !value.is(Content.RETURN_ADDRESS)
        && stack.loadsReturnAddress(value.writer())) {
      warnings.report(
          noting(
              stack.takesReturnAddress(value.source()),
              machine.span(),
              "it is used as a number here"));
    }
  }

  void printsCharacter(Content character) {
    usesAsNumber(character, Content.ADDRESS);
    boolean computed = character.writer() != NONE;
    if (computed && character.isConstant() && character.value() > 0 && character.value() < BELL) {
      warnings.warn(
          machine.span(),
          "this prints the character with the code " + character.value() + ", which is invisible",
          "print it as a number, or add `'0'` to make it a digit");
    }
  }

  void printsNumber(Content number) {
    int index = machine.index;
    boolean announced = index > 0 && analysis.graph.effect(index - 1) == Effect.OUTPUT;
    if (number.is(Content.ADDRESS | Content.RETURN_ADDRESS | Content.CHARACTERS)
        && !namesAddress(index)
        && !(announced && namesAddress(index - 1))) {
      usesAsNumber(number, ~Content.STACK_ADDRESS);
    }
    if (number.is(Content.UNSET)) {
      unsetPrints.add(machine.index);
    }
  }

  /** Whether the text or the comment of a line says that an address or a code is to be printed. */
  private boolean namesAddress(int index) {
    Span span = analysis.program.span(index);
    String line = span.file().lineText(span.line()).toLowerCase(Locale.ROOT);
    return line.contains("address")
        || line.contains("pointer")
        || line.contains(" at \"")
        || line.contains("code");
  }

  private void usesAsNumber(Content content, int wrongKinds) {
    // The free memory's address has no source. It is suspect only in a register that was given it.
    boolean hasSource =
        content.source().start() < content.source().end()
            || (content.is(Content.DATA_ADDRESS) && content.writer() != NONE);
    if (!content.is(wrongKinds) || !hasSource) {
      return;
    }
    Diagnostic warning;
    if (content.is(Content.RETURN_ADDRESS)) {
      warning = stack.takesReturnAddress(content.source());
    } else if (content.is(Content.CHARACTERS)) {
      warning =
          warning(
              content.source(),
              "this yields the codes of characters, not the number that they spell",
              "take one character at a time, subtract `'0'`, and add that to ten times the number so far");
    } else {
      warning = warnings.addressAsNumber(content, machine.span());
      if (content.source().start() == content.source().end()) {
        warning =
            noting(warning, analysis.program.span(content.writer()), "the address comes from here");
      }
    }
    warnings.report(noting(warning, machine.span(), "it is used as a number here"));
  }

  /** Whether a jump's block has a comparison that no jump on the same condition has tested yet. */
  private boolean hasOwnComparison(int jump) {
    int comparison = LoopExit.comparison(analysis, jump);
    return comparison != NONE
        && analysis.graph.effect(comparison + 1) != analysis.graph.effect(jump);
  }
}
