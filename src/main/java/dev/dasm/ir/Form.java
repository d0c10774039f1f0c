package dev.dasm.ir;

import java.util.List;

/**
 * One list of operand shapes that an instruction accepts, such as a register and then a number.
 *
 * @param repeats whether the last shape may be given any number of times, from once
 */
public record Form(List<Shape> shapes, boolean repeats) {
  public static Form of(Shape... shapes) {
    return new Form(List.of(shapes), false);
  }

  public static Form repeating(Shape... shapes) {
    return new Form(List.of(shapes), true);
  }

  public boolean takes(int operands) {
    return operands == shapes.size() || (repeats && operands > shapes.size());
  }

  public Shape shape(int index) {
    return shapes.get(Math.min(index, shapes.size() - 1));
  }

  /** The index of the first operand that has the wrong shape, or -1. */
  public int firstMisfit(List<Operand> operands) {
    for (int i = 0; i < operands.size(); i++) {
      if (!shape(i).accepts(operands.get(i))) {
        return i;
      }
    }
    return -1;
  }
}
