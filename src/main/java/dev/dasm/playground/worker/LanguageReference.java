package dev.dasm.playground.worker;

import dev.dasm.dialect.Dialect;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the page needs to know of a language, and its reference: the opcode table and the terms. */
final class LanguageReference {
  private LanguageReference() {}

  static Map<String, @Nullable Object> of(Dialect dialect) {
    List<Object> entries = new ArrayList<>();
    InstructionSet set = dialect.instructions();
    for (Opcode opcode : set.opcodes()) {
      if (opcode.isWritten()) {
        entries.add(entry(Lexeme.Role.MNEMONIC, set.usage(opcode), opcode.help()));
      }
    }
    for (Term term : dialect.syntax().terms()) {
      entries.add(entry(term.role(), List.of(term.usage()), term.help()));
    }
    return Reply.of(
        "name", dialect.name(),
        "title", dialect.title(),
        "extensions", dialect.extensions(),
        "lineComment", dialect.lineComment(),
        "entryLine", dialect.entryLine(),
        "linksFiles", dialect.linksFiles(),
        "reference", entries);
  }

  private static Object entry(Lexeme.Role role, List<String> usage, String help) {
    return Reply.of("role", Reply.word(role), "usage", usage, "help", help);
  }
}
