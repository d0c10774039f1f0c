package dev.dasm.grade;

import java.math.BigDecimal;
import java.util.List;

/** The marks of one submission, in the order of the cases. */
public record Scorecard(GradedWork work, List<Mark> marks) {
  public String submission() {
    return work.name();
  }

  public List<Mark> failures() {
    return marks.stream().filter(mark -> !mark.passed()).toList();
  }

  public BigDecimal points() {
    return marks.stream().map(Mark::points).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public BigDecimal maxPoints() {
    return marks.stream().map(Mark::weight).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Such as {@code 7.5/10}. */
  public String score() {
    return plain(points()) + "/" + plain(maxPoints());
  }

  /** Points with no exponent, and no zeros that end a fraction. */
  public static String plain(BigDecimal points) {
    return points.stripTrailingZeros().toPlainString();
  }

  public long steps() {
    return marks.stream().mapToLong(Mark::steps).sum();
  }
}
