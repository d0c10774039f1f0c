package dev.dasm.dialect.dart;

import dev.dasm.source.Span;
import dev.dasm.syntax.Term;
import java.util.ArrayList;
import java.util.List;

/** The help for the words of DART that are not mnemonics. */
final class DartTerms {
  /** How many cells of a long bank are offered. */
  private static final int OFFERED_CELLS = 8;

  private DartTerms() {}

  static List<Term> all() {
    List<Term> terms = new ArrayList<>();
    for (DartBank bank : DartBank.ALL) {
      for (int index = 0; index < Math.min(bank.size, OFFERED_CELLS); index++) {
        DartRegister cell = new DartRegister(bank, index);
        terms.add(register(cell.spelling(), cell));
      }
    }
    return terms;
  }

  static Term register(String word, DartRegister cell) {
    String help = help(cell.bank()) + " `@" + word + "` is its address, " + cell.address() + ".";
    return Term.register(word, cell.operand(Span.NONE), help);
  }

  private static String help(DartBank bank) {
    return switch (bank) {
      case R -> "A general register, one of " + bank.size + ".";
      case PC -> "The address of the running instruction. Writing it jumps.";
      case CS -> "The return address of a call, by its depth.";
      case CF -> "The compare flag of a call depth, which CMP sets.";
      case CSI -> "The call depth, 0 at the start.";
      case ARG -> "A free cell, by convention an argument of a call.";
      case XARG -> "The address of a command-line string. XARG0 is the program's path.";
      case RETV -> "A free cell, by convention the result of a call.";
      case XAC -> "How many XARG cells are set.";
    };
  }
}
