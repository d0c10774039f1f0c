package dev.dasm.dialect.dotvm;

import dev.dasm.syntax.Term;
import java.util.List;
import java.util.stream.Stream;

/** The help for the words of Dot-VM and of its preprocessor that are not mnemonics. */
final class DotVmTerms {
  private static final List<Term> KEYWORDS =
      List.of(
          Term.keyword("eq", "Holds if the two values are equal."),
          Term.keyword("ne", "Holds if the two values differ."),
          Term.keyword("lt", "Holds if the first value is less than the second."),
          Term.keyword("le", "Holds if the first value is at most the second."),
          Term.keyword("gt", "Holds if the first value is greater than the second."),
          Term.keyword("ge", "Holds if the first value is at least the second."),
          Term.keyword(DotVmShape.RET, "Where the latest call came from."));

  private static final List<Term> DIRECTIVES =
      List.of(
          Term.directive("#include \"file\"", "Reads a file here, unless it has been read before."),
          Term.directive("#include_recursive \"file\"", "Reads a file here, even a second time."),
          Term.directive("#define NAME value", "Defines a macro of one line."),
          Term.directive("#macro NAME", "Defines a macro of the lines up to #endmacro."),
          Term.directive("#endmacro", "Ends a #macro."),
          Term.directive("#macrogroup", "Opens a group, whose lines share one GROUP_ID."),
          Term.directive("#endmacrogroup", "Closes the innermost group."),
          Term.directive("#ifdef NAME", "Keeps the next lines if a macro is defined."),
          Term.directive("#ifndef NAME", "Keeps the next lines unless a macro is defined."),
          Term.directive("#ifis NAME value", "Keeps the next lines if a macro has this value."),
          Term.directive(
              "#ifnis NAME value", "Keeps the next lines unless a macro has this value."),
          Term.directive(
              "#if NAME test",
              "Keeps the next lines if `def`, `ndef`, `eq value` or `ne value` holds."),
          Term.directive(
              "#elif NAME value", "A later branch, which tests as #ifis or as #if does."),
          Term.directive("#elnif NAME value", "A later branch, which tests as #ifnis does."),
          Term.directive("#else", "The branch that is kept if no other is."),
          Term.directive("#endif", "Ends a conditional."),
          Term.directive("#error \"message\"", "Stops the build with a message."));

  private static final List<Term> MACROS =
      List.of(
          argument("ARG_1"),
          argument("ARG_2"),
          argument("ARG_3"),
          Term.macro("NUM_ARGS", "How many arguments this macro was given."),
          Term.macro("MAX_MACRO_ARGS", "How many arguments a macro may be given."),
          Term.macro("MACRO_INDEX", "A number that tells this macro from all others."),
          Term.macro("MACRO_ID", "A name that tells this expansion from all others."),
          Term.macro("GROUP_INDEX", "The number of the innermost group, or 0 outside all."),
          Term.macro("GROUP_ID", "A name that tells the innermost group from all others."),
          Term.macro("__GROUP_INDEX__", "Another spelling of `GROUP_INDEX`."),
          Term.macro("__GROUP_ID__", "Another spelling of `GROUP_ID`."),
          Term.macro("__FILE__", "The name of the file that is being read, as a string."));

  private DotVmTerms() {}

  static List<Term> all() {
    List<Term> registers =
        DotVmRegister.ALL.stream()
            .map(register -> Term.register(register.spelling(), register.ordinal(), help(register)))
            .toList();
    return Stream.of(registers, KEYWORDS, DIRECTIVES, MACROS).flatMap(List::stream).toList();
  }

  static Term argument(String word) {
    return Term.macro(word, "An argument of this macro, counted from 1. `ARG_0` is its name.");
  }

  private static String help(DotVmRegister register) {
    return switch (register) {
      case REG -> "The address of a general register. The low byte of `$reg` is the exit status.";
      case RAX, RCX ->
          "The address of a general register. `$" + register.spelling() + "` is its value.";
      case SYS -> "The address of the register that gets the result of each syscall.";
      case MEM -> "`$mem` is the address of a zeroed block of at least 1 MiB.";
      case SP -> "The address of the top of the stack, so `$sp` is the top value.";
    };
  }
}
