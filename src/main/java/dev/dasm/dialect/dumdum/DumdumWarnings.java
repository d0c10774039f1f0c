package dev.dasm.dialect.dumdum;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.Warnings;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Vocabulary;

/** DUMDUM's own warnings: widths, pointers, and the registers that a predefined function takes. */
final class DumdumWarnings extends Warnings {
  /** How many instructions after a division may read its remainder. */
  private static final int MAX_DISTANCE = 4;

  private final DumdumSemantics semantics;

  /** The writes of a string that announces a value. */
  private final Set<Span> captions = new HashSet<>();

  /** The last division so far, or -1. */
  private int division = -1;

  /** Whether the program takes anything but return addresses from the stack. */
  private boolean readsStack;

  /** Whether it can put anything into memory but by a push. */
  private boolean writesMemory;

  DumdumWarnings(DumdumSemantics semantics, Diagnostics diagnostics) {
    super(
        semantics,
        new Vocabulary("`CALL`", "`POP RIP`", "`END`", "`CMP`", "`TAG MAIN`"),
        diagnostics);
    this.semantics = semantics;
    for (Instruction instruction : program.instructions()) {
      readsStack |=
          semantics.effect(instruction) == Effect.POP
              || DumdumSemantics.function(instruction).equals("OPEN");
      writesMemory |=
          DumdumSemantics.function(instruction).equals("READ")
              || (instruction.operands().size() == 3
                  && instruction.operand(1) instanceof Operand.Sum);
    }
    for (Operand.Register name : program.registers()) {
      readsStack |=
          DumdumRegister.of(name) == DumdumRegister.RSP
              || DumdumRegister.of(name) == DumdumRegister.RBP;
    }
  }

  @Override
  protected void inspect(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = instruction.opcode().effect();
    checkRemainder(instruction, m);
    String function = DumdumSemantics.function(instruction);
    if (function.equals("WRITE") || function.equals("READ")) {
      checkTransfer(function, m);
    } else if (function.equals("PRNUM")) {
      checkPrintedNumber(m);
    } else if (effect == Effect.COMPARE) {
      checkComparedPart(operands.get(0), operands.get(1));
      checkComparedPart(operands.get(1), operands.get(0));
      checkComparedText(semantics.value(operands.get(0), m), operands.get(1));
    } else if (operands.size() >= 2) {
      checkStoredWidth(operands);
    }
    if (operands.size() == 3 && operands.get(1) instanceof Operand.Sum dest) {
      Content bytes = Content.number(DumdumShape.bytes(operands.get(0)), m.span());
      Content address = semantics.value(dest, m);
      Content stored = semantics.value(operands.get(2), m);
      if (operands.get(2) instanceof Operand.Register
          && stored.is(Content.DATA_ADDRESS)
          && address.exact()
          && stored.writer() >= 0
          && program.get(stored.writer()).opcode().effect().isArithmetic()
          && stored.source().text().equals(address.source().text())) {
        report(addressAsNumber(stored, program.span(stored.writer())));
      } else if (address.is(Content.STRING)) {
        checkRoom(address, bytes, m.span(), "a character has one byte: store it with `MOV BYTE`");
      }
    }
    if (instruction.opcode() == DumdumOpcode.MOV) {
      for (Operand operand : operands) {
        if (operand instanceof Operand.Sum) {
          checkAddress(
              semantics.value(operand, m),
              operand.span(),
              "brackets read or write memory; take a variable's address with `LEA`, as in `LEA RBX [name]`");
        }
      }
    }
  }

  /** Finds a read of RDX for the remainder that x86 leaves there. */
  private void checkRemainder(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    boolean compares = instruction.opcode() == DumdumOpcode.CMP;
    Operand read = operands.isEmpty() ? null : operands.get(compares ? 0 : operands.size() - 1);
    Content rdx = m.get(DumdumRegister.RDX.slot);
    boolean cleared = rdx.isConstant() && rdx.value() == 0 && rdx.writer() < division;
    if (division >= 0
        && m.index() - division <= MAX_DISTANCE
        && cleared
        && instruction.opcode() != DumdumOpcode.POP
        && instruction.opcode() != DumdumOpcode.XOR
        && read instanceof Operand.Register
        && DumdumRegister.of(read).slot == DumdumRegister.RDX.slot) {
      report(
          noting(
              warning(
                  program.span(division),
                  "this leaves no remainder in RDX, as it would on x86",
                  "multiply the quotient by the divisor, and subtract that from the number"),
              read.span(),
              "RDX is still 0 here"));
    }
    division =
        instruction.opcode() == DumdumOpcode.DIV
            ? m.index()
            : instruction.opcode().effect().leaves() ? -1 : division;
  }

  /**
   * Finds a number that is pushed for {@code PRNUM}, or lost to the {@code WRITE} of its caption.
   */
  private void checkPrintedNumber(AbstractMachine m) {
    Instruction before = program.get(Math.max(0, m.index() - 1));
    if (before.opcode() == DumdumOpcode.PUSH
        && !readsStack
        && !before.operand(0).span().text().equalsIgnoreCase("RAX")) {
      warn(
          before.span(),
          "`PRNUM` prints RAX, and nothing takes this value off the stack",
          "put the number in RAX with `MOV`");
    }
    Content number = m.get(DumdumRegister.RAX.slot);
    if (number.is(Content.BYTE_COUNT) && captions.contains(number.source())) {
      report(
          noting(
              warning(
                  m.span(),
                  "this prints how many bytes the last `WRITE` wrote",
                  "`WRITE` leaves its result in RAX: put the number there after it"),
              number.source(),
              "this changes RAX"));
    }
  }

  private void checkStoredWidth(List<Operand> operands) {
    Operand dest = operands.get(operands.size() - 2);
    Operand value = operands.get(operands.size() - 1);
    if (!(value instanceof Operand.Int)) {
      return;
    }
    if (dest instanceof Operand.Sum) {
      checkWidth(
          value,
          DumdumShape.bytes(operands.get(0)),
          "a " + ((Operand.Keyword) operands.get(0)).word());
    } else {
      checkWidth(value, DumdumRegister.of(dest).bits / Byte.SIZE, "`" + dest.span().text() + "`");
    }
  }

  private void checkComparedPart(Operand register, Operand other) {
    if (!(register instanceof Operand.Register) || !(other instanceof Operand.Int number)) {
      return;
    }
    int unused = Long.SIZE - DumdumRegister.of(register).bits;
    long read = number.value() << unused >> unused;
    if (read != number.value()) {
      long least = Long.MIN_VALUE >> unused;
      warn(
          number.span(),
          "`%s` reads as %d to %d, so it never equals %s"
              .formatted(register.span().text(), least, -least - 1, number.span().text()),
          "a part of a register is read with its sign, so those bits read as " + read);
    }
  }

  private void checkComparedText(Content value, Operand other) {
    boolean oneByte =
        other instanceof Operand.Char
            || (other instanceof Operand.Int number && number.value() >>> Byte.SIZE == 0);
    if (value.is(Content.CHARACTERS) && oneByte) {
      report(
          noting(
              warning(
                  value.source(), "this loads several characters at once", "`MOV BYTE` loads one"),
              other.span(),
              "they are compared with one here"));
    }
  }

  /** Warns if some bytes run past their variable, into one that the program uses. */
  private void checkRoom(Content address, Content count, Span access, String help) {
    if (address.exact()
        && address.is(Content.STRING | Content.DATA_ADDRESS)
        && count.isConstant()) {
      Definition.Data next = semantics.variables.usedAfter(address.value(), count.value());
      if (next != null) {
        report(
            noting(
                warning(
                    access,
                    "these %d bytes run past their variable, into `%s`"
                        .formatted(count.value(), next.name()),
                    help),
                count.source(),
                "the count comes from here"));
      }
    }
  }

  /** Warns if some bytes run past the last variable, where the program stores nothing. */
  private void checkEndOfData(Content address, Content count, Span access, String help) {
    if (!writesMemory
        && address.exact()
        && address.is(Content.STRING)
        && count.isConstant()
        && semantics.variables.runsPastLast(address.value(), count.value())) {
      report(
          noting(
              warning(
                  access, "these " + count.value() + " bytes run past the end of the string", help),
              count.source(),
              "the count comes from here"));
    }
  }

  private void checkTransfer(String function, AbstractMachine m) {
    Content descriptor = m.get(DumdumRegister.RAX.slot);
    Content count = m.get(DumdumRegister.RCX.slot);
    String usage =
        "`" + function + "` takes a descriptor in RAX, an address in RBX and a count in RCX";
    if (descriptor.is(Content.BYTE_COUNT)) {
      report(
          noting(
              warning(
                  m.span(),
                  "this takes an earlier call's result, which is a count of bytes, for its descriptor",
                  "set RAX again before each `WRITE` or `READ`"),
              descriptor.source(),
              "this leaves its result in RAX"));
    } else if (descriptor.is(Content.ADDRESS) || count.is(Content.ADDRESS)) {
      Content address = count.is(Content.ADDRESS) ? count : descriptor;
      report(
          noting(
              warning(
                  m.span(),
                  (count.is(Content.ADDRESS) ? "RCX" : "RAX") + " holds an address here",
                  usage),
              address.source(),
              "the address comes from here"));
    } else if (count.is(Content.UNSET)) {
      Content other = m.get(DumdumRegister.RDX.slot);
      report(
          noting(
              warning(m.span(), "RCX is never set before, so this transfers 0 bytes", usage),
              other.source(),
              "this goes to RDX, which the call does not read"));
    } else {
      checkAddress(
          m.get(DumdumRegister.RBX.slot),
          m.span(),
          usage + "; take the address with `LEA RBX [name]`");
      Content address = m.get(DumdumRegister.RBX.slot);
      if (function.equals("WRITE")
          && address.exact()
          && address.is(Content.STRING)
          && semantics.variables.isCaption(address.value())) {
        captions.add(m.span());
      }
      if (function.equals("READ")) {
        checkRoom(
            address,
            count,
            m.span(),
            "read into the free memory at `RTP`, or give the variable a string that is long enough");
      } else if (semantics.variables.isString(address.value())
          && count.source().text().matches("[0-9]+")) {
        String help = "count the bytes of the string; `\\n` is one";
        checkRoom(address, count, m.span(), help);
        checkEndOfData(address, count, m.span(), help);
      }
    }
  }

  @Override
  protected void finish() {
    for (DumdumVariables.Variable variable : semantics.variables.all()) {
      if (variable.literal().text().startsWith("\"")) {
        checkOctalEscape(variable.literal(), "`\\e` is the escape character, and `\\n` a line end");
      }
    }
  }

  @Override
  protected Diagnostic addressAsNumber(Content address, Span use) {
    return addressAsNumber(
        address,
        use,
        "`LEA` takes an address; `MOV QWORD RAX [name]` loads a value, and `CALL WRITE` prints text");
  }
}
