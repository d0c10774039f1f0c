package dev.dasm.dialect.darkvm;

import dev.dasm.syntax.Term;
import java.util.List;

/** The help for the words of DarkVM that are not mnemonics. */
final class DarkVmTerms {
  private DarkVmTerms() {}

  static List<Term> all() {
    return List.of(
        Term.keyword("true", "The boolean that makes jmpt jump."),
        Term.keyword("false", "The boolean that makes jmpf jump."));
  }
}
