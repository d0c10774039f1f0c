package dev.dasm.dialect.dtvm;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.Warnings;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Vocabulary;

/** DTVM's own warnings: a number that is silently a register, and mixed types. */
final class DtvmWarnings extends Warnings {
  private static final String LOAD = "load a value with `cil` or `cfl`";

  /** How often each register is named. */
  private final int[] mentions = new int[Dtvm.MAX_REGISTERS];

  /** The registers that some instruction changes. */
  private final BitSet written = new BitSet();

  /** For each small number, a {@code cil} that loads it into a register written as a number too. */
  private final Map<Long, Instruction> loads = new HashMap<>();

  /** Whether every register that is changed is written with its {@code r}. */
  private boolean spellsRegisters = true;

  DtvmWarnings(DtvmSemantics semantics, Diagnostics diagnostics) {
    super(
        semantics,
        new Vocabulary("`call`", "`ret`", "`halt`", "`cmp` or `cmpz`", "`_start`"),
        diagnostics);
    for (Operand.Register register : program.registers()) {
      mentions[register.number()]++;
    }
    for (Instruction instruction : program.instructions()) {
      if (changesRegister(instruction)) {
        written.set(DtvmSemantics.last(instruction));
        if (instruction.operand(0) instanceof Operand.Int value
            && value.value() < Dtvm.MAX_REGISTERS
            && isBare(instruction.operand(1))) {
          loads.put(value.value(), instruction);
        }

        spellsRegisters &= !isBare(instruction.operand(instruction.operands().size() - 1));
      }
    }
  }

  private static boolean changesRegister(Instruction instruction) {
    return instruction.opcode().effect().isArithmetic()
        || instruction.opcode().forms().get(0).shapes().contains(DtvmShape.DEST);
  }

  private static boolean isBare(Operand register) {
    return Character.isDigit(register.span().file().text().charAt(register.span().start()));
  }

  @Override
  protected void inspect(Instruction instruction, AbstractMachine m) {
    List<Operand> operands = instruction.operands();
    Effect effect = instruction.opcode().effect();
    for (int i = 0; i < operands.size(); i++) {
      boolean changed = i == operands.size() - 1 && changesRegister(instruction);
      if (!changed && operands.get(i) instanceof Operand.Register source) {
        checkSource(source, instruction);
      }
    }
    if (operands.size() == 2 && (effect.isArithmetic() || effect == Effect.COMPARE)) {
      checkTypes(instruction, m);
    }
  }

  private void checkSource(Operand.Register source, Instruction instruction) {
    Effect effect = instruction.opcode().effect();
    int number = source.number();
    boolean unset = !written.get(number);
    Instruction load = loads.get((long) number);
    if (isBare(source) && spellsRegisters && !written.isEmpty()) {
      warn(
          source.span(),
          "`%d` is the register r%1$d here, not the number %1$d".formatted(number),
          helpForNumber(number, instruction));
    } else if (unset && isBare(source) && load != null && mentions[DtvmSemantics.last(load)] == 1) {
      report(
          noting(
              warning(
                  load.span(),
                  "this loads the number %d into register %d, which nothing reads"
                      .formatted(number, DtvmSemantics.last(load)),
                  "the value comes first, and then the register"),
              source.span(),
              "register " + number + " is never set"));
    } else if (unset
        && (effect.isArithmetic() || (isBare(source) && number > 0 && effect != Effect.OUTPUT))) {
      warn(
          source.span(),
          "register " + number + " is never set, so it is always 0",
          isBare(source)
              ? "a number here names a register; " + LOAD
              : "the source comes first; " + LOAD);
    }
  }

  private static String helpForNumber(int number, Instruction instruction) {
    Opcode opcode = instruction.opcode();
    String other = instruction.operand(instruction.operands().size() - 1).span().text();
    if (opcode == DtvmOpcode.MOV) {
      return "`cil %d %s` loads the number".formatted(number, other);
    } else if (opcode == DtvmOpcode.CMP && number == 0) {
      return "`cmpz` compares a register with zero";
    } else if (number == 1 && (opcode == DtvmOpcode.ADD || opcode == DtvmOpcode.SUB)) {
      return opcode == DtvmOpcode.ADD
          ? "`inc " + other + "` adds 1"
          : "`dec " + other + "` subtracts 1";
    }
    return "put the number in a register with `cil` first, or write `r"
        + number
        + "` if that is meant";
  }

  private void checkTypes(Instruction instruction, AbstractMachine m) {
    Content first = DtvmSemantics.value(instruction.operand(0), m);
    Content second = DtvmSemantics.value(instruction.operand(1), m);
    Content integer = first.is(Content.FLOAT) ? second : first;
    Content real = first.is(Content.FLOAT) ? first : second;
    if (integer.is(Content.INTEGER) && real.is(Content.FLOAT)) {
      Diagnostic warning =
          warning(
              instruction.span(),
              "this mixes an integer with a float",
              integer.is(Content.UNSET)
                  ? "a register starts as the integer 0; `cfl 0` makes it a float"
                  : "nothing converts between them: load both with `cfl`, or both with `cil`");
      report(
          noting(
              noting(warning, integer.source(), "the integer comes from here"),
              real.source(),
              "the float comes from here"));
    } else if (instruction.opcode() == DtvmOpcode.CMP
        && !first.mayBe(Content.FLOAT) // That is the test for NaN.
        && DtvmRegister.of(instruction.operand(0)).number() == DtvmSemantics.last(instruction)) {
      warn(
          instruction.span(),
          "this compares register " + DtvmSemantics.last(instruction) + " with itself",
          "a number here names a register; `cmpz` compares one with zero");
    }
  }

  @Override
  protected String unusedCopyHelp() {
    return "the source comes first: are the operands in the right order?";
  }

  @Override
  protected String unusedResultHelp(Instruction instruction) {
    return instruction.operands().size() == 2
        ? "the source comes first, and the last operand is the one that changes"
        : "use it later, or remove this line";
  }
}
