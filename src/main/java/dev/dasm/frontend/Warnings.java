package dev.dasm.frontend;

import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Item;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the dialects' searches for likely mistakes share. A warning that is wrong costs more than
 * one that is missing, so each search gives up as soon as a program does something clever.
 */
public final class Warnings {
  private final Assembly assembly;
  private final Diagnostics diagnostics;
  private final List<Instruction> instructions;

  public Warnings(Assembly assembly, Diagnostics diagnostics) {
    this.assembly = assembly;
    this.diagnostics = diagnostics;
    this.instructions = assembly.instructions();
  }

  /** The instructions of all units, in order. */
  public List<Instruction> instructions() {
    return instructions;
  }

  public boolean uses(Opcode opcode) {
    return instructions.stream().anyMatch(each -> each.opcode() == opcode);
  }

  public void report(Diagnostic warning) {
    diagnostics.report(warning);
  }

  public void warn(Span span, String message, String help) {
    diagnostics.report(Diagnostic.warning(span, message).withHelp(help));
  }

  /** Warns if an operand, which is a divisor, is the number 0. */
  public void checkDivisor(Operand divisor) {
    if (divisor instanceof Operand.Int number && number.value() == 0) {
      warn(divisor.span(), "this divides by zero", "the program will stop here with a fault");
    }
  }

  /**
   * Warns of the first instruction of each stretch that no label and no instruction leads to. A
   * spare jump or return is a harmless habit, and a macro cannot know where it is used.
   *
   * @param leaves whether an instruction never goes on to the next
   * @param guards whether an instruction may skip the next
   * @param entry how the language marks where a program starts
   */
  public void checkReachable(
      Predicate<Instruction> leaves, Predicate<Instruction> guards, String entry) {
    String label = assembly.naming().labelNoun();
    Instruction barrier = null;
    boolean reached = assembly.entry() == null;
    boolean guarded = false;
    for (Item item : assembly.units().stream().flatMap(List::stream).toList()) {
      reached |= item instanceof Definition.Label;
      if (!(item instanceof Instruction instruction)) {
        continue;
      }
      if (leaves.test(instruction)) {
        if (reached && !guarded) {
          barrier = instruction;
          reached = false;
        }
      } else if (!reached && instruction.span().origin() == null) {
        // Reported once: the rest of the stretch counts as reached.
        reached = true;
        if (barrier == null || !barrier.span().file().equals(instruction.span().file())) {
          diagnostics.report(
              unreachable(
                  instruction.span(),
                  "the program starts at " + entry + ", and no " + label + " leads here"));
        } else {
          diagnostics.report(
              unreachable(
                      instruction.span(),
                      "put a " + label + " above it and jump there, or remove it")
                  .withNote(barrier.span(), "the program never goes on from here"));
        }
      }
      guarded = guards.test(instruction);
    }
  }

  public static Diagnostic unreachable(Span span, String help) {
    return Diagnostic.warning(span, "this code is unreachable").withHelp(help);
  }
}
