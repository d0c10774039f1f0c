package dev.dasm.grade.course;

import dev.dasm.grade.Mark;
import dev.dasm.grade.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run that a teacher asks of every submission.
 *
 * @param answer the expected output in its canonical form, or null if any will do
 * @param state keys that the final state must have
 */
record Case(
    String name,
    byte[] input,
    List<String> arguments,
    @Nullable String answer,
    Map<?, ?> state,
    BigDecimal weight) {

  Mark mark(Verdict verdict, long steps, String detail) {
    return new Mark(name, weight, verdict, steps, detail);
  }
}
