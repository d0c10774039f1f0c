package dev.dasm.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Collects the errors and warnings of one build, and drops repeats and follow-on errors. */
public final class Diagnostics {
  /** A faulty macro can be expanded millions of times, and each error takes time to word. */
  private static final int MAX_REPEATS = 10_000;

  private final List<Diagnostic> all = new ArrayList<>();
  private final Set<String> excused = new HashSet<>();
  private int errors;
  private int warnings;
  private int repeats;

  /** Thrown when going on is pointless. The reason has been reported. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abandoned() {
      super(null, null, false, false);
    }
  }

  /**
   * Adds a diagnostic, unless another expansion of the same text gave it already.
   *
   * @throws Abandoned at the last error that a build reports
   */
  public void report(Diagnostic diagnostic) {
    if (!diagnostic.isError()) {
      if (warnings < BuildLimits.MAX_ERRORS && isNew(diagnostic)) {
        warnings++;
        all.add(diagnostic);
      }
    } else if (isNew(diagnostic)) {
      all.add(diagnostic);
      if (++errors >= BuildLimits.MAX_ERRORS) {
        throw new Abandoned();
      }
    } else if (++repeats >= MAX_REPEATS) {
      throw new Abandoned();
    }
  }

  /** Reports an error that ends the build, for the caller to throw. */
  public Abandoned abandon(Diagnostic diagnostic) {
    report(diagnostic);
    return new Abandoned();
  }

  /** Notes a name that a faulty line may have meant to define. Its uses are no further errors. */
  public void excuse(String name) {
    excused.add(stem(name));
  }

  public boolean isExcused(String name) {
    return excused.contains(stem(name));
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  /** Everything reported, file by file and from the top down. */
  public List<Diagnostic> sorted() {
    if (all.size() < 2) {
      return List.copyOf(all);
    }
    Map<SourceFile, Integer> fileOrder = new HashMap<>();
    all.forEach(each -> fileOrder.putIfAbsent(each.span().file(), fileOrder.size()));
    return all.stream()
        .sorted(
            Comparator.comparing((Diagnostic each) -> fileOrder.getOrDefault(each.span().file(), 0))
                .thenComparing(each -> each.span().start()))
        .toList();
  }

  private boolean isNew(Diagnostic diagnostic) {
    for (Diagnostic earlier : all) {
      if (earlier.span().isSameText(diagnostic.span())
          && earlier.message().equals(diagnostic.message())) {
        return false;
      }
    }
    return true;
  }

  /** A name without its letter case or leading marks, which a faulty line may have wrong too. */
  private static String stem(String name) {
    int start = 0;
    while (start < name.length() && !Character.isLetterOrDigit(name.charAt(start))) {
      start++;
    }
    return name.substring(start).toLowerCase(Locale.ROOT);
  }
}
