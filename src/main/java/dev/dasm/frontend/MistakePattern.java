package dev.dasm.frontend;

import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression for a common mistake, and the message for a line that matches it. These are
 * only tried on text that is already known to be wrong, so they cost a correct program nothing.
 *
 * <p>Group 1 of the pattern is the cause. In the texts, {@code {n}} stands for group n.
 *
 * @param fix what mends the mistake when put in the place of its cause
 */
public record MistakePattern(
    Pattern pattern, String message, @Nullable String help, @Nullable String fix) {
  /** Some patterns take quadratic time, and nobody types a longer line. */
  private static final int MAX_LENGTH = 400;

  private static final Pattern GROUP = Pattern.compile("\\{([1-9])}");

  /** The pattern ignores letter case. */
  public static MistakePattern of(String pattern, String message, String help) {
    return new MistakePattern(compile(pattern), message, help, null);
  }

  /** One whose help is to write the fix. */
  public static MistakePattern mended(String pattern, String message, String fix) {
    return new MistakePattern(compile(pattern), message, "write `" + fix + "`", fix);
  }

  /** Other languages' mnemonics for an instruction that this one has. */
  public static MistakePattern spelled(String foreign, String mnemonic) {
    return lacking(foreign, "this language calls it `" + mnemonic + "`").fixedBy(mnemonic);
  }

  /** Other languages' mnemonics for what this one does another way. */
  public static MistakePattern lacking(String foreign, String help) {
    return of("^\\s*(" + foreign + ")(?:\\s|$)(?!\\s*:)", "unknown instruction `{1}`", help);
  }

  public MistakePattern fixedBy(String replacement) {
    return new MistakePattern(pattern, message, help, replacement);
  }

  /**
   * The error of the first pattern that some text matches, or null.
   *
   * @param seen the text as patterns are to see it, with the same offsets
   */
  public static @Nullable Diagnostic first(
      List<MistakePattern> patterns, Fragment text, String seen) {
    if (seen.length() > MAX_LENGTH) {
      return null;
    }
    for (MistakePattern known : patterns) {
      Matcher found = known.pattern.matcher(seen);
      if (found.find()) {
        Span cause = text.span(found.start(1), found.end(1));
        return Diagnostic.error(cause, fill(known.message, found, text))
            .suggesting(known.fix == null ? null : fill(known.fix, found, text))
            .withHelp(known.help == null ? null : fill(known.help, found, text));
      }
    }
    return null;
  }

  /** As {@link #first(List, Fragment, String)}, for a name that nothing defines. */
  public static @Nullable Diagnostic first(List<MistakePattern> patterns, Operand.Name name) {
    return first(patterns, new Word(name.name(), name.span()), name.name());
  }

  private static String fill(String template, Matcher found, Fragment text) {
    return GROUP
        .matcher(template)
        .replaceAll(
            place -> {
              int group = Integer.parseInt(place.group(1));
              return found.start(group) < 0
                  ? ""
                  : Matcher.quoteReplacement(
                      text.text().substring(found.start(group), found.end(group)));
            });
  }

  private static Pattern compile(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }

  /** A name may be pasted together, so it has a place only as a whole. */
  private record Word(String text, Span whole) implements Fragment {
    @Override
    public Span span(int start, int end) {
      return whole;
    }
  }
}
