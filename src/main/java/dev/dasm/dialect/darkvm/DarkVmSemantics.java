package dev.dasm.dialect.darkvm;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Semantics;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** DarkVM for the flow analysis. Its variables are registers of which each call has its own. */
final class DarkVmSemantics extends Semantics {
  final DarkVmLayout layout;

  /** The scopes that have labels in them, which may read their variables. */
  private final Set<DarkVmLayout.Scope> enclosing = new HashSet<>();

  /** Is told the operands of each arithmetic instruction, in the last pass. */
  private @Nullable DarkVmWarnings observer;

  DarkVmSemantics(LinkedProgram program) {
    super(program);
    layout = new DarkVmLayout(program.instructions(), program.code().image().options());
    for (int index = 0; index < program.size(); index++) {
      if (program.get(index).opcode() == DarkVmOpcode.HEADER) {
        enclosing.add(layout.owner(index));
      }
    }
  }

  void reportTo(DarkVmWarnings warnings) {
    observer = warnings;
  }

  @Override
  protected int target(int index) {
    Instruction instruction = program.get(index);
    if (instruction.opcode() == DarkVmOpcode.HEADER) {
      return layout.owner(index + 1).end + 1;
    } else if (instruction.operand(0) instanceof Operand.Int distance) {
      int landing =
          layout.landing(index, layout.jumpBase(index, instruction.opcode()) + distance.value());
      return landing == DarkVmLayout.NOWHERE ? COMPUTED : landing;
    }
    return super.target(index);
  }

  @Override
  protected boolean isLocal(int register) {
    return true;
  }

  @Override
  protected void enter(int index, AbstractMachine m) {
    for (Operand parameter : program.get(index - 1).operands()) {
      m.set(((Operand.Register) parameter).number(), Content.UNKNOWN);
    }
  }

  @Override
  protected boolean returnEndsProgram() {
    return true;
  }

  @Override
  protected void execute(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    DarkVmOpcode opcode = (DarkVmOpcode) instruction.opcode();
    if (opcode.yieldsValue()) {
      evaluate(instruction, m);
    } else if (opcode == DarkVmOpcode.SET) {
      m.set(((Operand.Register) operands.get(0)).number(), value(operands.get(1), m));
    } else if (opcode == DarkVmOpcode.PUSH) {
      m.push(value(operands.get(0), m));
    } else if (opcode != DarkVmOpcode.HEADER) {
      if (opcode.effect() == Effect.TEST_AND_JUMP) {
        test(opcode == DarkVmOpcode.JMPT || opcode == DarkVmOpcode.RJMPT, m);
      } else if (opcode.effect() == Effect.OUTPUT) {
        m.print();
      } else if (opcode == DarkVmOpcode.CALL && enclosing.contains(layout.owner(m.index()))) {
        m.readAllRegisters();
      }
      for (Operand operand : operands) {
        value(operand, m);
      }
    }
  }

  private static void test(boolean jumpsIfTrue, AbstractMachine m) {
    Content top = m.peek(0);
    m.jumpIf(
        jumpsIfTrue ? Effect.JUMP_IF_NOT_EQUAL : Effect.JUMP_IF_EQUAL,
        top.exact() ? Content.number(top.value(), top.source()) : Content.UNKNOWN);
  }

  private Content value(Operand operand, AbstractMachine m) {
    Span span = operand.span();
    if (operand instanceof Operand.Nested nested) {
      return evaluate(nested.instruction(), m);
    } else if (operand instanceof Operand.Register variable) {
      return read(variable, m);
    } else if (operand instanceof Operand.Int number) {
      return Content.number(number.value(), span);
    } else if (operand instanceof Operand.Keyword truth) {
      return Content.exactly(Content.BOOLEAN, truth.word().equals("true") ? 1 : 0, span);
    }
    return Content.of(operand instanceof Operand.Real ? Content.FLOAT : Content.STRING, span);
  }

  private Content read(Operand.Register variable, AbstractMachine m) {
    Content own = m.get(variable.number());
    if (!own.mayBe(Content.UNSET)) {
      return own;
    }
    DarkVmLayout.Scope scope = layout.owner(m.index());
    boolean onlyOwn =
        scope.slots.containsKey(variable.number()) && scope.lookUp(variable.number()).size() == 1;
    if (observer != null && onlyOwn && own.is(Content.UNSET)) {
      observer.readsTooEarly(variable);
    }
    if (!onlyOwn) {
      m.readUntracked();
    }
    return m.alias(own, Content.of(Content.ANY, Span.NONE));
  }

  private Content evaluate(Instruction instruction, AbstractMachine m) {
    Effect effect = instruction.opcode().effect();
    if (effect == Effect.POP) {
      return m.pop();
    } else if (instruction.opcode() == DarkVmOpcode.PEEK) {
      return m.peek(0);
    }
    boolean calculates = effect.isArithmetic();
    Content first = calculates ? m.pop() : value(instruction.operand(0), m);
    Content second = calculates ? m.pop() : value(instruction.operand(1), m);
    if (observer != null) {
      observer.checkTypes(instruction, first, second);
    }
    return calculates
        ? calculate(instruction, first, second, m)
        : compare(instruction, first, second, m);
  }

  private Content calculate(
      Instruction instruction, Content top, Content second, AbstractMachine m) {
    if (top.is(Content.STRING) || second.is(Content.STRING)) {
      return Content.of(Content.STRING, instruction.span());
    }
    Effect effect = instruction.opcode().effect();
    boolean secondFirst =
        (effect == Effect.DIVIDE || effect == Effect.REMAINDER)
            && !program.code().image().options().containsKey(DarkVm.TOP_FIRST_DIV);
    Content result =
        secondFirst ? m.calculate(effect, second, top) : m.calculate(effect, top, second);
    boolean real =
        (top.kinds() | second.kinds()) != Content.ANY
            && (top.is(Content.FLOAT) || second.is(Content.FLOAT));
    return real && !top.mayBe(Content.STRING) && !second.mayBe(Content.STRING)
        ? Content.of(Content.FLOAT, instruction.span())
        : result;
  }

  private static Content compare(
      Instruction instruction, Content first, Content second, AbstractMachine m) {
    Effect holds =
        switch ((DarkVmOpcode) instruction.opcode()) {
          case LT -> Effect.JUMP_IF_LESS;
          case LTE -> Effect.JUMP_IF_LESS_OR_EQUAL;
          case GT -> Effect.JUMP_IF_GREATER;
          case GTE -> Effect.JUMP_IF_GREATER_OR_EQUAL;
          case EQ -> Effect.JUMP_IF_EQUAL;
          default -> Effect.JUMP_IF_NOT_EQUAL;
        };
    return m.test(holds, first, second, instruction.span());
  }
}
