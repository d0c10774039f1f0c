package dev.dasm.debug;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands the program's own names: after {@code #define n rax}, {@code $n} is {@code $rax}. */
record Aliases(Map<String, String> texts) {
  /** A quoted literal is matched whole, so that no word in it is replaced. */
  private static final Pattern WORD_OR_LITERAL = Pattern.compile("\".*\"|'.*'|[\\w.@-]+");

  /** A name that the program never uses may stand for itself, or double at each round. */
  private static final int MAX_ROUNDS = 32;

  private static final int MAX_LENGTH = 1000;

  /** The text with each alias replaced, or unchanged if that has no end. */
  String expand(String text) {
    String last = text;
    for (int round = 0; round < MAX_ROUNDS && last.length() <= MAX_LENGTH; round++) {
      String next = texts.isEmpty() ? last : replaceOnce(last);
      if (next.equals(last)) {
        return last;
      }
      last = next;
    }
    return text;
  }

  private String replaceOnce(String text) {
    StringBuilder replaced = new StringBuilder();
    int copied = 0;
    for (Matcher word = WORD_OR_LITERAL.matcher(text); word.find(); copied = word.end()) {
      replaced.append(text, copied, word.start());
      replaced.append(texts.getOrDefault(word.group(), word.group()));
    }
    return replaced.append(text, copied, text.length()).toString();
  }
}
