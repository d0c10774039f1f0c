package dev.dasm.dialect.dotvm;

import dev.dasm.dialect.BuildContext;
import dev.dasm.frontend.Warnings;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds what is legal Dot-VM but almost surely wrong. Mostly that is a {@code $} amiss. */
final class DotVmWarnings {
  private static final Set<DotVmRegister> FREE =
      EnumSet.of(DotVmRegister.REG, DotVmRegister.RAX, DotVmRegister.RCX);
  private static final Set<Opcode> SCALING =
      Set.of(DotVmOpcode.MUL, DotVmOpcode.DIV, DotVmOpcode.MOD);

  private final Warnings warnings;

  /** The registers whose address the program takes, which is the only way to set one. */
  private final Set<DotVmRegister> addressed = EnumSet.noneOf(DotVmRegister.class);

  private DotVmWarnings(Warnings warnings) {
    this.warnings = warnings;
  }

  static void check(Assembly assembly, BuildContext context) {
    new DotVmWarnings(new Warnings(assembly, context.diagnostics())).check();
  }

  private void check() {
    List<Instruction> instructions = warnings.instructions();
    for (Instruction instruction : instructions) {
      for (Operand operand : instruction.operands()) {
        if (operand instanceof Operand.Register register) {
          addressed.add(DotVmRegister.of(register));
        }
      }
    }
    for (int i = 0; i < instructions.size(); i++) {
      check(instructions.get(i));
      if (i > 0
          && instructions.get(i).opcode() == DotVmOpcode.LABEL_LINE
          && isGuard(instructions.get(i - 1))) {
        warnings.warn(
            instructions.get(i - 1).span(),
            "this `ifeq` can only skip the label after it",
            "a label's line is an instruction too: put the one to be skipped right after the `ifeq`");
      }
    }
    warnings.checkReachable(
        each -> each.opcode() == DotVmOpcode.JUMP, DotVmWarnings::isGuard, "`: main`");
  }

  private static boolean isGuard(Instruction instruction) {
    return instruction.opcode() == DotVmOpcode.IFEQ;
  }

  private void check(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    List<Operand> operands = instruction.operands();
    if ((opcode == DotVmOpcode.DIV || opcode == DotVmOpcode.MOD) && !operands.isEmpty()) {
      warnings.checkDivisor(operands.get(1));
    }
    boolean comparesNumber =
        isGuard(instruction) && operands.stream().anyMatch(Operand.Int.class::isInstance);
    if (comparesNumber || opcode == DotVmOpcode.PRINT || SCALING.contains(opcode)) {
      operands.forEach(this::checkValue);
    }
    int dest =
        opcode == DotVmOpcode.MOVN
            ? 1
            : opcode == DotVmOpcode.MOV || opcode == DotVmOpcode.POP ? 0 : -1;
    if (dest >= 0
        && dest < operands.size()
        && operands.get(dest) instanceof Operand.Indirect pointer
        && pointer.address() instanceof Operand.Register register
        && FREE.contains(DotVmRegister.of(register))
        && !addressed.contains(DotVmRegister.of(register))) {
      String name = DotVmRegister.of(register).spelling();
      warnings.report(
          Diagnostic.warning(
                  pointer.span(),
                  "this stores where `%1$s` points, but `%1$s` is never given an address"
                      .formatted(name))
              .suggesting(name)
              .withHelp("write `%1$s` without the `$` to change `%1$s` itself".formatted(name)));
    }
  }

  private void checkValue(Operand operand) {
    if (operand instanceof Operand.Register register && FREE.contains(DotVmRegister.of(register))) {
      String name = DotVmRegister.of(register).spelling();
      warnings.report(
          Diagnostic.warning(operand.span(), "this is the address of `" + name + "`, not its value")
              .suggesting("$" + name));
    }
  }
}
