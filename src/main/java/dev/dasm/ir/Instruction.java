package dev.dasm.ir;

import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;

/** An opcode of some dialect, with its operands. */
public record Instruction(Opcode opcode, List<Operand> operands, Span span) implements Item {
  public Instruction {
    operands = List.copyOf(operands);
  }

  public Operand operand(int index) {
    return operands.get(index);
  }

  /** The data that its operands name, however deep in them. */
  public List<Operand.Place> data() {
    List<Operand.Place> places = new ArrayList<>();
    operands.forEach(operand -> gatherData(operand, places));
    return places;
  }

  private static void gatherData(Operand operand, List<Operand.Place> places) {
    if (operand instanceof Operand.Place place && place.section() == Section.DATA) {
      places.add(place);
    } else if (operand instanceof Operand.Indirect indirect) {
      gatherData(indirect.address(), places);
    } else if (operand instanceof Operand.Negated negated) {
      gatherData(negated.term(), places);
    } else if (operand instanceof Operand.Sum sum) {
      sum.terms().forEach(term -> gatherData(term, places));
    } else if (operand instanceof Operand.Nested nested) {
      places.addAll(nested.instruction().data());
    }
  }
}
