package dev.dasm.playground.worker;

import dev.dasm.dialect.Dialect;
import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.editor.assist.AnalysedProgram;
import dev.dasm.editor.assist.Completions;
import dev.dasm.editor.assist.Hovers;
import dev.dasm.editor.assist.LexemeCache;
import dev.dasm.editor.assist.NameIndex;
import dev.dasm.editor.assist.Problems;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.StatedArguments;
import dev.dasm.page.LexemeStyle;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.SettingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers the editor's questions about one file of a project, as the language server would. */
final class EditorRequests {
  private final LexemeCache lexemes = new LexemeCache();

  // Several questions follow each edit, and one build answers them all.
  private List<Object> analysedFor = List.of();
  private @Nullable AnalysedFile analysed;

  /** The start, the end and the style of each lexeme. This needs no build. */
  List<Object> colours(Request request) {
    Project project = new Project(request.object("project"));
    SourceFile file = project.file(request.text("file"));
    Dialect dialect = dialectOf(file, project, settings(project));
    List<Object> ranges = new ArrayList<>();
    for (List<Lexeme> line :
        dialect == null ? List.<List<Lexeme>>of() : dialect.syntax().lines(file)) {
      for (Lexeme lexeme : line) {
        ranges.add(List.of(lexeme.start(), lexeme.end(), LexemeStyle.of(lexeme)));
      }
    }
    return ranges;
  }

  Object analyse(Request request) {
    AnalysedFile view = view(request);
    if (view == null) {
      return Reply.of("problems", List.of(), "hints", List.of());
    }
    List<Object> hints = new ArrayList<>();
    for (NameIndex.Hint hint : view.names().hints()) {
      if (hint.before().file().equals(view.file())) {
        hints.add(
            Reply.of("at", hint.before().start(), "text", hint.text(), "help", hint.explanation()));
      }
    }
    return Reply.of(
        "language", view.dialect().name(),
        "problems", Problems.of(view).stream().map(EditorRequests::problem).toList(),
        "hints", hints);
  }

  @Nullable Object hover(Request request) {
    AnalysedFile view = view(request);
    int offset = (int) request.number("offset");
    Hovers.Tooltip tooltip = view == null ? null : Hovers.at(view, offset);
    if (tooltip == null) {
      return null;
    }
    Span subject = tooltip.subject();
    return Reply.of(
        "from", subject == null ? offset : subject.start(),
        "to", subject == null ? offset : subject.end(),
        "paragraphs",
            tooltip.paragraphs().stream()
                .map(each -> Reply.of("text", each.text(), "isCode", each.isCode()))
                .toList());
  }

  Object complete(Request request) {
    AnalysedFile view = view(request);
    return view == null
        ? List.of()
        : Completions.at(view, (int) request.number("offset")).stream()
            .map(EditorRequests::suggestion)
            .toList();
  }

  Object format(Request request) {
    AnalysedFile view = view(request);
    if (view == null) {
      throw new SettingException("this file is in none of the languages");
    }
    String text = view.formatted(view.file().text());
    if (text == null) {
      throw new SettingException("mend the syntax errors first");
    }
    return Reply.of("text", text);
  }

  /** Null if the file is no source. */
  private @Nullable AnalysedFile view(Request request) {
    List<Object> key = List.of(request.object("project"), request.text("file"));
    if (!key.equals(analysedFor)) {
      Project project = new Project(request.object("project"));
      lexemes.clear();
      analysed = analyse(project.file(request.text("file")), project);
      analysedFor = key;
    }
    return analysed;
  }

  /** A file is analysed as a part of the main program if it is one, and else by itself. */
  private @Nullable AnalysedFile analyse(SourceFile file, Project project) {
    BuildSettings settings = settings(project);
    Dialect dialect = dialectOf(file, project, settings);
    if (dialect == null) {
      return null;
    }
    SourceFile main = project.main();
    AnalysedProgram program = null;
    if (dialect.equals(dialectOf(main, project, settings))) {
      List<Path> named = StatedArguments.of(main, dialect, settings).files();
      program =
          new AnalysedProgram(dialect, main, project.linked(dialect, named), settings, project);
    }
    if (program == null || !program.files().contains(file)) {
      program = new AnalysedProgram(dialect, file, List.of(), settings, project);
    }
    return new AnalysedFile(file, List.of(program), lexemes);
  }

  /** Options that are wrong are reported when the program is loaded. */
  private static BuildSettings settings(Project project) {
    try {
      return BuildFlags.read(Project.parse(project.options()), Project.ROOT).settings();
    } catch (SettingException | Mistake wrong) {
      return BuildFlags.read(Project.parse(List.of()), Project.ROOT).settings();
    }
  }

  private static @Nullable Dialect dialectOf(
      SourceFile file, Project project, BuildSettings settings) {
    if (settings.dialect() != null && file.equals(project.main())) {
      return settings.dialect();
    }
    try {
      return Recogniser.recognise(file);
    } catch (Mistake unclear) {
      return null;
    }
  }

  private static Object problem(Problems.Marker marker) {
    Diagnostic diagnostic = marker.diagnostic();
    Problems.QuickFix fix = marker.fix();
    Map<String, @Nullable Object> json =
        Reply.of(
            "from", marker.span().start(),
            "to", marker.span().end(),
            "severity", diagnostic.severity().label(),
            "message", diagnostic.message(),
            "help", diagnostic.help(),
            "notes",
                marker.notes().stream()
                    .map(n -> n.span().fileAndLine() + ": " + n.message())
                    .toList(),
            "fix", fix == null ? null : Reply.of("title", fix.title(), "text", fix.replacement()));
    json.putAll(Reply.place(marker.span()));
    return json;
  }

  private static Object suggestion(Completions.Suggestion suggestion) {
    return Reply.of(
        "label", suggestion.label(),
        "category", Reply.word(suggestion.category()),
        "detail", suggestion.detail(),
        "help", suggestion.help(),
        "from", suggestion.replaced().start());
  }
}
