package dev.dasm.dialect.dtvm;

import dev.dasm.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The help for the words of DTVM that are not mnemonics. */
final class DtvmTerms {
  private DtvmTerms() {}

  static List<Term> all() {
    List<Term> terms = new ArrayList<>();
    for (int number = 0; number < Dtvm.registerCount(Map.of()); number++) {
      DtvmRegister register = new DtvmRegister(number);
      terms.add(register(register.spelling(), register));
    }
    terms.add(Term.directive("data name \"text\"", "Defines a string for ods. It takes no step."));
    return terms;
  }

  static Term register(String word, DtvmRegister register) {
    int number = register.number();
    return Term.register(
        word, number, "Register " + number + ". It holds an integer or a float, and starts as 0.");
  }
}
