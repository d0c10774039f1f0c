package dev.dasm.dialect.dumdum;

import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;
import java.util.List;

/** The operands of DUMDUM. */
@SuppressWarnings("ImmutableEnumChecker") // The wording is a record of strings.
enum DumdumShape implements Shape {
  REGISTER("register", "a register"),
  VALUE("value", "a register or a number"),
  POINTER("[pointer]", "a pointer in brackets"),
  SIZE("size", "BYTE, WORD, DWORD or QWORD"),
  TAG("tag", "a tag"),
  ROUTINE("tag", "a tag or a predefined function");

  /** The sizes by name. Each is twice the one before. */
  static final List<String> SIZES = List.of("BYTE", "WORD", "DWORD", "QWORD");

  static final List<String> FUNCTIONS = List.of("WRITE", "READ", "OPEN", "PRNUM");

  private final Wording wording;

  DumdumShape(String placeholder, String description) {
    wording = new Wording(placeholder, description);
  }

  @Override
  public Wording wording() {
    return wording;
  }

  /** The bytes that a size operand stands for. */
  static int bytes(Operand size) {
    return 1 << SIZES.indexOf(((Operand.Keyword) size).word());
  }

  @Override
  public boolean accepts(Operand operand) {
    return switch (this) {
      case REGISTER ->
          operand instanceof Operand.Register register
              && register.number() < DumdumRegister.ALL.size();
      case VALUE ->
          REGISTER.accepts(operand)
              || operand instanceof Operand.Int
              || operand instanceof Operand.Char;
      case POINTER -> operand instanceof Operand.Sum sum && areTerms(sum.terms());
      case SIZE -> operand instanceof Operand.Keyword size && SIZES.contains(size.word());
      case TAG -> operand.refersTo(Section.CODE);
      case ROUTINE ->
          TAG.accepts(operand)
              || (operand instanceof Operand.Keyword name && FUNCTIONS.contains(name.word()));
    };
  }

  private static boolean areTerms(List<Operand> terms) {
    for (Operand signed : terms) {
      Operand term = signed instanceof Operand.Negated negated ? negated.term() : signed;
      if (!VALUE.accepts(term) && !term.refersTo(Section.CODE) && !term.refersTo(Section.DATA)) {
        return false;
      }
    }
    return true;
  }
}
