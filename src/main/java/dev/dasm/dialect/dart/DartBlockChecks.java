package dev.dasm.dialect.dart;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.Warnings;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.HashMap;
import java.util.Map;

/** Warns of a block from {@code ALLC} that is too small for a string, or is used after FREE. */
final class DartBlockChecks {
  private final DartSemantics semantics;
  private final Warnings warnings;

  /** The size of each {@code ALLC} so far that is given a constant. */
  private final Map<Span, Long> sizes = new HashMap<>();

  DartBlockChecks(DartSemantics semantics, Warnings warnings) {
    this.semantics = semantics;
    this.warnings = warnings;
  }

  void inspect(Instruction instruction, AbstractMachine m) {
    for (int i = 0; i < instruction.operands().size(); i++) {
      Operand operand = instruction.operand(i);
      DartShape shape = DartSemantics.shape(instruction, i);
      if (operand instanceof Operand.Indirect indirect) {
        checkFreed(semantics.value(indirect.address(), m), operand);
      } else if (shape != DartShape.VALUE
          && shape != DartShape.LABEL
          && instruction.opcode() != DartOpcode.FREE) {
        checkFreed(semantics.value(operand, m), operand);
      }
    }
    if (instruction.opcode() == DartOpcode.ALLC) {
      Content size = semantics.value(instruction.operand(1), m);
      if (size.isConstant()) {
        sizes.put(m.span(), size.value());
      }
    } else if (instruction.opcode() == DartOpcode.MOV
        && instruction.operand(1) instanceof Operand.Place string
        && string.section() == Section.DATA) {
      checkRoom(semantics.value(instruction.operand(0), m), string);
    }
  }

  private void checkFreed(Content address, Operand use) {
    if (address.is(Content.FREED_ADDRESS)) {
      Diagnostic warning =
          Warnings.warning(
              use.span(),
              "this uses a block that has been freed",
              "`FREE` a block after its last use: `ALLC` may give its cells out again");
      warnings.report(Warnings.noting(warning, address.source(), "it is freed here"));
    }
  }

  private void checkRoom(Content address, Operand.Place string) {
    Long size = sizes.get(address.source());
    // The closing 0 may lie in the unused cell that follows each block.
    if (address.is(Content.DATA_ADDRESS) && size != null && size + 1 < string.size()) {
      Diagnostic warning =
          Warnings.warning(
              string.span(),
              "this string needs %d cells, and the block has %d".formatted(string.size(), size),
              "allocate a cell for each character, and one for the closing 0");
      warnings.report(Warnings.noting(warning, address.source(), "the block is made here"));
    }
  }
}
