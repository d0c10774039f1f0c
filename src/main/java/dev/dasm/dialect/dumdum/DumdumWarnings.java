package dev.dasm.dialect.dumdum;

import dev.dasm.dialect.BuildContext;
import dev.dasm.frontend.Warnings;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import java.util.Set;

/** Finds what is legal DUMDUM but almost surely wrong. */
final class DumdumWarnings {
  private static final Set<Opcode> LEAVING =
      Set.of(DumdumOpcode.JMP, DumdumOpcode.END, DumdumOpcode.EXIT);
  private static final Set<Opcode> TESTING =
      Set.of(
          DumdumOpcode.JE,
          DumdumOpcode.JNE,
          DumdumOpcode.JL,
          DumdumOpcode.JLE,
          DumdumOpcode.JG,
          DumdumOpcode.JGE);

  private DumdumWarnings() {}

  static void check(Assembly assembly, BuildContext context) {
    Warnings warnings = new Warnings(assembly, context.diagnostics());
    boolean compares = warnings.uses(DumdumOpcode.CMP);
    boolean computesJumps = false;
    for (Instruction instruction : warnings.instructions()) {
      if (instruction.opcode() == DumdumOpcode.DIV) {
        warnings.checkDivisor(instruction.operand(1));
      } else if (!compares && TESTING.contains(instruction.opcode())) {
        warnings.warn(
            instruction.span(),
            "this jump tests the flags, but nothing sets them",
            "unlike on x86, only `CMP` changes the flags: put one above the jump");
      }
      computesJumps |=
          !returns(instruction) && instruction.operands().stream().anyMatch(DumdumWarnings::hasRip);
    }
    if (!computesJumps) {

      warnings.checkReachable(
          each -> LEAVING.contains(each.opcode()) || returns(each), each -> false, "`TAG MAIN`");
    }
  }

  private static boolean returns(Instruction instruction) {
    return instruction.opcode() == DumdumOpcode.POP
        && instruction.operands().stream().anyMatch(DumdumWarnings::hasRip);
  }

  private static boolean hasRip(Operand operand) {
    return operand instanceof Operand.Sum pointer
        ? pointer.terms().stream().anyMatch(DumdumWarnings::hasRip)
        : operand instanceof Operand.Register && DumdumRegister.of(operand) == DumdumRegister.RIP;
  }
}
