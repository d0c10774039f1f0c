package dev.dasm.dialect.dart;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.Warnings;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Vocabulary;

/**
 * DART's own warnings, mostly of an {@code @} amiss. Any number is an address here, so a small one
 * is a mistake only if the program writes low cells and never reads them, or the reverse.
 */
final class DartWarnings extends Warnings {
  private final DartSemantics semantics;
  private final DartBlockChecks blockChecks;
  private final List<Diagnostic> lowReads = new ArrayList<>();
  private final List<Diagnostic> lowWrites = new ArrayList<>();
  private boolean mayReadLowCells;

  /** Arithmetic and pops, which change a low cell less often than a {@code MOV} fills one. */
  private final List<Diagnostic> lowUpdates = new ArrayList<>();

  private boolean mayReadAnyCell;
  private boolean mayWriteLowCells;
  private boolean pushes;

  /** Text can be built on the stack, which starts at address 0. */
  private boolean pushesText;

  private final List<Diagnostic> lowPrints = new ArrayList<>();

  /** A register's address is of use only to a program that reads or writes through one. */
  private final List<Span> registerAddresses = new ArrayList<>();

  private boolean mayFollowRegisterAddress;

  /** The destinations of the {@code ALLC} instructions so far. */
  private final Set<String> blocks = new HashSet<>();

  /** A cell in a block holds an address only if the program stores one in memory. */
  private final List<Span> doubleIndirections = new ArrayList<>();

  private boolean mayStoreAddress;

  DartWarnings(DartSemantics semantics, Diagnostics diagnostics) {
    super(semantics, new Vocabulary("`CALL`", "`RET`", "`RET`", "`CMP`", null), diagnostics);
    this.semantics = semantics;
    this.blockChecks = new DartBlockChecks(semantics, this);
  }

  @Override
  protected void inspect(Instruction instruction, AbstractMachine m) {
    blockChecks.inspect(instruction, m);
    if (instruction.opcode() == DartOpcode.PUSH) {
      pushes = true;
      pushesText |=
          instruction.operand(0) instanceof Operand.Char
              || (instruction.operand(0) instanceof Operand.Int number && number.value() == 0);
    }
    mayReadLowCells |= instruction.opcode() == DartOpcode.FSAVE;
    if (instruction.opcode() == DartOpcode.ALLC) {
      blocks.add(instruction.operand(0).span().text());
    }
    for (int i = 0; i < instruction.operands().size(); i++) {
      Operand operand = instruction.operand(i);
      DartShape shape = DartSemantics.shape(instruction, i);
      checkLiteral(instruction, operand);
      if (operand instanceof Operand.Indirect indirect) {
        mayFollowRegisterAddress |=
            semantics.value(indirect.address(), m).mayBe(Content.REGISTER_ADDRESS);
        noteRead(
            operand,
            semantics.value(indirect.address(), m),
            "without the `*`, it is the value itself",
            lowReads);
      }
      if (shape != DartShape.VALUE && shape != DartShape.LABEL) {
        checkPointer(instruction, operand, shape, m);
      } else if (instruction.opcode() == DartOpcode.PRINTD && operand.refersTo(Section.CODE)) {
        warn(
            operand.span(),
            "this is the address of a label's line, not a variable",
            "there are no named variables: keep the value in a register, such as `R0`");
      }
      if (operand instanceof Operand.AddressOf cell && shape == DartShape.VALUE) {
        checkRegisterAddress(instruction, cell, m);
      }
      if (shape == DartShape.DEST) {
        noteWrite(instruction, semantics.value(operand, m));
      } else if (shape == DartShape.PATH
          || (shape == DartShape.ADDRESS && instruction.opcode() != DartOpcode.FREE)) {
        noteRead(
            operand,
            semantics.value(operand, m),
            instruction.opcode() == DartOpcode.PRINT
                ? "`PRINT` takes the address of a string; `PRINTD` prints a number, and `PRINTC` a character"
                : "`" + instruction.opcode().mnemonic() + "` takes an address",
            instruction.opcode() == DartOpcode.PRINT
                    && semantics.value(operand, m).writer() >= 0
                    && !semantics.value(operand, m).exact()
                ? lowPrints
                : lowReads);
      }
    }
  }

  /** Looks at a string or a character that its instruction treats as something else. */
  private void checkLiteral(Instruction instruction, Operand operand) {
    if (operand.refersTo(Section.DATA)) {
      checkOctalEscape(operand.span(), "print a character by its code, as in `PRINTC 27`");
      if (instruction.opcode() == DartOpcode.PRINT && operand.span().text().contains("%d")) {
        warn(
            operand.span(),
            "`PRINT` has no formats, so `%d` is printed as it stands",
            "print the text with `PRINT`, and the number with `PRINTD`");
      } else if (instruction.opcode() == DartOpcode.CMP) {
        warn(
            operand.span(),
            COMPARES_ADDRESS,
            "compare one character at a time, as in `CMP *R0, 'y'`");
      }
    }
    if (instruction.opcode() == DartOpcode.PRINTD
        && operand instanceof Operand.Char character
        && Character.isWhitespace(character.value())) {
      report(
          Diagnostic.warning(
                  operand.span(), "this prints the character's code, which is " + character.value())
              .withHelp("`PRINTC` prints the character"));
    }
    if (instruction.opcode() == DartOpcode.PRINT && operand instanceof Operand.Char) {
      warn(
          operand.span(),
          "this is a character, and `PRINT` takes the address of a string",
          "`PRINTC` prints a character");
    }
  }

  /** Looks at {@code @R0} where a value is read. */
  private void checkRegisterAddress(
      Instruction instruction, Operand.AddressOf cell, AbstractMachine m) {
    Effect effect = instruction.opcode().effect();
    int next = m.index() + 1;
    boolean indexed =
        effect == Effect.COPY
            && next < program.size()
            && program.get(next).opcode() == DartOpcode.ADD
            && program
                .get(next)
                .operand(0)
                .span()
                .text()
                .equalsIgnoreCase(instruction.operand(0).span().text());
    Content held = semantics.value(cell.target(), m);
    boolean comparesAddresses =
        effect == Effect.COMPARE
            && instruction.operand(0) instanceof Operand.AddressOf
            && instruction.operand(1) instanceof Operand.AddressOf;
    if (comparesAddresses
        || (indexed
            && (held.is(Content.DATA_ADDRESS | Content.STRING)
                || blocks.contains(cell.span().text())))) {
      report(addressOfRegister(cell.span()));
    } else if (!held.is(Content.UNSET)
        && !held.equals(Content.UNKNOWN)
        && (effect == Effect.COPY
            || effect == Effect.PUSH
            || effect == Effect.ADD
            || effect == Effect.SUBTRACT)) {
      registerAddresses.add(cell.span());
    }
  }

  /** Looks at an operand that is an address, for one step of indirection too many or too few. */
  private void checkPointer(
      Instruction instruction, Operand operand, DartShape shape, AbstractMachine m) {
    int pointer = Content.STRING | Content.DATA_ADDRESS;
    mayFollowRegisterAddress |=
        !(operand instanceof Operand.AddressOf)
            && semantics.value(operand, m).mayBe(Content.REGISTER_ADDRESS);
    if (shape == DartShape.DEST && !(operand instanceof Operand.AddressOf)) {
      mayStoreAddress |=
          instruction.opcode() == DartOpcode.MOV
              ? !(instruction.operand(1) instanceof Operand.Place)
                  && semantics
                      .value(instruction.operand(1), m)
                      .mayBe(Content.ADDRESS | Content.LARGE_NUMBER)
              : !DartSemantics.storesString(instruction)
                  && !(operand instanceof Operand.Indirect
                      && instruction.opcode().effect().isArithmetic());
    }
    if (operand instanceof Operand.Indirect indirect
        && semantics.value(indirect.address(), m).is(pointer)) {
      doubleIndirections.add(operand.span());
    } else if (operand instanceof Operand.AddressOf cell
        && (shape != DartShape.DEST || DartSemantics.storesString(instruction))) {
      Content held = semantics.value(cell.target(), m);
      if (held.is(pointer)
          || (shape == DartShape.DEST && blocks.contains(cell.span().text()))
          || (held.is(Content.UNSET) && instruction.opcode() == DartOpcode.STRLEN)) {
        report(addressOfRegister(cell.span()));
      }
    } else if (!(operand instanceof Operand.AddressOf)
        && semantics.value(operand, m).is(Content.CHARACTERS)) {
      checkAddress(
          semantics.value(operand, m),
          operand.span(),
          "`INS R0` reads into the block that R0 points at, and `INS @R0` over the registers");
    }
  }

  private void noteRead(Operand operand, Content address, String help, List<Diagnostic> suspects) {
    mayReadLowCells |= mayBeLow(address);
    mayReadAnyCell |= address.mayBe(Content.INTEGER);
    if (address.is(Content.SMALL) && suspects.size() < BuildLimits.MAX_ERRORS) {
      suspects.add(
          noting(
              warning(
                  operand.span(),
                  "this uses a number as an address, and nothing is stored there",
                  help),
              address.source(),
              "the number comes from here"));
    }
  }

  private void noteWrite(Instruction instruction, Content address) {
    Operand dest = instruction.operand(0);
    mayWriteLowCells |= mayBeLow(address);
    if (!address.is(Content.SMALL)
        || lowWrites.size() + lowUpdates.size() >= BuildLimits.MAX_ERRORS) {
      return;
    }
    String name = dest.span().text();
    if (!(dest instanceof Operand.Register)) {
      lowWrites.add(
          warning(
              dest.span(),
              "this stores to the cell at address `" + name + "`, which nothing reads",
              "the destination comes first, as in `MOV @R0, 5`"));
      return;
    }
    Diagnostic warning =
        Diagnostic.warning(
            dest.span(),
            "this stores to the cell that `%1$s` points at, but `%1$s` is never given an address"
                .formatted(name));
    warning =
        DartSemantics.storesString(instruction)
            ? warning.withHelp("make room first, as in `ALLC @" + name + ", 100`")
            : warning
                .suggesting("@" + name)
                .withHelp("write `@%1$s` to change `%1$s` itself".formatted(name));
    if (address.is(Content.UNSET)) {
      report(warning);
    } else {
      Effect effect = instruction.opcode().effect();
      (effect.isArithmetic() || effect == Effect.POP ? lowUpdates : lowWrites).add(warning);
    }
  }

  @Override
  protected void finish() {
    for (Span operand : mayStoreAddress ? List.<Span>of() : doubleIndirections) {
      String pointer = operand.text().substring(1).strip();
      report(
          Diagnostic.warning(
                  operand, "this takes the content of the cell at `" + pointer + "` for an address")
              .suggesting(pointer)
              .withHelp(
                  "this operand is an address already: write `" + pointer + "` without the `*`"));
    }
    for (Span address : mayFollowRegisterAddress ? List.<Span>of() : registerAddresses) {
      report(addressOfRegister(address));
    }
    reportUnless(mayWriteLowCells || pushesText, lowPrints);
    reportUnless(mayReadLowCells, lowUpdates);
    reportUnless(mayReadLowCells || mayReadAnyCell, lowWrites);
    reportUnless(mayWriteLowCells || pushes, lowReads);
  }

  @Override
  protected String unusedCopyHelp() {
    return "the destination comes first; `MOV @R0, 5` sets R0, and `MOV R0, 5` the cell that R0 points at";
  }

  @Override
  protected Diagnostic addressAsNumber(Content address, Span use) {
    if (address.is(Content.REGISTER_ADDRESS) && address.source().text().startsWith("@")) {
      return addressOfRegister(address.source());
    }
    return addressAsNumber(
        address,
        use,
        "`PRINT` prints the string at an address, and `*` before an address reads the cell there");
  }

  private static Diagnostic addressOfRegister(Span operand) {
    String cell = operand.text().substring(1);
    return Diagnostic.warning(operand, "this is the address of `" + cell + "`, not its content")
        .suggesting(cell)
        .withHelp("write `" + cell + "` without the `@`");
  }

  /** Whether an address is known to be a plain number on some path. */
  private static boolean mayBeLow(Content address) {
    return address.mayBe(Content.INTEGER) && address.kinds() != Content.ANY;
  }

  private void reportUnless(boolean excused, List<Diagnostic> suspects) {
    for (Diagnostic warning : excused ? List.<Diagnostic>of() : suspects) {
      report(warning);
    }
  }
}
