package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.StateJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code dasm check}. */
final class CheckCommand implements Command {
  private static final Flag JSON =
      Flag.plain("--json", "print the errors and warnings as JSON, on standard output");

  @Override
  public String synopsis() {
    return "[options] FILE...";
  }

  @Override
  public String summary() {
    return "Report errors and likely mistakes, without running or writing anything.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(JSON), BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    Builder builder = new Builder(settings).withWarnings();
    List<Diagnostic> diagnostics = new ArrayList<>();
    boolean failed = false;
    for (List<String> files : programs(arguments.operands(), settings.dialect())) {
      Build build = Programs.build(builder, files, terminal);
      failed |= build.executable() == null;
      diagnostics.addAll(build.diagnostics());
      if (!arguments.has(JSON)) {
        terminal.report(build.diagnostics());
      }
    }
    if (arguments.has(JSON)) {
      terminal.print(StateJson.of(diagnostics.stream().map(CheckCommand::json).toList()) + "\n");
    }
    return failed ? ExitStatus.BUILD_FAILED : ExitStatus.OK;
  }

  /** The files are one program, as for a build, unless one is in a dialect that links none. */
  private static List<List<String>> programs(List<String> files, @Nullable Dialect chosen) {
    List<Dialect> dialects =
        files.stream()
            .map(file -> chosen == null ? Dialects.ofFile(file) : chosen)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    boolean linked = dialects.size() <= 1 && dialects.stream().allMatch(Dialect::linksFiles);
    return linked ? List.of(files) : files.stream().map(List::of).toList();
  }

  private static Map<String, @Nullable Object> json(Diagnostic diagnostic) {
    Map<String, @Nullable Object> json = place(diagnostic.span());
    json.put("severity", diagnostic.severity().label());
    json.put("message", diagnostic.message());
    json.put("help", diagnostic.help());
    Stream<Diagnostic.Note> notes =
        Stream.concat(diagnostic.originNotes().stream(), diagnostic.notes().stream());
    json.put("notes", notes.map(CheckCommand::json).toList());
    return json;
  }

  private static Map<String, @Nullable Object> json(Diagnostic.Note note) {
    Map<String, @Nullable Object> json = place(note.span());
    json.put("message", note.message());
    return json;
  }

  private static Map<String, @Nullable Object> place(Span span) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("file", span.file().name());
    json.put("line", span.line());
    json.put("column", span.column());
    json.put("endLine", span.file().lineOf(span.end()));
    json.put("endColumn", span.file().columnOf(span.end()));
    return json;
  }
}
