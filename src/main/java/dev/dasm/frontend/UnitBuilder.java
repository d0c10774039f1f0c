package dev.dasm.frontend;

import dev.dasm.ir.Definition;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Item;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Gathers the items of a program as a visitor lowers them, checking each instruction. */
public final class UnitBuilder {
  private final InstructionSet set;
  private final Diagnostics diagnostics;
  private List<Item> items = new ArrayList<>();
  private int instructions;

  public UnitBuilder(InstructionSet set, Diagnostics diagnostics) {
    this.set = set;
    this.diagnostics = diagnostics;
  }

  /**
   * Adds an instruction that the program's author wrote.
   *
   * @throws Mistake if its operands fit none of its forms
   */
  public void write(Opcode opcode, List<Operand> operands, Span span) {
    count(span);
    items.add(set.check(new Instruction(opcode, operands, span)));
  }

  /** Adds an instruction that the language implies, such as a last return. */
  public void imply(Opcode opcode, Span span) {
    items.add(new Instruction(opcode, List.of(), span));
  }

  public <D extends Definition> D define(D definition) {
    items.add(definition);
    return definition;
  }

  /** Counts one instruction against the limit. */
  public void count(Span span) {
    if (++instructions > BuildLimits.MAX_INSTRUCTIONS) {
      throw diagnostics.abandon(
          Diagnostic.error(
              span,
              String.format(
                  Locale.ROOT,
                  "the program is longer than the limit of %,d instructions",
                  BuildLimits.MAX_INSTRUCTIONS)));
    }
  }

  /** Ends a unit, and starts the next. */
  public List<Item> finish() {
    List<Item> unit = items;
    items = new ArrayList<>();
    return unit;
  }
}
