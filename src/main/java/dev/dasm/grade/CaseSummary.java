package dev.dasm.grade;

import java.math.BigDecimal;

/**
 * What reports say of a case, whoever ran it.
 *
 * @param weight the points that passing earns
 * @param hidden whether students may see only its name and their verdict
 * @param given its input, arguments and call, in a few lines that are safe to show
 */
public record CaseSummary(String name, BigDecimal weight, boolean hidden, String given) {
  /** A visible case of one point. */
  public static CaseSummary named(String name) {
    return new CaseSummary(name, BigDecimal.ONE, false, "");
  }
}
