package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.darkvm.DarkVmLayout.Scope;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.Host;
import dev.dasm.machine.Launch;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.TaggedStack;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/** The DarkVM machine. {@link DarkVmFrames} tells how its variables come to be registers. */
final class DarkVmCore extends ImageCore {

  private static final int STACK_DEPTH = 0;
  private static final int FRAME_DEPTH = 1;
  static final int RESULT = 2;
  private static final int FIRST_VARIABLE = RESULT + Tagged.WORDS;

  private static final Tagged NOTHING = DarkVmType.UNSET.with(Value.ZERO);

  private final DarkVmLayout layout;
  private final DarkVmStrings strings;
  private final DarkVmOperators operators;
  private final boolean topFirstDivision;
  private final TaggedStack stack = new TaggedStack(this, STACK_DEPTH);

  private final DarkVmFrames frames;

  DarkVmCore(Dialect dialect, Code code, DarkVmLayout layout, Launch launch) {
    super(dialect, code, launch, register(layout.variableCount()));
    this.layout = layout;
    this.strings = new DarkVmStrings(code, layout.literals, launch);
    this.operators = new DarkVmOperators(strings);
    this.topFirstDivision = code.image().options().containsKey(DarkVm.TOP_FIRST_DIV);
    this.frames = new DarkVmFrames(FRAME_DEPTH, registers, layout, launch.memoryBytes());
    own(frames.words);
  }

  @Override
  public Decoded decode(int pc) {
    if (pc >= code.size()) {
      return Decoded.stepless(pc, m -> m.halt(0));
    }
    Instruction instruction = code.get(pc);
    return switch ((DarkVmOpcode) instruction.opcode()) {
      case HEADER -> Decoded.stepless(layout.owner(pc + 1).end + 1, m -> {});
      case END -> Decoded.stepless(code.size(), m -> frames.leave(m, layout.owner(pc)));
      default -> Decoded.step(pc + 1, m -> new Statement(m, pc).run(instruction));
    };
  }

  /** One run of one statement. */
  private final class Statement {
    private final MicroOps m;
    private final int pc;

    /** The values in hand, which a sweep of the strings must spare. */
    private final List<Tagged> held = new ArrayList<>();

    Statement(MicroOps m, int pc) {
      this.m = m;
      this.pc = pc;
    }

    void run(Instruction i) {
      DarkVmOpcode opcode = (DarkVmOpcode) i.opcode();
      Tagged result = NOTHING;
      switch (opcode) {
        case PUSH -> stack.push(m, value(i.operand(0)));
        case SET -> {
          int variable = ((Operand.Register) i.operand(0)).number();
          int slot = Objects.requireNonNull(layout.owner(pc).slots.get(variable));
          value(i.operand(1)).set(m, register(slot));
        }
        case PRINT -> print(value(i.operand(0)), 0);
        case PRINTN -> print(value(i.operand(0)), '\n');
        case JMP, RJMP -> jump(i, true);
        case JMPT, RJMPT -> jump(i, topIsTrue());
        case JMPF, RJMPF -> jump(i, !topIsTrue());
        case CALL -> call(i);
        case VOID, ANY -> {}
        case LONE -> result = value(i.operand(0));
        default -> result = evaluate(i);
      }
      result.set(m, RESULT);
    }

    private Tagged evaluate(Instruction i) {
      DarkVmOpcode opcode = (DarkVmOpcode) i.opcode();
      return switch (opcode) {
        case POP -> pop();
        case PEEK -> stack.isEmpty(m) ? DarkVmType.VOID.with(Value.ZERO) : stack.top(m);
        case ADD, SUB, MUL, DIV, MOD -> {
          Tagged top = pop();
          Tagged second = pop();
          boolean divides = opcode == DarkVmOpcode.DIV || opcode == DarkVmOpcode.MOD;
          yield divides && !topFirstDivision
              ? operators.arithmetic(m, opcode, second, top, this::sweep)
              : operators.arithmetic(m, opcode, top, second, this::sweep);
        }
        case EQ, NEQ -> {
          Relation equal = operators.equal(m, value(i.operand(0)), value(i.operand(1)));
          yield DarkVmType.BOOLEAN.with(
              m.flag(opcode == DarkVmOpcode.EQ ? equal : equal.negated()));
        }
        default -> operators.order(m, opcode, value(i.operand(0)), value(i.operand(1)));
      };
    }

    private Tagged value(Operand operand) {
      if (operand instanceof Operand.Int integer) {
        return DarkVmType.INT.with(Value.of(integer.value()));
      }
      if (operand instanceof Operand.Register variable) {
        return read(variable.number());
      }
      if (operand instanceof Operand.Nested nested) {
        return hold(evaluate(nested.instruction()));
      }
      if (operand instanceof Operand.Real real) {
        return DarkVmType.FLOAT.with(Value.ofDouble(real.value()));
      }
      return operand instanceof Operand.Keyword truth
          ? DarkVmType.BOOLEAN.with(Value.of(truth.word().equals("true") ? 1 : 0))
          : DarkVmType.STRING.with(Value.of(strings.literal((Operand.Place) operand)));
    }

    private Tagged read(int variable) {
      for (int slot : layout.owner(pc).lookUp(variable)) {
        Tagged value = Tagged.get(m, register(slot));
        if (!m.unlikely(value.tag().is(DarkVmType.UNSET.ordinal()))) {
          return value;
        }
      }
      m.interpretOnly();
      throw Stop.unsetVariable(
          layout.name(variable), DarkVmMistakes.unsetHelp(layout.name(variable), layout.names));
    }

    private Tagged pop() {
      return hold(stack.pop(m));
    }

    private boolean topIsTrue() {
      if (stack.isEmpty(m)) {
        throw Stop.fault(
            Stop.Category.EMPTY_STACK,
            "the stack is empty",
            "a conditional jump tests the top of the stack");
      }
      return m.branch(operators.truth(m, stack.top(m)));
    }

    private void jump(Instruction i, boolean taken) {
      Tagged index = value(i.operand(0));
      if (!taken) {
        return;
      }
      int base = layout.jumpBase(pc, i.opcode());
      if (i.operand(0) instanceof Operand.Int literal) {
        m.jump(landing(base + literal.value()));
      } else if (m.likely(index.tag().is(DarkVmType.INT.ordinal()))) {
        m.jump(m.compute((token, unused) -> landing(token), index.bits().plus(base), Value.ZERO));
      } else {
        throw Stop.fault(
            Stop.Category.WRONG_TYPE,
            "a jump needs an int, not " + operators.describe(m, index),
            null);
      }
    }

    private int landing(long token) {
      int landing = layout.landing(pc, token);
      if (landing != DarkVmLayout.NOWHERE) {
        return landing;
      }
      int tokens = layout.firstToken(code.size());
      throw token < 0 || token > tokens
          ? Stop.fault("cannot jump to token " + token + ": the program has " + tokens)
          : Stop.fault(
              "cannot jump to token " + token + ", which is in another body",
              "a jump stays in its own label; `call` runs another");
    }

    private void call(Instruction i) {
      Iterator<Operand> operands = i.operands().iterator();
      Scope callee = layout.owner(target(operands.next()));
      List<Tagged> values = new ArrayList<>();
      while (values.size() < callee.slots.size()) {
        values.add(operands.hasNext() ? value(operands.next()) : NOTHING);
      }
      frames.call(m, callee, values, pc + 1);
    }

    private void print(Tagged value, int suffix) {
      DarkVmType type = DarkVmType.of(m, value);
      LongBinaryOperator printer =
          type == DarkVmType.INT
              ? console::printNumber
              : (bits, end) -> {
                StringSlot text = strings.text(type, bits);
                host.write(Host.STDOUT, text.array(), 0, text.length());
                return end == 0 ? 0 : console.printByte(end);
              };
      m.perform(printer, value.bits(), Value.of(suffix));
    }

    private Tagged hold(Tagged value) {
      held.add(value);
      return value;
    }

    private void sweep() {
      BitSet live = new BitSet();
      for (Tagged value : held) {
        long[] words = {m.actual(value.tag()), m.actual(value.bits())};
        DarkVmStrings.mark(words, 0, words.length, live);
      }
      DarkVmStrings.mark(registers, RESULT, register(layout.variableCount()), live);
      DarkVmStrings.mark(stack.words().array(), 0, registers[STACK_DEPTH], live);
      DarkVmStrings.mark(frames.words.array(), 0, registers[FRAME_DEPTH], live);
      strings.sweep(live, registers.length + registers[STACK_DEPTH] + registers[FRAME_DEPTH]);
    }
  }

  static int register(int slot) {
    return FIRST_VARIABLE + slot * Tagged.WORDS;
  }

  @Override
  public Inspector inspector() {
    return new DarkVmInspector(this, code, layout, strings, stack, frames);
  }
}
