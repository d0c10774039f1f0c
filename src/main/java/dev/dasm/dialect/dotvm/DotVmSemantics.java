package dev.dasm.dialect.dotvm;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Semantics;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Form;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Dot-VM for the flow analysis. A bare register is an address, and {@code $sp} the top slot. */
final class DotVmSemantics extends Semantics {
  /** The jump that skips the next instruction, for each comparison of an {@code ifeq}. */
  private static final Map<String, Effect> SKIPS =
      Map.of(
          "eq", Effect.JUMP_IF_NOT_EQUAL,
          "ne", Effect.JUMP_IF_EQUAL,
          "lt", Effect.JUMP_IF_GREATER_OR_EQUAL,
          "le", Effect.JUMP_IF_GREATER,
          "gt", Effect.JUMP_IF_LESS_OR_EQUAL,
          "ge", Effect.JUMP_IF_LESS);

  /** Whether the program takes an address in a register, or in the stack, as a value. */
  private boolean exposesRegisters;

  private boolean exposesStack;

  /** Whether the program may store single bytes, or take them out of a larger value. */
  private boolean hasBytes;

  DotVmSemantics(LinkedProgram program) {
    super(program);
    for (Instruction instruction : program.instructions()) {
      hasBytes |=
          instruction.opcode() == DotVmOpcode.MOVN
              || instruction.opcode().effect() == Effect.BITWISE
              || instruction.opcode() == DotVmOpcode.MOD;
      for (int i = 0; i < instruction.operands().size(); i++) {
        if (i != destination(instruction)
            && instruction.operand(i) instanceof Operand.Register name) {
          exposesStack |= isStackPointer(name);
          exposesRegisters |= !isStackPointer(name);
        }
      }
    }
  }

  /** The index of the operand that an instruction stores to, or -1. */
  static int destination(Instruction instruction) {
    List<Form> forms = instruction.opcode().forms();
    return forms.get(forms.size() - 1).shapes().indexOf(DotVmShape.DEST);
  }

  static boolean isStackPointer(Operand operand) {
    return operand instanceof Operand.Register name && DotVmRegister.of(name) == DotVmRegister.SP;
  }

  @Override
  protected Effect effect(Instruction instruction) {
    boolean returns =
        instruction.opcode() == DotVmOpcode.JUMP
            && instruction.operand(0) instanceof Operand.Keyword;
    return returns
        ? Effect.RETURN
        : exits(instruction) ? Effect.HALT : instruction.opcode().effect();
  }

  private static boolean exits(Instruction instruction) {
    return instruction.opcode() == DotVmOpcode.SYSCALL
        && !instruction.operands().isEmpty()
        && instruction.operand(1) instanceof Operand.Int id
        && DotVmServices.exits(id.value());
  }

  @Override
  protected boolean mayHalt(Instruction instruction) {
    return instruction.opcode() == DotVmOpcode.SYSCALL
        && (instruction.operands().isEmpty() || !(instruction.operand(1) instanceof Operand.Int));
  }

  @Override
  protected int target(int index) {
    return program.get(index).opcode() == DotVmOpcode.IFEQ
        ? Math.min(index + 2, program.size())
        : super.target(index);
  }

  @Override
  protected int implicitRegisters() {
    return DotVmRegister.CELLS.size();
  }

  @Override
  protected void start(AbstractMachine m) {
    m.set(DotVmRegister.MEM.ordinal(), Content.of(Content.DATA_ADDRESS, Span.NONE));
  }

  @Override
  protected void end(AbstractMachine m) {
    // It is the exit status.
    m.get(DotVmRegister.REG.ordinal());
  }

  @Override
  protected boolean returnEndsProgram() {
    return true;
  }

  @Override
  protected boolean mayPointAtRegister(Content address) {
    return exposesRegisters && address.mayBe(Content.REGISTER_ADDRESS);
  }

  @Override
  protected boolean mayPointAtStack(Content address) {
    return exposesStack && address.mayBe(Content.STACK_ADDRESS);
  }

  @Override
  protected void execute(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = instruction.opcode().effect();
    switch (effect) {
      case PUSH, OUTPUT -> {
        for (Operand operand : operands) {
          if (effect == Effect.PUSH) {
            m.push(value(operand, m));
          } else if (operand instanceof Operand.Place) {
            m.print();
          } else {
            m.printNumber(value(operand, m));
          }
        }
      }
      case POP -> {
        Content top = m.pop();
        if (!operands.isEmpty()) {
          store(operands.get(0), top, m);
        }
      }
      case COPY -> move(instruction, m);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, BITWISE -> {
        Content left = givenOrPopped(instruction, 0, m);
        Content right =
            instruction.opcode() == DotVmOpcode.NOT
                ? Content.number(-1, m.span())
                : givenOrPopped(instruction, 1, m);
        m.push(m.calculate(effect, left, right));
      }
      case TEST_AND_JUMP ->
          m.jumpIf(
              Objects.requireNonNull(SKIPS.get(((Operand.Keyword) operands.get(0)).word())),
              m.compare(givenOrPopped(instruction, 1, m), givenOrPopped(instruction, 2, m)));
      case OTHER -> {
        if (instruction.opcode() == DotVmOpcode.SWAP) {
          swap(operands.isEmpty() ? Content.number(1, m.span()) : value(operands.get(0), m), m);
        } else {
          syscall(givenOrPopped(instruction, 0, m), givenOrPopped(instruction, 1, m), m);
        }
      }
      default -> {}
    }
  }

  private void move(Instruction instruction, AbstractMachine m) {
    Operand dest = instruction.operand(destination(instruction));
    Content content = value(instruction.operand(destination(instruction) + 1), m);
    if (instruction.opcode() == DotVmOpcode.MOVN) {
      // The rest of the destination stays.
      value(instruction.operand(0), m);
      if (dest instanceof Operand.Register) {
        load(dest, m);
      }
      content = Content.UNKNOWN;
    }
    store(dest, content, m);
  }

  private static void swap(Content distance, AbstractMachine m) {
    if (distance.isConstant() && distance.value() > 0 && distance.value() < Integer.MAX_VALUE) {
      Content top = m.peek(0);
      m.poke(0, m.peek((int) distance.value()));
      m.poke((int) distance.value(), top);
    } else {
      m.forgetStack();
    }
  }

  private void syscall(Content count, Content id, AbstractMachine m) {
    m.useOutsideWorld();
    boolean writes = id.isConstant() && id.value() == DotVmServices.WRITE;
    if (writes) {
      m.print();
    }
    if (count.isConstant() && count.value() <= DotVmServices.MAX_ARGUMENTS) {
      for (int i = 0; i < count.value(); i++) {
        Content argument = m.pop();
        if (writes) {
          m.load(argument, 0);
        } else {
          m.store(argument, 0, Content.UNKNOWN);
        }
      }
    } else {
      m.store(Content.UNKNOWN, 0, Content.UNKNOWN);
      m.forgetStack();
    }
    m.set(DotVmRegister.SYS.ordinal(), Content.of(Content.NUMBER, m.span()));
  }

  private Content givenOrPopped(Instruction instruction, int index, AbstractMachine m) {
    return index < instruction.operands().size() ? value(instruction.operand(index), m) : m.pop();
  }

  Content value(Operand operand, AbstractMachine m) {
    if (operand instanceof Operand.Int number) {
      return Content.number(number.value(), operand.span());
    } else if (operand instanceof Operand.Indirect indirect) {
      return load(indirect.address(), m);
    } else if (operand instanceof Operand.Place string) {
      return Content.exactly(Content.STRING, string.offset(), operand.span());
    } else if (isStackPointer(operand)) {
      m.readWholeStack();
      return Content.of(Content.STACK_ADDRESS, operand.span());
    }
    return Content.of(Content.REGISTER_ADDRESS, operand.span());
  }

  private Content load(Operand address, AbstractMachine m) {
    if (address instanceof Operand.Register name) {
      return isStackPointer(name) ? m.peek(0) : m.get(name.number());
    }
    noteIndex(address, m);
    return m.load(value(address, m), Long.BYTES);
  }

  private void store(Operand dest, Content content, AbstractMachine m) {
    if (isStackPointer(dest)) {
      m.poke(0, content);
    } else if (dest instanceof Operand.Register name) {
      m.set(name.number(), content);
    } else {
      noteIndex(dest, m);
      m.store(value(dest, m), Long.BYTES, content);
    }
  }

  /** In a program that handles no single bytes, each element has 8. */
  private void noteIndex(Operand address, AbstractMachine m) {
    if (!hasBytes
        && address instanceof Operand.Indirect load
        && load.address() instanceof Operand.Register name
        && !isStackPointer(name)) {
      m.indexBy(name.number(), Long.BYTES);
    }
  }
}
