package dev.dasm.cli;

import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.StateJson;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code dasm check}. */
final class CheckCommand implements Command {
  private static final Flag JSON =
      Flag.plain("--json", "print the errors and warnings as JSON, on standard output");

  @Override
  public String synopsis() {
    return "[options] PATH...";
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
    List<Diagnostic> diagnostics = new ArrayList<>();
    Set<String> said = new HashSet<>();
    boolean failed = false;
    for (CheckedPrograms.Result program :
        new CheckedPrograms(settings, terminal).of(arguments.operands())) {
      failed |= !program.builds();
      // Several programs may share a file, and its mistakes.
      List<Diagnostic> fresh = new ArrayList<>(program.diagnostics());
      fresh.removeIf(each -> said.contains(identity(each)));
      fresh.forEach(each -> said.add(identity(each)));
      diagnostics.addAll(fresh);
      if (!arguments.has(JSON)) {
        terminal.report(fresh);
      }
    }
    if (arguments.has(JSON)) {
      terminal.print(StateJson.of(diagnostics.stream().map(CheckCommand::json).toList()) + "\n");
    }
    return failed ? ExitStatus.BUILD_FAILED : ExitStatus.OK;
  }

  private static String identity(Diagnostic diagnostic) {
    return diagnostic.span().location() + " " + diagnostic.message();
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
