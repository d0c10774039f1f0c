package dev.dasm.syntax;

import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Shape;
import java.util.List;
import java.util.function.Predicate;

/**
 * What may be written at some point of a line.
 *
 * @param takesInstruction whether a mnemonic or a directive may
 * @param fits which operands may
 */
public record Slot(boolean takesInstruction, Predicate<Operand> fits) {
  public static final Slot STATEMENT = new Slot(true, operand -> false);
  public static final Slot ANY_OPERAND = new Slot(false, operand -> true);
  public static final Slot NOTHING = new Slot(false, operand -> false);

  /** An operand of an instruction, in any of its forms. */
  public static Slot of(Opcode opcode, int index) {
    List<Shape> shapes =
        opcode.forms().stream()
            .filter(form -> index < form.shapes().size() || form.repeats())
            .map(form -> form.shape(index))
            .toList();
    return new Slot(false, operand -> shapes.stream().anyMatch(shape -> shape.accepts(operand)));
  }
}
