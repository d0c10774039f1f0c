package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.BuildContext;
import dev.dasm.frontend.Warnings;
import dev.dasm.image.Image;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.BitSet;
import java.util.List;

/**
 * Finds what is legal DarkVM but almost surely wrong. Nearly every text is legal here: a misspelt
 * instruction is a variable, and a miscounted jump is a number like any other.
 */
final class DarkVmWarnings {
  private final Assembly assembly;
  private final Warnings warnings;
  private final List<Instruction> statements;
  private final DarkVmLayout layout;
  private final BitSet landings = new BitSet();

  /** The variables that have been warned of. */
  private final BitSet unset = new BitSet();

  private boolean computesJumps;

  private DarkVmWarnings(Assembly assembly, Code code, Diagnostics diagnostics) {
    this.assembly = assembly;
    this.warnings = new Warnings(assembly, diagnostics);
    this.statements = warnings.instructions();
    this.layout = new DarkVmLayout(code);
  }

  static void check(Assembly assembly, BuildContext context) {
    // Where a jump lands is known from the image. The build itself reports unknown labels.
    BuildContext trial = BuildContext.plain(context.options());
    Image image = trial.assemble(new DarkVm(), assembly);
    if (image != null) {
      new DarkVmWarnings(assembly, new Code(image, DarkVmOpcode.TABLE), context.diagnostics())
          .check();
    }
  }

  private void check() {
    for (int index = 0; index < statements.size(); index++) {
      checkVariables(statements.get(index), layout.owner(index));
      if (opcode(index).isJump()) {
        checkJump(index);
      } else {
        checkResult(index);
      }
    }
    checkReachable();
  }

  private DarkVmOpcode opcode(int index) {
    return (DarkVmOpcode) statements.get(index).opcode();
  }

  private void checkVariables(Instruction instruction, DarkVmLayout.Scope scope) {
    for (Operand operand : instruction.operands()) {
      if (operand instanceof Operand.Nested nested) {
        checkVariables(nested.instruction(), scope);
      } else if (operand instanceof Operand.Register variable
          && instruction.opcode() != DarkVmOpcode.HEADER
          && unset.cardinality() < BuildLimits.MAX_ERRORS
          && !unset.get(variable.number())
          && scope.lookUp(variable.number()).isEmpty()) {
        unset.set(variable.number());
        String name = layout.name(variable.number());
        String message =
            instruction.opcode() == DarkVmOpcode.LONE
                ? "`%s` is no instruction, and no variable here"
                : "the variable `%s` is never set here";
        Diagnostic warning = Diagnostic.warning(variable.span(), message.formatted(name));
        List<String> names =
            scope.visible().stream()
                .flatMap(body -> body.slots.keySet().stream())
                .map(layout::name)
                .toList();
        warnings.report(DarkVmMistakes.advise(warning, name, names));
      }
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
      warnings.warn(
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
      warnings.report(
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
    if (!last
        && opcode.yieldsValue()
        && opcode != DarkVmOpcode.POP
        && opcode != DarkVmOpcode.PEEK) {
      String name = opcode.mnemonic();
      boolean givenOperands =
          opcode(index + 1) == DarkVmOpcode.LONE && statements.get(index).operands().isEmpty();
      warnings.warn(
          statements.get(index).span(),
          "the value of this `" + name + "` is dropped",
          givenOperands
              ? "`"
                  + name
                  + "` takes its two values from the stack: push them, then write `push "
                  + name
                  + "`"
              : "it is not pushed by itself: write `push` before it");
    }
  }

  private void checkReachable() {
    boolean outside = false;
    for (int index = 0; index < statements.size(); index++) {
      if (opcode(index) == DarkVmOpcode.HEADER || opcode(index) == DarkVmOpcode.END) {
        continue;
      }
      Span span = statements.get(index).span();
      if (layout.owner(index) == layout.topLevel && !outside) {
        outside = true;
        if (assembly.entry() != null) {
          warnings.report(
              Warnings.unreachable(
                  span, "with a `@main`, nothing outside the labels runs: move it into one"));
        }
      }
      boolean afterJump =
          index > 0
              && (opcode(index - 1) == DarkVmOpcode.JMP || opcode(index - 1) == DarkVmOpcode.RJMP);
      if (afterJump && !computesJumps && !landings.get(index) && !opcode(index).isJump()) {
        warnings.report(
            Warnings.unreachable(
                    span, "no jump goes to its first token, " + layout.firstToken(index))
                .withNote(statements.get(index - 1).span(), "the program never goes on from here"));
      }
    }
    if (!outside && assembly.entry() == null && !statements.isEmpty()) {
      warnings.warn(
          statements.get(0).span(),
          "nothing in this program ever runs",
          "name the label to start at `@main`, in lower case, or `call` one from outside all labels");
    }
  }
}
