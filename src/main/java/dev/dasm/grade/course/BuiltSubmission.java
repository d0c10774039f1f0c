package dev.dasm.grade.course;

import dev.dasm.grade.GradedWork;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.intake.Submission;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.Executable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A submission, ready for its cases.
 *
 * @param program what a case runs from its start
 * @param routines what a case calls a routine in. It differs if the submission has no entry
 * @param ranOutOfHeap whether Java's heap ran out, which may have been another submission's fault
 */
record BuiltSubmission(GradedWork work, Outcome program, Outcome routines, boolean ranOutOfHeap) {
  /** An executable, or why there is none. */
  record Outcome(@Nullable Executable executable, String error) {
    static Outcome of(Build build) {
      if (build.executable() != null) {
        return new Outcome(build.executable(), "");
      }
      List<Diagnostic> errors = build.diagnostics().stream().filter(Diagnostic::isError).toList();
      String more = errors.size() > 1 ? "and " + (errors.size() - 1) + " more" : "";
      return failed(DiagnosticRenderer.render(errors.get(0)) + more);
    }

    static Outcome failed(String error) {
      return new Outcome(null, SafeText.excerpt(error));
    }
  }

  /** A submission in which no program was found. */
  static BuiltSubmission failed(Submission submission, String reason, boolean ranOutOfHeap) {
    String name = submission.uploads().get(0).title();
    Outcome none = Outcome.failed(reason);
    GradedWork work =
        new GradedWork(
            name,
            submission.student(),
            submission.folder(),
            null,
            submission.notes(),
            none.error(),
            "");
    return new BuiltSubmission(work, none, none, ranOutOfHeap);
  }
}
