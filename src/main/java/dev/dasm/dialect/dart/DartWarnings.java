package dev.dasm.dialect.dart;

import dev.dasm.dialect.BuildContext;
import dev.dasm.frontend.Warnings;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Shape;
import dev.dasm.source.Diagnostic;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds what is legal DART but almost surely wrong. Mostly that is an {@code @} left out. */
final class DartWarnings {
  private static final Set<DartOpcode> LEAVING = EnumSet.of(DartOpcode.JMP, DartOpcode.RET);

  private final Warnings warnings;

  /** The cells that something stores to by name. */
  private final Set<Integer> written = new HashSet<>();

  /** The banks into which the program holds a pointer, so that any cell of them may change. */
  private final Set<DartBank> exposed = EnumSet.noneOf(DartBank.class);

  /** Whether the program ever reads a cell but by its name, or comes by an address. */
  private boolean usesMemory;

  /** Whether it may jump to what is no label. */
  private boolean computesJumps;

  private DartWarnings(Warnings warnings) {
    this.warnings = warnings;
  }

  static void check(Assembly assembly, BuildContext context) {
    new DartWarnings(new Warnings(assembly, context.diagnostics())).check();
  }

  private void check() {
    for (Instruction instruction : warnings.instructions()) {
      usesMemory |=
          instruction.opcode() == DartOpcode.POP || instruction.opcode() == DartOpcode.ALLC;
      for (int i = 0; i < instruction.operands().size(); i++) {
        survey(instruction.operand(i), (DartShape) shapes(instruction).get(i), instruction);
      }
    }
    if (warnings.uses(DartOpcode.COMPILE)) {
      exposed.addAll(DartBank.ALL);
    }
    warnings.instructions().forEach(this::check);
    if (!computesJumps) {
      warnings.checkReachable(
          each -> LEAVING.contains((DartOpcode) each.opcode()), each -> false, "its first line");
    }
  }

  private void survey(Operand operand, DartShape shape, Instruction instruction) {
    Operand direct = operand instanceof Operand.Indirect indirect ? indirect.address() : operand;
    Operand named = direct instanceof Operand.AddressOf address ? address.target() : direct;
    boolean printedText =
        operand instanceof Operand.Text && instruction.opcode() == DartOpcode.PRINT;
    boolean label = operand instanceof Operand.Name && shape == DartShape.LABEL;
    usesMemory |=
        operand instanceof Operand.Indirect
            || ((shape == DartShape.ADDRESS
                    || shape == DartShape.PATH
                    || operand instanceof Operand.Text)
                && !printedText);
    computesJumps |= !label && (shape == DartShape.LABEL || direct instanceof Operand.Name);
    if (named instanceof Operand.Register cell) {
      DartBank bank = DartRegister.of(cell).bank();
      computesJumps |= bank == DartBank.PC || bank == DartBank.CS;
      if (direct instanceof Operand.AddressOf && shape == DartShape.DEST) {
        written.add(cell.number());
      }
      boolean spills =
          instruction.opcode() == DartOpcode.INS || instruction.opcode() == DartOpcode.FOPEN;
      if (direct instanceof Operand.AddressOf
          && (shape != DartShape.DEST || spills)
          && instruction.opcode() != DartOpcode.CMP) {
        exposed.add(bank);
      }
    } else if (direct instanceof Operand.Int number) {
      DartBank.ALL.stream().filter(bank -> bank.contains(number.value())).forEach(exposed::add);
    }
  }

  private void check(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    if (opcode == DartOpcode.DIV || opcode == DartOpcode.MOD) {
      warnings.checkDivisor(instruction.operand(1));
    }
    if (opcode == DartOpcode.CMP
        && instruction.operand(0) instanceof Operand.AddressOf address
        && instruction.operand(1) instanceof Operand.Int number
        && number.value() < DartBank.STACK_CELLS) {
      String cell = address.target().span().text();
      warnings.warn(
          address.span(),
          "this compares the address of `" + cell + "`, not its content",
          "write `" + cell + "` without the `@`");
    }
    if (!instruction.operands().isEmpty()
        && shapes(instruction).contains(DartShape.DEST)
        && instruction.operand(0) instanceof Operand.Register cell
        && holdsNoAddress(cell)) {
      String name = cell.span().text();
      warnings.report(
          Diagnostic.warning(
                  cell.span(),
                  "this stores to the cell that `%1$s` points at, but `%1$s` is never given an address"
                      .formatted(name))
              .suggesting("@" + name)
              .withHelp("write `@%1$s` to change `%1$s` itself".formatted(name)));
    }
  }

  private boolean holdsNoAddress(Operand.Register cell) {
    DartBank bank = DartRegister.of(cell).bank();
    boolean pointless = !usesMemory && !computesJumps && exposed.isEmpty();
    return bank.isFree()
        && !exposed.contains(bank)
        && (pointless || !written.contains(cell.number()));
  }

  private static List<Shape> shapes(Instruction instruction) {
    return ((DartOpcode) instruction.opcode()).shapes();
  }
}
