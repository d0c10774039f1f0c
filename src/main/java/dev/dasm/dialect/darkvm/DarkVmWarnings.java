package dev.dasm.dialect.darkvm;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.Warnings;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is legal DarkVM but almost surely wrong. Nearly every text is legal here: a misspelt
 * instruction is a variable, and a miscounted jump is a number like any other.
 */
final class DarkVmWarnings extends Warnings {
  private final DarkVmSemantics semantics;
  private final List<Instruction> statements;
  private final DarkVmLayout layout;
  private final BitSet landings = new BitSet();

  /** The variables that have been warned of. */
  private final BitSet unset = new BitSet();

  /** The number of each variable. */
  private final Map<String, Integer> numbers = new HashMap<>();

  private boolean computesJumps;

  DarkVmWarnings(DarkVmSemantics semantics, Diagnostics diagnostics) {
    super(
        semantics,
        new Vocabulary("`call`", "`end`", "`end`", "a comparison", "`@main`"),
        diagnostics);
    this.semantics = semantics;
    this.statements = program.instructions();
    this.layout = semantics.layout;
    for (String name : program.assembly().variables()) {
      numbers.put(name, numbers.size());
    }
  }

  @Override
  protected boolean hasPlainLabels() {
    return false;
  }

  @Override
  protected void inspect(Instruction statement, AbstractMachine m) {
    // Only now are the values final.
    semantics.reportTo(this);
    int index = m.index();
    checkOperands(statement, layout.owner(index));
    checkQuotedName(index, m);
    if (opcode(index).isJump()) {
      checkJump(index);
    } else if (opcode(index) == DarkVmOpcode.LONE) {
      checkLoneValue(index);
    } else {
      checkResult(index);
    }
    if (opcode(index).effect() == Effect.TEST_AND_JUMP && m.holdsFewerThan(1)) {
      warn(
          statement.span(),
          "this tests the top of the stack, which is empty here",
          "push the condition first, as in `push lt a b`");
    }
  }

  void readsTooEarly(Operand.Register variable) {
    warn(
        variable.span(),
        "the variable `" + variable.span().text() + "` is read before it is set",
        "`set` it first; each call has its own variables, and sees only those of the labels around it");
  }

  /** Looks at the two values that an arithmetic instruction or a comparison works on. */
  void checkTypes(Instruction instruction, Content first, Content second) {
    String left = DarkVmTyping.name(first);
    String right = DarkVmTyping.name(second);
    String help = DarkVmTyping.helpForMisfit((DarkVmOpcode) instruction.opcode(), first, second);
    if (help != null) {
      Diagnostic warning =
          warning(
              instruction.span(),
              "this `%s` gets %s and %s".formatted(instruction.opcode().mnemonic(), left, right),
              help);
      report(
          noting(
              noting(warning, first.source(), left + " comes from here"),
              second.source(),
              right + " comes from here"));
    }
  }

  @Override
  protected String unusedResultHelp(Instruction instruction) {
    return "it stays on the stack, and no variable changes: store it with `set`, as in `set i add`";
  }

  @Override
  protected @Nullable Diagnostic unusedCopy(int index) {
    DarkVmLayout.Scope scope = layout.owner(index);
    Operand.Register variable = (Operand.Register) statements.get(index).operand(0);
    if (scope.lookUp(variable.number()).size() < 2) {
      return null;
    }
    return warning(
        variable.span(),
        "this sets the call's own `%s`, which nothing reads, and not the outer one"
            .formatted(variable.span().text()),
        "a label cannot change its caller's variables: `push` the value, and let the caller `set` it");
  }

  private DarkVmOpcode opcode(int index) {
    return (DarkVmOpcode) statements.get(index).opcode();
  }

  private void checkOperands(Instruction instruction, DarkVmLayout.Scope scope) {
    for (Operand operand : instruction.operands()) {
      if (operand instanceof Operand.Nested nested) {
        checkOperands(nested.instruction(), scope);
      } else if (operand.refersTo(Section.DATA)) {
        checkEscape(operand.span());
        checkPlaceholder(operand.span(), scope);
      } else if (operand instanceof Operand.Register variable
          && instruction.opcode() != DarkVmOpcode.HEADER
          && unset.cardinality() < BuildLimits.MAX_ERRORS
          && !unset.get(variable.number())
          && scope.lookUp(variable.number()).isEmpty()) {
        unset.set(variable.number());
        String name = variable.span().text();
        String message =
            instruction.opcode() == DarkVmOpcode.LONE
                ? "`%s` is no instruction, and no variable here"
                : "the variable `%s` is never set here";
        Diagnostic warning = Diagnostic.warning(variable.span(), message.formatted(name));
        List<String> names =
            scope.visible().stream()
                .flatMap(body -> body.slots.keySet().stream())
                .map(program.assembly().variables()::get)
                .toList();
        report(
            instruction.opcode().effect() != Effect.CALL
                    && instruction.opcode().effect().hasTarget()
                ? warning(
                    variable.span(),
                    "a jump takes a token index, and `" + name + "` is no variable",
                    DarkVmMistakes.labelHelp(name))
                : DarkVmMistakes.advise(warning, name, names));
      }
    }
  }

  /** Warns of a backslash and {@code n} or {@code t}, but not in what looks like a Windows path. */
  private void checkEscape(Span literal) {
    String text = literal.text();
    int at = Math.max(text.lastIndexOf("\\n"), text.lastIndexOf("\\t"));
    if ((at >= 0 && !text.contains(":\\")) || text.endsWith("\\n" + text.charAt(0))) {
      warn(
          literal.file().span(literal.start() + at, literal.start() + at + 2),
          "strings have no escapes, so this is a backslash and a letter",
          "`printn` ends a line, and a string may hold real tabs and line ends");
    }
  }

  private void checkPlaceholder(Span literal, DarkVmLayout.Scope scope) {
    String text = literal.text();
    int open = text.indexOf('{');
    int close = text.indexOf('}', open + 1);
    if (open >= 0
        && close > open
        && !scope.lookUp(numbers.getOrDefault(text.substring(open + 1, close), -1)).isEmpty()) {
      warn(
          literal.file().span(literal.start() + open, literal.start() + close + 1),
          "a string is printed as it stands, with no variable put in",
          "print the parts in turn, as in `print \"n is \" printn n`");
    }
  }

  /** Finds {@code print "sum: " printn "total"}, where the variable is meant. */
  private void checkQuotedName(int index, AbstractMachine m) {
    if (index == 0
        || opcode(index) != DarkVmOpcode.PRINTN
        || opcode(index - 1) != DarkVmOpcode.PRINT
        || !statements.get(index).operand(0).refersTo(Section.DATA)
        || !statements.get(index - 1).operand(0).refersTo(Section.DATA)) {
      return;
    }
    Span literal = statements.get(index).operand(0).span();
    String name = literal.text().substring(1, literal.text().length() - 1);
    Integer variable = numbers.get(name);
    if (variable != null
        && !m.get(variable).is(Content.UNSET | Content.BOOLEAN | Content.STRING)
        && layout.owner(index).slots.containsKey(variable)) {
      warn(
          literal,
          "this prints the word, not the value of the variable `" + name + "`",
          "a variable is written without quotes");
    }
  }

  /** A value by itself does nothing, unless it is the result of the program. */
  private void checkLoneValue(int index) {
    Span span = statements.get(index).span();
    Instruction before = statements.get(Math.max(0, index - 1));
    boolean follows =
        index > 0
            && before.opcode().isWritten()
            && before.opcode() != DarkVmOpcode.END
            && span.file().lineOf(before.span().end()) == span.line();
    if (follows
        && before.span().end() == span.start()
        && statements.get(index).operand(0) instanceof Operand.Real) {
      warn(
          span,
          "a number has one point, so this is a second number, which is dropped",
          "remove one point");
    } else if (follows && before.opcode() == DarkVmOpcode.CALL) {
      warn(
          span,
          "this value is dropped: the label has no parameter for it",
          "declare one after the label's name, as in `@name #value`");
    } else if (follows
        && (before.opcode().effect() == Effect.OUTPUT
            || before.opcode() == DarkVmOpcode.PUSH
            || before.opcode() == DarkVmOpcode.SET)) {
      String name = before.opcode().mnemonic();
      warn(
          span,
          "this value is dropped: `" + name + "` takes only one",
          "write one `" + name + "` for each value");
    }
  }

  private void checkJump(int index) {
    if (!(statements.get(index).operand(0) instanceof Operand.Int distance)) {
      computesJumps = true;
      return;
    }
    int base = layout.jumpBase(index, opcode(index));
    long token = base + distance.value();
    int landing = layout.landing(index, token);
    if (landing == DarkVmLayout.NOWHERE) {
      computesJumps = true;
      DarkVmLayout.Scope scope = layout.owner(index);
      int last = layout.firstToken(scope.parent == null ? statements.size() : scope.end);
      warn(
          distance.span(),
          "this jump goes to token " + token + ", which is outside its own body",
          "taking it is a fault; this body goes from token "
              + layout.firstToken(scope.body)
              + " to "
              + last
              + ", without the labels in it");
      return;
    }
    landings.set(landing);
    if (layout.firstToken(landing) != token) {
      report(
          Diagnostic.warning(
                  distance.span(),
                  "this jump goes to token " + token + ", in the middle of a statement")
              .withHelp(
                  "write %d to run that statement, or %d for what follows it, where the jump goes on now"
                      .formatted(
                          layout.firstToken(landing - 1) - base, layout.firstToken(landing) - base))
              .withNote(
                  statements.get(landing - 1).span(),
                  "the statement starts at token " + layout.firstToken(landing - 1)));
    }
  }

  /** The last statement's value is the program's result, so only an earlier one's is lost. */
  private void checkResult(int index) {
    DarkVmOpcode opcode = opcode(index);
    boolean last =
        index + 1 == statements.size()
            || opcode(index + 1) == DarkVmOpcode.HEADER
            || opcode(index + 1) == DarkVmOpcode.END;
    Instruction tail = statements.get(index);
    while (!tail.operands().isEmpty()
        && tail.operand(tail.operands().size() - 1) instanceof Operand.Nested nested) {
      tail = nested.instruction();
    }
    // A routine's last value is no result: nothing returns it.
    boolean isResult =
        last
            && (layout.owner(index) == layout.topLevel
                || layout.owner(index).body == program.code().image().entry());
    if (!last
        && tail.opcode().effect().isArithmetic()
        && opcode(index + 1) == DarkVmOpcode.LONE
        && program.span(index + 1).line() == tail.span().line()) {
      String name = tail.opcode().mnemonic();
      warn(
          tail.span(),
          "`" + name + "` takes no operands, so the values after it are dropped",
          "it takes its two values from the stack: push them first, as in `push 1 push 2 push "
              + name
              + "`");
    } else if (!isResult
        && opcode.yieldsValue()
        && opcode != DarkVmOpcode.POP
        && opcode != DarkVmOpcode.PEEK) {
      warn(
          statements.get(index).span(),
          "the value of this `" + opcode.mnemonic() + "` is dropped",
          "it is not pushed by itself: write `push` before it");
    }
  }

  @Override
  protected void finish() {
    boolean outside = false;
    for (int index = 0; index < statements.size(); index++) {
      if (opcode(index) == DarkVmOpcode.HEADER || opcode(index) == DarkVmOpcode.END) {
        continue;
      }
      Span span = statements.get(index).span();
      if (layout.owner(index) == layout.topLevel && !outside) {
        outside = true;
        if (program.assembly().entry() != null) {
          report(
              unreachable(
                  span, "with a `@main`, nothing outside the labels runs: move it into one"));
        }
      }
      boolean afterJump =
          index > 0
              && (opcode(index - 1) == DarkVmOpcode.JMP || opcode(index - 1) == DarkVmOpcode.RJMP);
      if (afterJump && !computesJumps && !landings.get(index) && !isSpare(index)) {
        report(
            unreachable(span, "no jump goes to its first token, " + layout.firstToken(index))
                .withNote(statements.get(index - 1).span(), "the program never goes on from here"));
      }
    }
    if (!outside && program.assembly().entry() == null && !statements.isEmpty()) {
      warn(
          misnamedEntry(),
          "nothing in this program ever runs",
          "name the label to start at `@main`, in lower case, or `call` one from outside all labels");
    }
  }

  /** The label that is named most like {@code main}, or else the first line. */
  private Span misnamedEntry() {
    for (int index = 0; index < statements.size(); index++) {
      if (opcode(index) == DarkVmOpcode.HEADER
          && program.span(index).text().matches("(?is)@_*(main|start)\\b.*")) {
        return program.span(index);
      }
    }
    return program.span(0);
  }

  /**
   * A spare jump is a harmless habit, and so are padding and a default result at the end of a
   * label.
   */
  private boolean isSpare(int index) {
    return opcode(index).isJump()
        || opcode(index) == DarkVmOpcode.VOID
        || (opcode(index) == DarkVmOpcode.PUSH
            && index + 1 < statements.size()
            && opcode(index + 1) == DarkVmOpcode.END);
  }
}
