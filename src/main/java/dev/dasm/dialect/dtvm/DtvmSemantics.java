package dev.dasm.dialect.dtvm;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Semantics;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import java.util.List;

/** DTVM for the flow analysis. The shape of an operand says whether it is read or written. */
final class DtvmSemantics extends Semantics {
  DtvmSemantics(LinkedProgram program) {
    super(program);
  }

  @Override
  protected void execute(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = instruction.opcode().effect();
    switch (effect) {
      case COPY -> m.set(last(instruction), value(operands.get(0), m));
      case PUSH -> m.push(value(operands.get(0), m));
      case POP -> m.set(last(instruction), m.pop());
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> {
        Content left = m.get(last(instruction));
        Content right =
            operands.size() == 1 ? Content.number(1, m.span()) : value(operands.get(0), m);
        Content result = m.calculate(effect, left, right);
        boolean real = left.is(Content.FLOAT) || right.is(Content.FLOAT);
        m.set(last(instruction), real ? Content.of(Content.FLOAT, m.span()) : result);
      }
      case COMPARE -> {
        Content left = value(operands.get(0), m);
        Content right =
            operands.size() == 1 ? Content.number(0, m.span()) : value(operands.get(1), m);
        m.set(AbstractMachine.FLAG, m.compare(left, right));
      }
      case OUTPUT -> {
        if (instruction.opcode() == DtvmOpcode.OFV) {
          m.printNumber(value(operands.get(0), m));
        } else {
          m.print();
        }
      }
      case OTHER -> read(instruction, m);
      default -> {}
    }
  }

  private static void read(Instruction instruction, AbstractMachine m) {
    m.useOutsideWorld();
    boolean real = instruction.opcode() == DtvmOpcode.IFV;
    m.set(last(instruction), Content.of(real ? Content.FLOAT : Content.NUMBER, m.span()));
  }

  /** The register that an instruction changes. */
  static int last(Instruction instruction) {
    return ((Operand.Register) instruction.operand(instruction.operands().size() - 1)).number();
  }

  static Content value(Operand operand, AbstractMachine m) {
    if (operand instanceof Operand.Register register) {
      return m.get(register.number());
    }
    return operand instanceof Operand.Int number
        ? Content.number(number.value(), number.span())
        : Content.of(Content.FLOAT, operand.span());
  }
}
