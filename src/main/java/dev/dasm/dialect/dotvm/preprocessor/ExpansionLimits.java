package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Counts the depth, size and work of an expansion, so that no macro can hang a build or fill the
 * heap.
 */
final class ExpansionLimits {
  /**
   * Macros can also do endless work that yields nothing. This is counted in characters looked at,
   * and is several times what the largest allowed expansion takes.
   */
  private static final int WORK_PER_BYTE = 16;

  /** A smaller allowance of text allows fewer lines too, since each takes memory of its own. */
  private static final int BYTES_PER_LINE = 32;

  /** What handling a text costs beside its characters. */
  private static final int WORK_PER_TEXT = 32;

  private final Diagnostics diagnostics;
  private final int maxBytes;
  private final int maxLines;
  private int depth;
  private long lines;
  private long characters;
  private long work;
  private long nestedLines;

  /** The error, once the expansion has become too large. */
  @Nullable Diagnostic refusal;

  ExpansionLimits(Diagnostics diagnostics, int maxBytes) {
    this.diagnostics = diagnostics;
    this.maxBytes = maxBytes;
    this.maxLines = Math.min(BuildLimits.MAX_INSTRUCTIONS, maxBytes / BYTES_PER_LINE);
  }

  /** Goes one macro or include deeper. */
  void enter(Span site) {
    if (++depth > BuildLimits.MAX_NESTING) {
      throw diagnostics.abandon(
          Diagnostic.error(
                  site,
                  "macros and includes nest deeper than the limit of " + BuildLimits.MAX_NESTING)
              .withHelp("one that uses itself needs a conditional that stops it"));
    }
  }

  void leave() {
    depth--;
  }

  /** Counts a line of the result. */
  void emit(Text line) {
    nestedLines += depth > 0 ? 1 : 0;
    characters += line.text().length();
    checkLength(characters, line);
    if (++lines > maxLines) {
      throw tooLarge(
          line, String.format(Locale.ROOT, "is longer than the limit of %,d lines", maxLines));
    }
  }

  /** How many lines of the result came out of macros and includes. */
  long nestedLines() {
    return nestedLines;
  }

  void checkLength(long length, Text line) {
    if (length > maxBytes) {
      throw tooLarge(line, "is larger than the limit of " + size(maxBytes));
    }
  }

  void work(Text text) {
    work += text.text().length() + WORK_PER_TEXT;
    if (work > (long) WORK_PER_BYTE * maxBytes) {
      throw tooLarge(
          text,
          "goes through more text than the limit of " + size((long) WORK_PER_BYTE * maxBytes));
    }
  }

  private Diagnostics.Abandoned tooLarge(Text line, String how) {
    refusal =
        Diagnostic.error(line.span(), "the expanded program " + how)
            .withHelp("look for macros that use each other many times over");
    return diagnostics.abandon(refusal);
  }

  private static String size(long bytes) {
    return bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : bytes + " bytes";
  }
}
