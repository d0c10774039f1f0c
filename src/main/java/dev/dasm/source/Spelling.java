package dev.dasm.source;

import java.util.Iterator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  /** Longer words are not typed by hand, and comparing them is slow. */
  private static final int MAX_LENGTH = 64;

  /** More names than this are not written by hand either. */
  public static final int MAX_CANDIDATES = 20_000;

  /** Jumps, variants with a letter more, and operations that are spelt much like others. */
  private static final String OTHER_INSTRUCTIONS =
      "(?i)jn?([abcopsz]|[abgl]e?|[gl]t)|r?jmp[a-z]|b(eq|ne|lt|le|gt|ge)z?|j(al|r)|[fi](add|sub|mul|div|mod|cmp)"
          + "|(add|sub|mul|div|and|x?or|cmp|mov|push|pop)[abfiquwz]|adc|sbb|x?nor|nand|ro[lr]"
          + "|cmov[a-z]*|print[fsx]|f?(read|write)(ln|[cns])|fread|fwrite|ifs|neg|not|and|mod|pow|sum|min|max|len|int|in|inc|dec";

  private Spelling() {}

  /**
   * The closest candidate, ignoring letter case, or null if none is close or two are equally close.
   * Only letters can be misspelt: {@code SIZE} is not offered for {@code SIZE-1}, nor {@code loop1}
   * for {@code loop2}.
   */
  public static @Nullable String nearest(String word, Iterable<String> candidates) {
    if (word.length() > MAX_LENGTH) {
      return null;
    }
    String folded = word.toLowerCase(Locale.ROOT);
    int allowed = (word.length() + 1) / 3;
    boolean tied = false;
    DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(allowed);
    String best = null;
    int least = allowed + 1;
    Iterator<String> rest = candidates.iterator();
    for (int seen = 0; seen < MAX_CANDIDATES && rest.hasNext(); seen++) {
      String candidate = rest.next();
      String other = candidate.toLowerCase(Locale.ROOT);
      int edits = differByMark(folded, other) ? 0 : distance.apply(folded, other);
      if (edits >= 0
          && edits <= least
          && edits <= allowed
          && !candidate.equals(word)
          && keepsSigns(folded, other)
          && !isSibling(folded, other)) {
        tied = edits == least && (tied || !candidate.equalsIgnoreCase(best));
        best = edits < least ? candidate : best;
        least = edits;
      }
    }
    return tied ? null : best;
  }

  /**
   * Whether two names differ as the members of a family do: {@code row_a} and {@code row_b}, or
   * {@code xs} and {@code ys}.
   */
  private static boolean isSibling(String one, String other) {
    int last = one.length() - 1;
    if (one.length() != other.length() || last < 1 || one.equals(other)) {
      return false;
    }
    boolean suffix = one.charAt(last - 1) == '_' && one.regionMatches(0, other, 0, last);
    return suffix || ((last <= 2 || one.charAt(1) == '_') && one.regionMatches(1, other, 1, last));
  }

  /** Whether a candidate has the very digits and operators of a word, if that has any. */
  private static boolean keepsSigns(String word, String candidate) {
    String signs = signs(word);
    return signs.isEmpty()
        || signs.equals(signs(candidate))
        || word.replace('-', '_').equals(candidate)
        || (candidate.startsWith("--") && signs.replace("-", "").isEmpty());
  }

  /** What is left of a word without its letters, its underscores and the marks of a label. */
  private static String signs(String word) {
    return word.replaceAll("^[@.:]+|:$|[\\p{L}_]", "");
  }

  /** As {@link #nearest}, for a mnemonic. Another machine's instruction is no misspelt one. */
  public static @Nullable String nearestMnemonic(String word, Iterable<String> mnemonics) {
    return word.matches(OTHER_INSTRUCTIONS) ? null : nearest(word, mnemonics);
  }

  /** Whether a label is named as entries are in other languages, such as {@code _start}. */
  public static boolean namesEntry(String label) {
    String name = label.toLowerCase(Locale.ROOT).replace("_", "").replace("@", "");
    return name.equals("main")
        || name.equals("start")
        || name.equals("begin")
        || name.equals("entry");
  }

  /** Whether one word is the other with a sign before it, as {@code @a} is {@code a}. */
  private static boolean differByMark(String one, String other) {
    String longer = one.length() > other.length() ? one : other;
    String shorter = one.length() > other.length() ? other : one;
    return longer.length() == shorter.length() + 1
        && longer.endsWith(shorter)
        && !Character.isLetterOrDigit(longer.charAt(0));
  }
}
