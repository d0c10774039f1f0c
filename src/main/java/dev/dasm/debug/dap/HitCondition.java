package dev.dasm.debug.dap;

import dev.dasm.debug.DebuggerException;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a breakpoint's {@code hitCondition}: {@code 5} or {@code == 5}, {@code >= 5}, {@code % 5}.
 */
final class HitCondition {
  private static final Pattern FORM = Pattern.compile("(==?|!=|[<>]=?|%|)\\s*(\\d{1,18})");

  private HitCondition() {}

  static LongPredicate parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches() || text.strip().matches("%\\s*0+")) {
      throw new DebuggerException(
          "a hit count is `5` (the fifth hit), `>= 5`, or `% 5` (every fifth)");
    }
    long n = Long.parseLong(form.group(2));
    return switch (form.group(1)) {
      case "!=" -> hits -> hits != n;
      case "<" -> hits -> hits < n;
      case "<=" -> hits -> hits <= n;
      case ">" -> hits -> hits > n;
      case ">=" -> hits -> hits >= n;
      case "%" -> hits -> hits % n == 0;
      default -> hits -> hits == n;
    };
  }
}
