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
import java.util.List;
import org.antlr.v4.runtime.Vocabulary;

/** DUMDUM's own warnings: widths, pointers, and the registers that a predefined function takes. */
final class DumdumWarnings extends Warnings {
  private final DumdumSemantics semantics;

  DumdumWarnings(DumdumSemantics semantics, Diagnostics diagnostics) {
    super(
        semantics,
        new Vocabulary("`CALL`", "`POP RIP`", "`END`", "`CMP`", "`TAG MAIN`"),
        diagnostics);
    this.semantics = semantics;
  }

  @Override
  protected void inspect(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = instruction.opcode().effect();
    String function = DumdumSemantics.function(instruction);
    if (function.equals("WRITE") || function.equals("READ")) {
      checkTransfer(function, m);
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
      if (address.is(Content.STRING)) {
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
      warn(m.span(), (count.is(Content.ADDRESS) ? "RCX" : "RAX") + " holds an address here", usage);
    } else if (count.is(Content.UNSET)) {
      warn(m.span(), "RCX is never set before, so this transfers 0 bytes", usage);
    } else {
      checkAddress(
          m.get(DumdumRegister.RBX.slot),
          m.span(),
          usage + "; take the address with `LEA RBX [name]`");
      Content address = m.get(DumdumRegister.RBX.slot);
      if (function.equals("READ")) {
        checkRoom(
            address,
            count,
            m.span(),
            "read into the free memory at `RTP`, or give the variable a string that is long enough");
      } else if (semantics.variables.isString(address.value())
          && count.source().text().matches("[0-9]+")) {
        checkRoom(address, count, m.span(), "count the bytes of the string; `\\n` is one");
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
