package dev.dasm.flow;

import dev.dasm.assembler.Code;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Item;
import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program's instructions with their names resolved, and with the span of each operand. */
public final class LinkedProgram {
  private final Assembly assembly;
  private final Code code;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Integer, Definition.Label> labels = new HashMap<>();
  private final List<Operand.Register> registers = new ArrayList<>();

  /** Takes the spans from an assembly, and the places from the code that was made of it. */
  public LinkedProgram(Assembly assembly, Code code) {
    this.assembly = assembly;
    this.code = code;
    for (List<Item> unit : assembly.units()) {
      for (Item item : unit) {
        if (item instanceof Instruction written) {
          instructions.add(isLinked(written) ? written : link(written, code.get(size())));
        } else if (item instanceof Definition.Label label) {
          labels.put(size(), label);
        }
      }
    }
  }

  /** Most instructions name nothing, and need neither decoding nor a copy. */
  private boolean isLinked(Instruction instruction) {
    for (Operand operand : instruction.operands()) {
      if (!(operand instanceof Operand.Int || named(operand) instanceof Operand.Register)) {
        return false;
      }
    }
    for (Operand operand : instruction.operands()) {
      noteRegister(operand);
    }
    return true;
  }

  private static Operand named(Operand operand) {
    return operand instanceof Operand.AddressOf address ? address.target() : operand;
  }

  private void noteRegister(Operand operand) {
    if (named(operand) instanceof Operand.Register register) {
      registers.add(register);
    }
  }

  private Instruction link(Instruction written, Instruction decoded) {
    return new Instruction(
        written.opcode(), link(written.operands(), decoded.operands()), written.span());
  }

  private List<Operand> link(List<Operand> written, List<Operand> decoded) {
    List<Operand> linked = new ArrayList<>(written.size());
    for (int i = 0; i < written.size(); i++) {
      linked.add(link(written.get(i), decoded.get(i)));
    }
    return linked;
  }

  private Operand link(Operand written, Operand decoded) {
    Span span = written.span();
    if (decoded instanceof Operand.Place place) {
      return new Operand.Place(place.section(), place.offset(), place.size(), span);
    } else if (written instanceof Operand.Name) {
      return decoded;
    } else if (written instanceof Operand.Indirect indirect) {
      return new Operand.Indirect(
          link(indirect.address(), ((Operand.Indirect) decoded).address()), span);
    } else if (written instanceof Operand.Negated negated) {
      return new Operand.Negated(link(negated.term(), ((Operand.Negated) decoded).term()), span);
    } else if (written instanceof Operand.Sum sum) {
      return new Operand.Sum(link(sum.terms(), ((Operand.Sum) decoded).terms()), span);
    } else if (written instanceof Operand.Nested nested) {
      return new Operand.Nested(
          link(nested.instruction(), ((Operand.Nested) decoded).instruction()));
    }
    noteRegister(written);
    return written;
  }

  public Assembly assembly() {
    return assembly;
  }

  public Code code() {
    return code;
  }

  public int size() {
    return instructions.size();
  }

  public Instruction get(int index) {
    return instructions.get(index);
  }

  public Span span(int index) {
    return instructions.get(index).span();
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  /** The last label that names an instruction, if any does. */
  public Definition.@Nullable Label label(int index) {
    return labels.get(index);
  }

  /** Every mention of a register, in the order of the source. */
  public List<Operand.Register> registers() {
    return registers;
  }
}
