package dev.dasm.grade.course;

import dev.dasm.debug.explain.Explainer;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.grade.Json;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Verdict;
import dev.dasm.grade.cases.Case;
import dev.dasm.grade.cases.Comparison;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Execution;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Heap;
import dev.dasm.toolchain.RoutineCall;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.SettingException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of a program on a case, and the mark that it earns. */
final class CaseRun {
  private final Executable program;
  private final Case given;
  private final Comparison comparison;
  private final boolean explains;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  /** The position at which the case's routine has returned, if it calls one. */
  private int returned;

  /** The mark, and whether Java's heap ran out, which may have been another run's fault. */
  record Marked(Mark mark, boolean ranOutOfHeap) {}

  /** Takes whether a student will read the mark's detail, which is then worth a replay. */
  CaseRun(Executable program, Case given, Comparison comparison, boolean explains) {
    this.explains = explains;
    this.program = program;
    this.given = given;
    this.comparison = comparison;
  }

  Marked run(RunSettings settings) {
    SystemHost.Streams streams =
        new SystemHost.Streams(
            new ByteArrayInputStream(given.input()),
            output,
            OutputStream.nullOutputStream(),
            false);
    Ending ending;
    try {
      ending =
          explains
              ? Execution.record(program, settings, streams, this::prepare)
              : Execution.run(program, settings, streams, this::prepare);
    } catch (SettingException doesNotFit) {
      Verdict verdict = given.call() == null ? Verdict.FAULT : Verdict.BUILD_ERROR;
      return new Marked(given.mark(verdict, 0, String.valueOf(doesNotFit.getMessage())), false);
    }
    Diagnostic problem = ending.diagnostic();
    if (problem != null) {
      Verdict verdict = ending.status() == ExitStatus.LIMIT ? Verdict.LIMIT : Verdict.FAULT;
      return new Marked(
          given.mark(verdict, ending.steps(), messages(ending)), Heap.ranOut(problem));
    }
    String difference = difference(ending);
    return new Marked(
        difference == null
            ? given.mark(Verdict.PASSED, ending.steps(), "")
            : given.mark(
                Verdict.WRONG_OUTPUT, ending.steps(), difference + "\n" + messages(ending)),
        false);
  }

  private String messages(Ending ending) {
    StringBuilder text = new StringBuilder();
    Explainer.explain(ending, given.call())
        .forEach(each -> text.append(DiagnosticRenderer.render(each)));
    return text.toString();
  }

  private Instrument prepare(ImageCore core) {
    RoutineCall call = given.call();
    if (call == null) {
      return Instrument.NONE;
    }
    returned = call.start(core, program.image());
    return RoutineCall.endingAt(returned);
  }

  private @Nullable String difference(Ending ending) {
    RoutineCall call = given.call();
    ImageCore core = Objects.requireNonNull(ending.core());
    if (call != null && core.pc() != returned) {
      return "`%s` did not return: the program ended at %s"
          .formatted(call.label(), core.span(core.pc()).fileAndLine());
    }
    String answer = given.answer();
    String difference = answer == null ? null : comparison.difference(answer, output.toByteArray());
    return difference != null || given.state().isEmpty()
        ? difference
        : Json.difference(given.state(), ending.state());
  }
}
