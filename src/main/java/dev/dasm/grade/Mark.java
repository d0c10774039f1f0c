package dev.dasm.grade;

import java.math.BigDecimal;

/**
 * The verdict on one case.
 *
 * @param detail why it failed, in a few lines that are safe to show anywhere
 */
public record Mark(CaseSummary summary, Verdict verdict, long steps, String detail) {
  public Mark {
    detail = SafeText.excerpt(detail);
  }

  public String name() {
    return summary.name();
  }

  public BigDecimal weight() {
    return summary.weight();
  }

  public boolean passed() {
    return verdict == Verdict.PASSED;
  }

  public BigDecimal points() {
    return passed() ? weight() : BigDecimal.ZERO;
  }
}
