package dev.dasm.dialect.dumdum;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Semantics;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Span;
import java.util.List;
import java.util.Objects;

/** DUMDUM for the flow analysis. Return addresses are on the stack, which has addresses too. */
final class DumdumSemantics extends Semantics {
  final DumdumVariables variables;
  private final boolean reversedCompare;

  /** Whether the program may keep numbers in a string, which is one way to lay out an array. */
  private boolean storesWords;

  DumdumSemantics(LinkedProgram program) {
    super(program);
    reversedCompare = program.code().image().options().containsKey(Dumdum.REVERSED_CMP);
    variables = new DumdumVariables(program);
    for (Instruction instruction : program.instructions()) {
      storesWords |=
          instruction.operands().size() == 3
              && instruction.operand(1) instanceof Operand.Sum
              && DumdumShape.bytes(instruction.operand(0)) > 1;
    }
  }

  /** The predefined function that an instruction calls, or the empty string. */
  static String function(Instruction instruction) {
    return instruction.opcode() == DumdumOpcode.CALL
            && instruction.operand(0) instanceof Operand.Keyword name
        ? name.word()
        : "";
  }

  @Override
  protected Effect effect(Instruction instruction) {
    return switch (function(instruction)) {
      case "" -> returns(instruction) ? Effect.RETURN : instruction.opcode().effect();
      case "PRNUM", "WRITE" -> Effect.OUTPUT;
      default -> Effect.OTHER;
    };
  }

  private static boolean returns(Instruction instruction) {
    return instruction.opcode() == DumdumOpcode.POP
        && !instruction.operands().isEmpty()
        && DumdumRegister.of(instruction.operand(0)) == DumdumRegister.RIP;
  }

  @Override
  protected boolean hidesControlFlow(Instruction instruction) {
    return !returns(instruction)
        && !instruction.opcode().effect().hasTarget()
        && namesCode(instruction.operands());
  }

  private static boolean namesCode(List<Operand> operands) {
    for (Operand signed : operands) {
      Operand operand = signed instanceof Operand.Negated negated ? negated.term() : signed;
      if (operand instanceof Operand.Sum pointer
          ? namesCode(pointer.terms())
          : operand.refersTo(Section.CODE)
              || (operand instanceof Operand.Register
                  && DumdumRegister.of(operand) == DumdumRegister.RIP)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected int register(Operand.Register operand) {
    return DumdumRegister.of(operand).slot;
  }

  @Override
  protected int implicitRegisters() {
    return DumdumRegister.RDX.slot + 1;
  }

  @Override
  protected void start(AbstractMachine m) {
    m.set(DumdumRegister.RBP.slot, Content.exactly(Content.STACK_ADDRESS, 0, Span.NONE));
    m.set(DumdumRegister.RTP.slot, Content.of(Content.DATA_ADDRESS, Span.NONE));
  }

  @Override
  protected int returnAddressBytes() {
    return Long.BYTES;
  }

  @Override
  protected boolean mayPointAtStack(Content address) {
    return address.mayBe(Content.STACK_ADDRESS);
  }

  @Override
  protected void execute(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = effect(instruction);
    switch (effect) {
      case PUSH -> m.push(value(operands.get(0), m));
      case RETURN -> m.pop();
      case POP -> {
        Content top = m.pop();
        if (!operands.isEmpty()) {
          assign(operands.get(0), top, m);
        }
      }
      case COPY -> move(instruction, m);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, BITWISE -> {
        boolean clears =
            (instruction.opcode() == DumdumOpcode.XOR || effect == Effect.SUBTRACT)
                && operands.get(1) instanceof Operand.Register
                && DumdumRegister.of(operands.get(0)) == DumdumRegister.of(operands.get(1));
        assign(
            operands.get(0),
            clears
                ? Content.number(0, m.span())
                : m.calculate(effect, value(operands.get(0), m), value(operands.get(1), m)),
            m);
      }
      case COMPARE -> {
        Content first = value(operands.get(0), m);
        Content second = value(operands.get(1), m);
        m.set(
            AbstractMachine.FLAG,
            reversedCompare ? m.compare(second, first) : m.compare(first, second));
      }
      case OUTPUT, OTHER -> call(function(instruction), m);
      default -> {}
    }
  }

  private static void call(String function, AbstractMachine m) {
    Content first = m.get(DumdumRegister.RAX.slot);
    if (function.equals("PRNUM")) {
      m.printNumber(first);
      return;
    }
    Content second = m.get(DumdumRegister.RBX.slot);
    m.useOutsideWorld();
    if (function.equals("OPEN")) {
      m.load(first, 0);
      if (second.isConstant() && second.value() < Long.SIZE) {
        for (int flag = 0; flag < second.value(); flag++) {
          m.pop();
        }
      } else {
        m.forgetStack();
      }
      m.set(DumdumRegister.RAX.slot, Content.of(Content.NUMBER, m.span()));
      return;
    }
    Content count = m.get(DumdumRegister.RCX.slot);
    if (function.equals("WRITE")) {
      m.load(second, 0);
      m.print();
    } else {
      m.store(second, 0, Content.UNKNOWN);
    }
    // Writing one byte leaves 1 in RAX, which is the descriptor of standard output.
    boolean one = function.equals("WRITE") && count.isConstant() && count.value() == 1;
    m.set(DumdumRegister.RAX.slot, Content.of(one ? Content.NUMBER : Content.BYTE_COUNT, m.span()));
  }

  private void move(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Operand dest = operands.get(operands.size() - 2);
    Operand source = operands.get(operands.size() - 1);
    Content content = value(source, m);
    if (source instanceof Operand.Sum && instruction.opcode() == DumdumOpcode.MOV) {
      int bytes = DumdumShape.bytes(operands.get(0));
      boolean text =
          bytes > 1
              && !storesWords
              && content.is(Content.STRING)
              && dest instanceof Operand.Register
              && DumdumRegister.of(dest).bits > Byte.SIZE;
      // A search may compare several characters at each place in a string.
      if (storesWords || !content.is(Content.STRING)) {
        noteIndexes(source, bytes, m);
      }
      content = m.load(content, bytes);
      content = text ? Content.of(Content.CHARACTERS, m.span()) : content;
    }
    if (dest instanceof Operand.Sum) {
      m.store(value(dest, m), DumdumShape.bytes(operands.get(0)), content);
      noteIndexes(dest, DumdumShape.bytes(operands.get(0)), m);
    } else {
      assign(dest, content, m);
    }
  }

  /** A register that is named several times scales itself. */
  private static void noteIndexes(Operand pointer, int bytes, AbstractMachine m) {
    long once = 0;
    long again = 0;
    for (Operand term : ((Operand.Sum) pointer).terms()) {
      long register = term instanceof Operand.Register ? 1L << DumdumRegister.of(term).slot : 0;
      again |= once & register;
      once |= register;
    }
    for (long rest = once & ~again; rest != 0; rest &= rest - 1) {
      m.indexBy(Long.numberOfTrailingZeros(rest), bytes);
    }
  }

  /** A register, a number, or the address that a pointer stands for. */
  Content value(Operand operand, AbstractMachine m) {
    Span span = operand.span();
    if (operand instanceof Operand.Register) {
      DumdumRegister register = DumdumRegister.of(operand);
      Content whole = register == DumdumRegister.RSP ? m.stackPointer(span) : m.get(register.slot);
      return register.bits == Long.SIZE ? whole : m.alias(whole, part(whole, register, span));
    } else if (operand instanceof Operand.Int number) {
      return Content.number(number.value(), span);
    } else if (operand instanceof Operand.Char character) {
      return Content.number(character.value(), span);
    } else if (operand instanceof Operand.Sum pointer) {
      return sum(pointer, m);
    }
    return operand instanceof Operand.Place place && place.section() == Section.DATA
        ? Content.exactly(
            variables.isText(place.offset()) ? Content.STRING : Content.DATA_ADDRESS,
            place.offset(),
            span)
        : Content.UNKNOWN;
  }

  private Content sum(Operand.Sum pointer, AbstractMachine m) {
    Content sum = null;
    for (Operand term : pointer.terms()) {
      Effect operation = term instanceof Operand.Negated ? Effect.SUBTRACT : Effect.ADD;
      Content addend = value(term instanceof Operand.Negated negated ? negated.term() : term, m);
      if (sum == null) {
        sum = operation == Effect.ADD ? addend : Content.UNKNOWN;
      } else {
        sum = sum.apply(operation, addend, pointer.span());
      }
    }
    return Objects.requireNonNull(sum);
  }

  /** What a part of a register reads as. Addresses fit in 32 bits. */
  private static Content part(Content whole, DumdumRegister part, Span span) {
    if (whole.isConstant() && !whole.is(Content.UNSET)) {
      int unused = Long.SIZE - part.bits;
      return Content.number(whole.value() >> part.shift << unused >> unused, whole.source());
    } else if (whole.is(Content.SMALL)) {
      return whole.exact() ? whole : whole.inexact();
    }
    return part.bits == Integer.SIZE
        ? whole.inexact()
        : Content.of(Content.NUMBER | Content.LARGE_NUMBER, span);
  }

  private static void assign(Operand dest, Content content, AbstractMachine m) {
    DumdumRegister register = DumdumRegister.of(dest);
    if (register == DumdumRegister.RSP) {
      m.setStackPointer(content);
    } else if (register.bits == Long.SIZE) {
      m.set(register.slot, content);
    } else {
      m.set(
          register.slot,
          m.alias(content, merged(m.get(register.slot), register, content, m.span())));
    }
  }

  /** A whole register after a write to a part, which leaves the rest alone. */
  private static Content merged(Content old, DumdumRegister part, Content content, Span span) {
    long mask = ((1L << part.bits) - 1) << part.shift;
    if (old.isConstant() && content.isConstant()) {
      return Content.number((old.value() & ~mask) | ((content.value() << part.shift) & mask), span);
    }
    boolean replaces = part.bits == Integer.SIZE;
    return Content.of(
        (replaces || old.is(Content.INTEGER)) && content.is(Content.INTEGER)
            ? Content.NUMBER | Content.LARGE_NUMBER
            : Content.ANY,
        span);
  }
}
