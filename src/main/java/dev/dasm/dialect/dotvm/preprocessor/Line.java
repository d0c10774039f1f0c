package dev.dasm.dialect.dotvm.preprocessor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed line. It holds offsets and no text, so all lines with the same text can share it. */
sealed interface Line permits Line.Code, Directive {
  /** A line for the assembler, in which macros are expanded. */
  record Code(Range range) implements Line {}

  /** A stretch of a line, without spaces at its ends, and the words and expansions in it. */
  record Range(int start, int end, List<Use> uses) {
    static final Range EMPTY = new Range(0, 0, List.of());

    boolean isEmpty() {
      return start == end;
    }

    /** The word or expansion that is the whole range, if one is. */
    @Nullable Use sole() {
      boolean alone = uses.size() == 1 && uses.get(0).start == start && uses.get(0).end == end;
      return alone ? uses.get(0) : null;
    }
  }

  /**
   * A bare word, which may name a macro, or an expansion in {@code #( )}.
   *
   * @param word the name, unless that is itself an expansion
   * @param name the range of an expansion's name, or null for a bare word
   */
  record Use(int start, int end, String word, @Nullable Range name, List<Range> arguments) {
    boolean isExplicit() {
      return name != null;
    }
  }
}
