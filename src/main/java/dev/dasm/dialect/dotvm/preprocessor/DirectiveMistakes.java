package dev.dasm.dialect.dotvm.preprocessor;

import static dev.dasm.frontend.MistakePattern.mended;

import dev.dasm.frontend.LineMistakes;
import dev.dasm.frontend.MistakePattern;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The mistakes that learners make with the preprocessor. Most are habits from C and NASM. */
final class DirectiveMistakes {
  /** The grammar names each directive's token after it. */
  private static final List<String> DIRECTIVES =
      LineReader.KEYWORDS.toList().stream()
          .filter(type -> type != DotVmPreprocessorLexer.UNKNOWN_DIRECTIVE)
          .map(DotVmPreprocessorLexer.VOCABULARY::getSymbolicName)
          .map(name -> "#" + name.toLowerCase(Locale.ROOT))
          .toList();

  private static final Map<String, String> HABITS =
      Map.of(
          "#endm",
          "#endmacro",
          "#elseif",
          "#elif",
          "#import",
          "#include",
          "#def",
          "#define",
          "#ifeq",
          "#ifis");

  private static final Pattern DEFINITION =
      Pattern.compile("(?i)^\\s*#(?:define|macro)\\s+([\\w.@-]+)");

  private static final List<MistakePattern> PATTERNS =
      List.of(
          mended(
              "^\\s*#include\\w*\\s*(<(.*)>)", "a file's name stands in double quotes", "\"{2}\""),
          MistakePattern.of(
              "^\\s*#(?:define|macro)\\s+[\\w.@-]+(\\(.*?\\))",
              "a macro declares no parameters",
              "its body calls them `ARG_1`, `ARG_2` and so on"),
          MistakePattern.of(
              "^\\s*#macro\\s+[\\w.@-]+\\s+([^\\s;][^;]*)",
              "a macro declares no parameters",
              "its body starts on the next line, and calls them `ARG_1`, `ARG_2` and so on"),
          MistakePattern.of(
              "^\\s*(#(?:define|macro|ifn?def|ifn?is|if|elif|elnif))\\s*(?:;|$)",
              "`{1}` needs the name of a macro",
              "write `{1} NAME`"),
          MistakePattern.of(
              "^\\s*(#ifn?def)\\s+[\\w.@-]+\\s+[^\\s;]",
              "`{1}` takes only a name",
              "`#ifis NAME VALUE` compares a macro's value"),
          MistakePattern.of(
              "^[^;\"]*(#\\()[^)]*$",
              "this `#(` is never closed",
              "end the macro's arguments with `)`, on the same line"),
          MistakePattern.of(
              "^[^;\"]*(#\\(\\s*\\))",
              "this `#( )` names no macro",
              "write `#(NAME first, second)`"));

  private DirectiveMistakes() {}

  /** Reports a faulty line, unless it is faulty only because an earlier one was. */
  static void report(Text line, Mistake mistake, Macros macros, Diagnostics diagnostics) {
    Matcher definition = DEFINITION.matcher(line.text());
    if (definition.find()) {
      macros.failed.add(definition.group(1));
    } else if (macros.failed.contains(mistake.diagnostic().span().text())) {
      return;
    }
    Diagnostic cause = LineMistakes.misprint(line, Preprocessor.COMMENT);
    cause = cause == null ? MistakePattern.first(PATTERNS, line, line.text()) : cause;
    diagnostics.report(cause == null ? mistake.diagnostic() : cause);
  }

  /** The directive that an unknown one was meant to be, if that is clear. */
  static @Nullable String nearest(String word) {
    String folded = word.toLowerCase(Locale.ROOT);
    if (folded.equals("#undef") || DIRECTIVES.contains(folded)) {
      return null;
    }
    return HABITS.containsKey(folded) ? HABITS.get(folded) : Spelling.nearest(word, DIRECTIVES);
  }

  static Diagnostic unknown(String word, Span span) {
    return Diagnostic.error(span, "unknown directive `" + word + "`")
        .withHelp(
            switch (word.toLowerCase(Locale.ROOT)) {
              case "#pragma" -> "remove the line: `#include` reads a file only once by itself";
              case "#undef" -> "a macro cannot be removed, but `#define` replaces one";
              default -> "a macro is used as `#(NAME a, b)`, and a comment starts with `;`";
            });
  }
}
