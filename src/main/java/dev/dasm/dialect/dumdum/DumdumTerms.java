package dev.dasm.dialect.dumdum;

import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Term;
import java.util.ArrayList;
import java.util.List;

/** The help for the words of DUMDUM that are not mnemonics. */
final class DumdumTerms {
  static final String GLOBAL = "GLOBAL";

  private static final List<Term> WORDS =
      List.of(
          Term.directive("TAG name", "Names the next instruction. It takes no step."),
          Term.directive("SET name value", "Lays out a string, a number or a character as data."),
          new Term(
              GLOBAL, Lexeme.Role.KEYWORD, GLOBAL, "Lets the other files see this name.", null),
          Term.keyword("WRITE", "Writes RCX bytes at RBX to descriptor EAX. RAX gets the count."),
          Term.keyword(
              "READ", "Reads up to RCX bytes from descriptor EAX to RBX. RAX gets the count."),
          Term.keyword(
              "OPEN", "Opens the path at RAX, with RBX flags popped. RAX gets the descriptor."),
          Term.keyword("PRNUM", "Prints RAX in decimal, and a line end."));

  private DumdumTerms() {}

  static List<Term> all() {
    List<Term> terms = new ArrayList<>();
    for (DumdumRegister register : DumdumRegister.ALL) {
      terms.add(Term.register(register.spelling(), register.ordinal(), help(register)));
    }
    for (String size : DumdumShape.SIZES) {
      int bytes = DumdumShape.bytes(new Operand.Keyword(size, Span.NONE));
      terms.add(
          Term.keyword(size, "Makes a MOV copy " + bytes + (bytes == 1 ? " byte." : " bytes.")));
    }
    terms.addAll(WORDS);
    return terms;
  }

  private static String help(DumdumRegister register) {
    if (register.bits < Long.SIZE) {
      return "Bits %s to %s of %s. Reading it extends the sign, and writing it keeps the other bits."
          .formatted(
              register.shift,
              register.shift + register.bits - 1,
              DumdumRegister.ALL.get(register.slot));
    }
    return switch (register) {
      case RSP -> "The address of the next free slot of the stack, which grows upward.";
      case RBP -> "Starts equal to RSP, and changes only when it is written.";
      case RIP -> "The address of the next instruction. Writing it jumps, so POP RIP returns.";
      case RTP -> "Starts at the end of the data, where at least 1 MiB is free to use.";
      default -> "A general register of 64 bits.";
    };
  }
}
