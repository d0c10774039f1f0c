package dev.dasm.dialect.dart;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Semantics;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Span;
import java.util.List;

/** DART for the flow analysis. The free cells of the banks are its registers. */
final class DartSemantics extends Semantics {
  /** Whether the program ever comes by the address of a bank cell, but to store to it by name. */
  private boolean exposesRegisters;

  DartSemantics(LinkedProgram program) {
    super(program);
    for (Instruction instruction : program.instructions()) {
      for (int i = 0; i < instruction.operands().size(); i++) {
        Operand operand = direct(instruction.operand(i));
        boolean stores = shape(instruction, i) == DartShape.DEST && !storesString(instruction);
        exposesRegisters |=
            (operand instanceof Operand.AddressOf
                    && !stores
                    && instruction.opcode() != DartOpcode.CMP)
                || (operand instanceof Operand.Int number && isBankAddress(number.value()));
      }
    }
  }

  private static boolean isBankAddress(long number) {
    return DartBank.R.contains(number) || (number >= DartBank.ARG.base() && number < DartBank.CODE);
  }

  private static Operand direct(Operand operand) {
    return operand instanceof Operand.Indirect indirect ? indirect.address() : operand;
  }

  static DartShape shape(Instruction instruction, int operand) {
    return (DartShape) ((DartOpcode) instruction.opcode()).shapes().get(operand);
  }

  /** Whether it writes a row of cells from its destination on. */
  static boolean storesString(Instruction instruction) {
    return instruction.opcode() == DartOpcode.INS || instruction.opcode() == DartOpcode.FOPEN;
  }

  @Override
  protected boolean hidesControlFlow(Instruction instruction) {
    for (int i = 0; i < instruction.operands().size(); i++) {
      Operand operand = direct(instruction.operand(i));
      Operand named = operand instanceof Operand.AddressOf address ? address.target() : operand;
      if (named instanceof Operand.Register cell
          ? isControl(DartRegister.of(cell).bank())
          : named.refersTo(Section.CODE) && shape(instruction, i) != DartShape.LABEL) {
        return true;
      }
    }
    return false;
  }

  private static boolean isControl(DartBank bank) {
    return !bank.isFree() && bank != DartBank.XARG && bank != DartBank.XAC;
  }

  @Override
  protected boolean isLocal(int register) {
    return register == AbstractMachine.FLAG;
  }

  @Override
  protected boolean hasWordCells() {
    return true;
  }

  @Override
  protected boolean returnEndsProgram() {
    return true;
  }

  @Override
  protected boolean mayPointAtRegister(Content address) {
    return exposesRegisters
        && (address.mayBe(Content.REGISTER_ADDRESS)
            || (address.exact()
                ? isBankAddress(address.value())
                : address.mayBe(Content.LARGE_NUMBER)));
  }

  @Override
  protected boolean mayPointAtStack(Content address) {
    return address.mayBe(Content.SMALL);
  }

  @Override
  protected void execute(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = instruction.opcode().effect();
    switch (effect) {
      case COPY -> store(operands.get(0), value(operands.get(1), m), m);
      case PUSH -> m.push(value(operands.get(0), m));
      case POP -> store(operands.get(0), m.pop(), m);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, BITWISE -> {
        Content left =
            instruction.opcode() == DartOpcode.NOT
                ? Content.number(-1, m.span())
                : load(operands.get(0), m);
        store(operands.get(0), m.calculate(effect, left, value(operands.get(1), m)), m);
      }
      case COMPARE ->
          m.set(
              AbstractMachine.FLAG,
              m.compare(value(operands.get(0), m), value(operands.get(1), m)));
      case OUTPUT, OTHER -> useService(instruction, m);
      default -> {}
    }
  }

  private void useService(Instruction instruction, AbstractMachine m) {
    Opcode opcode = instruction.opcode();
    if (opcode == DartOpcode.PRINTD) {
      m.printNumber(value(instruction.operand(0), m));
      return;
    } else if (opcode == DartOpcode.PRINTC) {
      m.printCharacter(value(instruction.operand(0), m));
      return;
    }
    if (opcode.effect() == Effect.OUTPUT) {
      m.print();
    } else {
      m.useOutsideWorld();
    }
    for (int i = instruction.operands().size() - 1; i >= 0; i--) {
      Operand operand = instruction.operand(i);
      if (shape(instruction, i) == DartShape.VALUE) {
        value(operand, m);
      } else if (shape(instruction, i) != DartShape.DEST) {
        m.load(value(operand, m), 0);
      } else if (storesString(instruction)) {
        m.store(value(operand, m), 0, Content.of(Content.NUMBER, m.span()));
        if (opcode == DartOpcode.INS && operand instanceof Operand.AddressOf) {
          store(operand, Content.of(Content.CHARACTERS, m.span()), m);
        }
      } else {
        boolean allocates = opcode == DartOpcode.ALLC || opcode == DartOpcode.COMPILE;
        store(operand, Content.of(allocates ? Content.DATA_ADDRESS : Content.NUMBER, m.span()), m);
      }
    }
    if (opcode == DartOpcode.FREE
        && instruction.operand(0) instanceof Operand.Register cell
        && value(cell, m).is(Content.DATA_ADDRESS)) {
      m.set(cell.number(), Content.of(Content.FREED_ADDRESS, m.span()));
    }
  }

  Content value(Operand operand, AbstractMachine m) {
    Span span = operand.span();
    if (operand instanceof Operand.Register cell) {
      return DartRegister.of(cell).bank().isFree() ? m.get(cell.number()) : m.readUntracked();
    } else if (operand instanceof Operand.Int number) {
      return Content.number(number.value(), span);
    } else if (operand instanceof Operand.Char character) {
      return Content.number(character.value(), span);
    } else if (operand instanceof Operand.Indirect indirect) {
      return load(indirect.address(), m);
    } else if (operand instanceof Operand.AddressOf) {
      return Content.of(Content.REGISTER_ADDRESS, span);
    }
    return operand.refersTo(Section.DATA) ? Content.of(Content.STRING, span) : Content.UNKNOWN;
  }

  private Content load(Operand address, AbstractMachine m) {
    return address instanceof Operand.AddressOf named
        ? value(named.target(), m)
        : m.load(value(address, m), 1);
  }

  private void store(Operand dest, Content content, AbstractMachine m) {
    if (dest instanceof Operand.AddressOf named
        && named.target() instanceof Operand.Register cell) {
      if (DartRegister.of(cell).bank().isFree()) {
        m.set(cell.number(), content);
      } else {
        m.useOutsideWorld();
      }
    } else {
      m.store(value(dest, m), 1, content);
    }
  }
}
