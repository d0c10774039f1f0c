package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Notation;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Disassembles DarkVM. */
final class DarkVmNotation extends Notation {
  private final DarkVmLayout layout;

  /** Whether its relative jumps count late, and one of them has an operand that is computed. */
  private final boolean needsLateJumps;

  DarkVmNotation(Code code) {
    super(code);
    layout = new DarkVmLayout(code);
    needsLateJumps =
        IntStream.range(0, code.size())
            .anyMatch(i -> isLateJump(i) && !(code.get(i).operand(0) instanceof Operand.Int));
  }

  @Override
  public String instruction(int index) {
    Instruction instruction = code.get(index);
    if (instruction.opcode() == DarkVmOpcode.HEADER) {
      StringBuilder header = new StringBuilder("@").append(label(index + 1));
      for (Operand parameter : instruction.operands()) {
        header.append(" #").append(operand(parameter));
      }
      return header.toString();
    }
    return instruction.opcode() == DarkVmOpcode.LONE
        ? operand(instruction.operand(0))
        : instruction(instruction);
  }

  @Override
  public String standalone(int index) {
    if (needsLateJumps || !isLateJump(index)) {
      return instruction(index);
    }
    Instruction jump = code.get(index);
    return jump.opcode().mnemonic() + " " + (((Operand.Int) jump.operand(0)).value() + 1);
  }

  @Override
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (needsLateJumps) {
      flags.addAll(List.of("--quirk", DarkVm.LATE_RJMP));
    }
    if (hasOption(DarkVm.TOP_FIRST_DIV)) {
      flags.addAll(List.of("--quirk", DarkVm.TOP_FIRST_DIV));
    }
    return flags;
  }

  @Override
  public int indentation(int index) {
    int depth = code.get(index).opcode() == DarkVmOpcode.END ? -1 : 0;
    for (DarkVmLayout.Scope in = layout.owner(index).parent; in != null; in = in.parent) {
      depth++;
    }
    return depth;
  }

  /** The token index, which is what jumps go by. */
  @Override
  public long address(int index) {
    return layout.firstToken(index);
  }

  private boolean isLateJump(int index) {
    return hasOption(DarkVm.LATE_RJMP)
        && ((DarkVmOpcode) code.get(index).opcode()).isRelativeJump();
  }

  @Override
  protected String operand(Operand operand) {
    if (operand instanceof Operand.Register variable) {
      return layout.name(variable.number());
    }
    if (operand instanceof Operand.Real real) {
      // Only a literal too large for a double is infinite.
      String digits = DarkVmNumbers.format(real.value()).replace("inf", "1" + "0".repeat(309));
      return digits.contains(".") ? digits : digits + ".0";
    }
    if (operand instanceof Operand.Place place && place.section() == Section.DATA) {
      String text = string(place);
      String quote = text.contains("\"") ? "'" : "\"";
      return quote + text + quote;
    }
    return super.operand(operand);
  }
}
