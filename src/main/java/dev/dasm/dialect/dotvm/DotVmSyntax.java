package dev.dasm.dialect.dotvm;

import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.grammar.DotVmPreprocessorParser;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Block;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Slot;
import dev.dasm.syntax.Syntax;
import dev.dasm.syntax.Term;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dot-VM for editors, as it is written and not as it expands. Any word may be a macro, text without
 * a space is pasted, and {@code #ifis} compares text. So the letter case is never changed, and
 * neither are the spaces in a macro's value or argument.
 */
final class DotVmSyntax extends Syntax {
  private static final Pattern NUMBER = Pattern.compile("-?([0-9]+|0[xX][0-9a-fA-F]+)");
  private static final Pattern ARGUMENT = Pattern.compile("ARG_[0-9]+");
  private static final String EXPANSION = "#(";

  DotVmSyntax(Dialect dialect) {
    super(dialect, DotVmTerms.all());
  }

  @Override
  public @Nullable Term term(String word) {
    if (word.startsWith("ARG_") && ARGUMENT.matcher(word).matches()) {
      return DotVmTerms.argument(word);
    }
    Term term = super.term(word);
    boolean miscased =
        term != null && term.role() == Role.BUILT_IN_MACRO && !term.word().equals(word);
    return miscased ? null : term;
  }

  @Override
  public Grammar preprocessor() {
    return new Grammar(DotVmPreprocessorLexer::new, DotVmPreprocessorParser::new);
  }

  @Override
  public void expand(List<SourceFile> files, BuildContext context, Consumer<Fragment> out) {
    try {
      new Preprocessor(context, out).run(files);
    } catch (Diagnostics.Abandoned reported) {
      // The lines so far have been given, and the context has the reason.
    }
  }

  @Override
  protected void classify(List<Lexeme> code) {
    Lexeme first = code.get(0);
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i).role() == Role.NAME) {
        code.set(i, code.get(i).as(roleOf(code, i)));
      }
    }
    if (code.size() < 2
        || isPasted(code, 1)
        || code.get(1).role() == Role.BUILT_IN_MACRO
        || code.get(1).role() == Role.OTHER) {
      return;
    }
    if (first.is(":")) {
      code.set(1, code.get(1).defining(CrossReferences.Kind.LABEL));
    } else if (first.is("#define") || first.is("#macro")) {
      code.set(1, code.get(1).defining(CrossReferences.Kind.MACRO));
    }
  }

  private Role roleOf(List<Lexeme> code, int index) {
    String word = code.get(index).text();
    Term term = term(word);
    if (isPasted(code, index)) {
      return Role.OTHER;
    }
    if (index == 0 && DotVmOpcode.TABLE.find(word) != null) {
      return Role.MNEMONIC;
    }
    if (term != null) {
      return term.role();
    }
    return NUMBER.matcher(word).matches() ? Role.NUMBER : Role.NAME;
  }

  /** Whether a word is only a part of the name that an expansion beside it completes. */
  private static boolean isPasted(List<Lexeme> code, int index) {
    Lexeme word = code.get(index);
    return (index > 0 && code.get(index - 1).is(")") && code.get(index - 1).touches(word))
        || (index + 1 < code.size()
            && code.get(index + 1).is(EXPANSION)
            && word.touches(code.get(index + 1)));
  }

  @Override
  public List<Block> blocks(List<List<Lexeme>> lines) {
    return new DotVmBlocks().find(lines);
  }

  /** Whether a line starts with the use of a macro. */
  static boolean isMacroUse(Lexeme first) {
    return first.is(EXPANSION) || first.role() == Role.NAME;
  }

  @Override
  public boolean isIndented(List<Lexeme> code) {
    return !code.get(0).is(":") && super.isIndented(code);
  }

  @Override
  public String write(List<Lexeme> code) {
    Lexeme first = code.get(0);
    boolean directive = first.role() == Role.DIRECTIVE;
    boolean plain = first.role() == Role.MNEMONIC || first.is(":");
    StringBuilder text =
        new StringBuilder(directive ? first.text().toLowerCase(Locale.ROOT) : first.text());
    boolean comparable = !directive && DotVmBlocks.isWholeMacro(first);
    int depth = 0;
    int spaces = 0;
    for (int i = 1; i < code.size(); i++) {
      Lexeme before = code.get(i - 1);
      Lexeme next = code.get(i);
      depth += before.is(EXPANSION) ? 1 : before.is(")") && depth > 0 ? -1 : 0;
      String gap = first.span().file().text().substring(before.end(), next.start());
      boolean atComma = before.is(",") || next.is(",");
      if (directive) {
        // Only the spaces around the name are free. The value is text.
        gap = depth == 0 && !gap.isEmpty() && ++spaces <= (takesName(first) ? 2 : 1) ? " " : gap;
      } else if (!comparable
          && (depth == 0 ? plain : depth == 1 && (atComma || isAtName(code, i)))) {
        gap = tidy(before, next);
      }
      text.append(gap).append(next.text());
    }
    return text.toString();
  }

  private static boolean takesName(Lexeme directive) {
    return !directive.is("#error");
  }

  /** Whether a gap is next to the name of an expansion, or just before its end. */
  private static boolean isAtName(List<Lexeme> code, int index) {
    return code.get(index - 1).is(EXPANSION)
        || code.get(index).is(")")
        || (index > 1 && code.get(index - 2).is(EXPANSION));
  }

  private static String tidy(Lexeme before, Lexeme next) {
    if (next.is(",") || next.is(")") || before.is("$") || before.is(EXPANSION)) {
      return "";
    }
    return before.touches(next) && !before.is(",") ? "" : " ";
  }

  @Override
  public Slot slotAfter(List<Lexeme> before) {
    if (before.isEmpty() || before.get(0).is(":")) {
      return super.slotAfter(before);
    }
    boolean plain =
        before.get(0).role() == Role.MNEMONIC
            && before.stream().noneMatch(lexeme -> lexeme.is(EXPANSION));
    return plain ? super.slotAfter(before) : Slot.ANY_OPERAND;
  }

  /**
   * A file without {@code main} is a part of some program, and may use that program's macros. So an
   * error counts there only if it is about the text's own shape, or no macro could mend it.
   */
  @Override
  public List<Diagnostic> syntaxErrors(SourceFile file, BuildContext context) {
    List<Diagnostic> errors = super.syntaxErrors(file, context);
    if (errors.isEmpty()) {
      return errors;
    }
    BitSet unsure = new BitSet();
    for (List<Lexeme> line : lines(file)) {
      if (line.size() > 1 && line.get(0).is(":") && line.get(1).text().equals("main")) {
        return errors;
      }
      unsure.set(line.get(0).span().line(), mayUseMacro(line));
    }
    return errors.stream()
        .filter(error -> !error.span().file().equals(file) || !unsure.get(error.span().line()))
        .toList();
  }

  private static boolean mayUseMacro(List<Lexeme> line) {
    return !line.get(0).text().matches("#[^(].*")
        && line.stream().anyMatch(DotVmSyntax::isMacroUse)
        && line.stream().noneMatch(lexeme -> lexeme.is("\""))
        && line.stream().filter(lexeme -> lexeme.is(EXPANSION)).count()
            == line.stream().filter(lexeme -> lexeme.is(")")).count();
  }
}
