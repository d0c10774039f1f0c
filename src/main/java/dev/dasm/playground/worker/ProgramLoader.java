package dev.dasm.playground.worker;

import dev.dasm.RunOptions;
import dev.dasm.debug.Debugger;
import dev.dasm.dialect.Dialect;
import dev.dasm.grade.tests.Expectations;
import dev.dasm.grade.tests.Transcript;
import dev.dasm.machine.Stop;
import dev.dasm.machine.host.MemoryFiles;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.RunFlags;
import dev.dasm.options.SettingComment;
import dev.dasm.options.Words;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.FileErrors;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds a project and loads it into a debugger, as {@code dasm run} or {@code dasm test} would.
 */
final class ProgramLoader {
  /** The debugger keeps no more output than this. */
  private static final int MAX_OUTPUT_BYTES = 16 << 20;

  private static final int MAX_FILE_BYTES = 64 << 20;

  private final Request request;
  private final Project project;
  private final boolean isTest;
  private final RunMessages messages = new RunMessages();
  private @Nullable Expectations expected;
  private @Nullable Dialect likely;
  private int status = ExitStatus.BUILD_FAILED;

  ProgramLoader(Request request) {
    this.request = request;
    this.project = new Project(request.object("project"));
    this.isTest = request.flag("test");
  }

  /** Null if the program cannot start; then see {@link #failure}. */
  @Nullable RunSession load() {
    if (isTest && !Expectations.areIn(project.main())) {
      throw new SettingException("`" + project.main().name() + "` has no `expect-` comments");
    }
    try {
      expected = isTest ? Expectations.of(project.main()) : null;
      Arguments arguments = Project.parse(words());
      RunOptions.Builder limits =
          isTest ? Expectations.defaultLimits() : RunOptions.builder().maxOutput(MAX_OUTPUT_BYTES);
      RunSettings settings = RunFlags.settings(arguments, limits, Project.ROOT);
      boolean warns = !arguments.has(RunFlags.NO_WARNINGS);
      Executable program = build(arguments, warns);
      return program == null ? null : start(program, settings, warns);
    } catch (Mistake malformed) {
      messages.add(malformed.diagnostic());
    } catch (SettingException e) {
      fail(ExitStatus.USAGE, e.getMessage());
    } catch (IOException e) {
      fail(ExitStatus.CANNOT_READ, e.getMessage());
    } catch (Stop unfit) {
      fail(ExitStatus.of(unfit.kind()), unfit.reason());
    }
    return null;
  }

  /** Why the program cannot start, which may be just what its test expects. */
  Map<String, @Nullable Object> failure() {
    Transcript transcript = new Transcript(status, new byte[0], messages.text(), Map.of());
    return Reply.of(
        "unbuilt",
        true,
        "status",
        status,
        "messages",
        messages.toJson(),
        "test",
        expected == null ? null : RunSession.verdict(expected, transcript));
  }

  /** The language that the program seems to be in, if that is not its extension's. */
  @Nullable String likelyLanguage() {
    return likely == null ? null : likely.name();
  }

  private void fail(int exitStatus, @Nullable String message) {
    status = exitStatus;
    messages.addError(String.valueOf(message));
  }

  /** The page's options, and then the file's, which therefore win. */
  private List<String> words() {
    List<List<String>> parts = new ArrayList<>();
    parts.add(project.options());
    for (SettingComment comment : SettingComment.allIn(project.main())) {
      if (List.of("args", "run-args").contains(comment.key().text())) {
        parts.add(Words.split(comment.value().text(), comment.value()));
      }
    }
    List<String> options = new ArrayList<>();
    List<String> forProgram = new ArrayList<>(List.of("--"));
    for (List<String> part : parts) {
      int end = part.contains("--") ? part.indexOf("--") : part.size();
      options.addAll(part.subList(0, end));
      if (end < part.size()) {
        forProgram = part.subList(end, part.size());
      }
    }
    options.addAll(forProgram);
    return options;
  }

  private @Nullable Executable build(Arguments arguments, boolean warns) throws IOException {
    BuildSettings settings = BuildFlags.read(arguments, Project.ROOT).settings();
    SourceFile main = project.main();
    Dialect dialect = settings.dialect() == null ? Recogniser.recognise(main) : settings.dialect();
    List<Path> named =
        arguments.operands().stream().map(Path.of(main.name())::resolveSibling).toList();
    List<SourceFile> sources = new ArrayList<>(List.of(main));
    for (Path path : named) {
      try {
        sources.add(project.load(path));
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
    }
    sources.addAll(project.linked(dialect, named));
    Builder builder = new Builder(settings, project, CrossReferences.IGNORED);
    Build build = (warns ? builder.withWarnings() : builder).build(sources, null);
    if (warns || build.executable() == null) {
      build.diagnostics().forEach(messages::add);
    }
    // In DarkVM any word may be a variable, so another language's program gets only warnings.
    if (!build.diagnostics().isEmpty()
        && settings.dialect() == null
        && dialect.equals(Dialects.ofFile(main.name()))) {
      likely = Recogniser.betterThan(dialect, main);
    }
    return build.executable();
  }

  private RunSession start(Executable program, RunSettings settings, boolean warns) {
    BrowserHost host =
        new BrowserHost(settings, new MemoryFiles(project.contents(), MAX_FILE_BYTES));
    if (expected != null) {
      host.type(expected.stdin());
      host.endInput();
    }
    RunSession session =
        new RunSession(
            new Debugger(program, settings, host.system()), host, messages, expected, warns);
    session.setBreakpoints(request.objects("breakpoints"));
    return session;
  }
}
