package dev.dasm.dialect.dtvm;

import dev.dasm.dialect.BuildContext;
import dev.dasm.frontend.Warnings;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds what is legal DTVM but almost surely wrong. */
final class DtvmWarnings {
  private static final Set<Opcode> LEAVING =
      Set.of(DtvmOpcode.JMP, DtvmOpcode.RET, DtvmOpcode.HALT);
  private static final Set<Opcode> TESTING = Set.of(DtvmOpcode.JEQ, DtvmOpcode.JLT, DtvmOpcode.JGT);
  private static final Set<Opcode> ARITHMETIC =
      Set.of(DtvmOpcode.ADD, DtvmOpcode.SUB, DtvmOpcode.MUL, DtvmOpcode.DIV, DtvmOpcode.MOD);

  private DtvmWarnings() {}

  static void check(Assembly assembly, BuildContext context) {
    Warnings warnings = new Warnings(assembly, context.diagnostics());
    boolean compares = warnings.uses(DtvmOpcode.CMP) || warnings.uses(DtvmOpcode.CMPZ);
    Set<Integer> written = written(warnings.instructions());
    for (Instruction instruction : warnings.instructions()) {
      if (!compares && TESTING.contains(instruction.opcode())) {
        warnings.warn(
            instruction.span(),
            "this jump is never taken, since nothing is compared",
            "put a `cmp` or a `cmpz` above it");
      }
      if (ARITHMETIC.contains(instruction.opcode())
          && instruction.operand(0) instanceof Operand.Register source
          && !written.contains(source.number())) {
        warnings.warn(
            source.span(),
            "register " + source.number() + " is never set, so it is always 0",
            "a number here names a register; load a value into one with `cil` or `cfl`");
      }
    }
    String entry =
        assembly.entry() == null ? "its first line" : "`" + assembly.entry().name() + "`";
    warnings.checkReachable(each -> LEAVING.contains(each.opcode()), each -> false, entry);
  }

  private static Set<Integer> written(List<Instruction> instructions) {
    Set<Integer> written = new HashSet<>();
    for (Instruction instruction : instructions) {
      Opcode opcode = instruction.opcode();
      boolean counts = opcode == DtvmOpcode.INC || opcode == DtvmOpcode.DEC;
      int dest = counts ? 0 : opcode.forms().get(0).shapes().indexOf(DtvmShape.DEST);
      if (dest >= 0) {
        written.add(((Operand.Register) instruction.operand(dest)).number());
      }
    }
    return written;
  }
}
