package dev.dasm.syntax;

import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FrontEnd;
import dev.dasm.frontend.Grammar;
import dev.dasm.frontend.TextStream;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Opcode;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Splits a language's text into lexemes, and knows its indentation and spacing. The formatter and
 * the language server use it instead of a dialect. It works on tokens and never parses, so it
 * handles half-typed lines too.
 *
 * <p>The defaults serve any language with one instruction on each line, from its grammar and its
 * opcode table. A dialect overrides what differs.
 */
public class Syntax {
  protected final FrontEnd dialect;
  private final List<Term> terms;
  private final Map<String, Term> termsByWord = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  protected Syntax(FrontEnd dialect, List<Term> terms) {
    this.dialect = dialect;
    this.terms = List.copyOf(terms);
    terms.forEach(term -> termsByWord.put(term.word(), term));
  }

  /** The registers, keywords and directives to offer. Of a long numbered row, the first few. */
  public final List<Term> terms() {
    return terms;
  }

  /** The term that a word is, in any letter case. */
  public @Nullable Term term(String word) {
    return termsByWord.get(word);
  }

  /** The grammar of the text as it is written, if a preprocessor reads it first. */
  public @Nullable Grammar preprocessor() {
    return null;
  }

  /** Gives {@code out} the text that the dialect's own grammar reads, in whole lines. */
  public void expand(List<SourceFile> files, BuildContext context, Consumer<Fragment> out) {
    for (SourceFile file : files) {
      int start = file.programStart();
      out.accept(new Fragment.Stretch(file, start, file.text().substring(start)));
    }
  }

  /** The lexemes of each line that has any. A lexeme that spans lines makes them one. */
  public final List<List<Lexeme>> lines(SourceFile file) {
    int offset = file.programStart();
    Grammar grammar = Objects.requireNonNullElseGet(preprocessor(), dialect::grammar);
    Lexer lexer = grammar.lexer().apply(new TextStream(file.text().substring(offset)));
    lexer.removeErrorListeners();
    List<List<Lexeme>> lines = new ArrayList<>();
    int lineEnd = -1;
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      Role role = roleOf(token, lexer.getVocabulary());
      if (role != null) {
        Span span = file.span(offset + token.getStartIndex(), offset + token.getStopIndex() + 1);
        if (span.start() > lineEnd) {
          lines.add(new ArrayList<>());
        }
        lineEnd = span.end() > lineEnd ? file.endOfLine(span.end()) : lineEnd;
        lines.get(lines.size() - 1).add(new Lexeme(role, span, token.getText(), null));
      }
    }
    for (List<Lexeme> line : lines) {
      List<Lexeme> code = code(line);
      if (!code.isEmpty()) {
        classify(code);
      }
    }
    return lines;
  }

  /** A view of a line without the comment at its end. */
  public static List<Lexeme> code(List<Lexeme> line) {
    boolean commented = line.get(line.size() - 1).role() == Role.COMMENT;
    return commented ? line.subList(0, line.size() - 1) : line;
  }

  /** The grammars name like tokens alike. Null is for white space. */
  private static @Nullable Role roleOf(Token token, Vocabulary vocabulary) {
    return switch (String.valueOf(vocabulary.getSymbolicName(token.getType()))) {
      case "NEWLINE", "SPACE" -> null;
      case "COMMENT", "BLOCK_COMMENT" -> Role.COMMENT;
      case "STRING", "CHARACTER" -> Role.STRING;
      case "NUMBER", "INTEGER", "FLOAT" -> Role.NUMBER;
      case "NAME", "WORD" -> Role.NAME;
      default -> token.getText().chars().anyMatch(Character::isLetter) ? Role.NAME : Role.OTHER;
    };
  }

  /** Gives the words of a line their roles, in place. Until then each is a {@link Role#NAME}. */
  protected void classify(List<Lexeme> code) {
    code.set(0, asMnemonic(code.get(0)));
  }

  /** A word as a mnemonic in the letter case of the opcode table, if it is one. */
  protected final Lexeme asMnemonic(Lexeme word) {
    Opcode opcode = dialect.instructions().find(word.text());
    if (opcode == null) {
      return word;
    }
    boolean alias = !word.is(opcode.mnemonic());
    return word.as(Role.MNEMONIC, alias ? word.text().toLowerCase(Locale.ROOT) : opcode.mnemonic());
  }

  /** A word as a term in its usual letter case, if it is one with the given role. */
  protected final Lexeme asTerm(Lexeme word, Role role) {
    Term term = term(word.text());
    return term != null && term.role() == role ? word.as(role, term.word()) : word;
  }

  /** Whether the name that a line defines is there for other files to be linked with. */
  public boolean exports(List<Lexeme> line) {
    return false;
  }

  /** The blocks that are closed, in any order. They nest. */
  public List<Block> blocks(List<List<Lexeme>> lines) {
    return List.of();
  }

  /** Whether a line outside all blocks is indented, as instructions are and labels are not. */
  public boolean isIndented(List<Lexeme> code) {
    return code.get(0).role() != Role.DIRECTIVE
        && code.stream().allMatch(lexeme -> lexeme.defines() == null);
  }

  /** A line in the dialect's style, without its indentation and its comment. */
  public String write(List<Lexeme> code) {
    boolean commas = dialect.instructions().separator().contains(",");
    List<Lexeme> kept = code.stream().filter(lexeme -> commas || !lexeme.is(",")).toList();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < kept.size(); i++) {
      boolean spaced = i > 0 && !kept.get(i).is(",") && !isTight(kept, i);
      text.append(spaced ? " " : "").append(kept.get(i).text());
    }
    return text.toString();
  }

  /** Whether a lexeme other than the first is written without a space before it. */
  protected boolean isTight(List<Lexeme> code, int index) {
    return code.get(index - 1).touches(code.get(index)) && !code.get(index - 1).is(",");
  }

  /** What may follow the start of a line. */
  public Slot slotAfter(List<Lexeme> before) {
    if (before.isEmpty()) {
      return Slot.STATEMENT;
    }
    Opcode opcode = dialect.instructions().find(before.get(0).text());
    if (opcode == null) {
      return Slot.NOTHING;
    }
    int commas = (int) before.stream().filter(lexeme -> lexeme.is(",")).count();
    boolean separated = dialect.instructions().separator().contains(",");
    return Slot.of(opcode, separated ? commas : before.size() - 1 - commas);
  }

  /**
   * The errors in how a file is written, as opposed to those in the program that it may be a part
   * of, such as a name or an entry that is missing.
   */
  public List<Diagnostic> syntaxErrors(SourceFile file, BuildContext context) {
    try {
      dialect.lower(List.of(file), context);
    } catch (Diagnostics.Abandoned e) {
      // The error that ended it has been reported.
    }
    return context.diagnostics().sorted().stream()
        .filter(each -> each.isError() && !each.isNoEntry())
        .toList();
  }

  /** Tells what the assembler does not know about a program, which may have errors. */
  public void annotate(Assembly assembly, Map<String, String> options, Notes notes) {}
}
