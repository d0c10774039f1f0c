package dev.dasm.grade.cases;

import dev.dasm.grade.CaseSummary;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Verdict;
import dev.dasm.toolchain.RoutineCall;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run that a teacher asks of every submission.
 *
 * @param call the routine to run in place of the whole program, if any
 * @param answer the expected output in its canonical form, or null if any will do
 * @param state keys that the final state must have
 */
public record Case(
    CaseSummary summary,
    byte[] input,
    List<String> arguments,
    @Nullable RoutineCall call,
    @Nullable String answer,
    Map<?, ?> state) {

  public Mark mark(Verdict verdict, long steps, String detail) {
    return new Mark(summary, verdict, steps, detail);
  }
}
