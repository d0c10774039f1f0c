package dev.dasm.assembler;

import dev.dasm.ir.Definition;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Explains an undefined or duplicate name in a dialect's own terms. For example, the name may be a
 * register of another language.
 */
public interface Advisor {
  /** The error for a name that nothing defines, or null to call it an unknown name. */
  default @Nullable Diagnostic unknown(Operand.Name name) {
    return null;
  }

  /** How to define a name of that kind, in the language's own terms. */
  String howToDefine(Operand.Name name);

  /** How to mend a definition that is read twice, from one place. */
  default String howToVary(Definition definition) {
    return "name each file only once";
  }
}
