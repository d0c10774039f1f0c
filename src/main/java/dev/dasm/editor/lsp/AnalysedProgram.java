package dev.dasm.editor.lsp;

import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.Syntax;
import dev.dasm.frontend.Fragment;
import dev.dasm.ir.Assembly;
import dev.dasm.options.StatedArguments;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.FileErrors;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One build of one program, with all that it found out. It knows when it is out of date. */
final class AnalysedProgram {
  private final Dialect dialect;
  private final SourceFile root;
  private final List<SourceFile> linked;
  private final BuildSettings serverSettings;
  private final StatedArguments stated;
  private final RecordingLoader loader;
  private final List<SourceFile> sources = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final @Nullable Assembly assembly;
  private final NameIndex names = new NameIndex();
  private boolean namesComplete;

  /** Builds {@code root} with the files that it names, and with {@code linked}. */
  AnalysedProgram(
      Dialect dialect,
      SourceFile root,
      List<SourceFile> linked,
      BuildSettings settings,
      SourceLoader files) {
    this.stated = StatedArguments.of(root, dialect, settings);
    this.dialect = Objects.requireNonNull(stated.settings().dialect());
    this.root = root;
    this.linked = List.copyOf(linked);
    this.serverSettings = settings;
    this.loader = new RecordingLoader(files);
    if (stated.mistake() != null) {
      diagnostics.add(Diagnostic.warning(stated.place(), stated.mistake()));
    }
    sources.add(root);
    sources.addAll(linked);
    sources.forEach(loader::record);
    stated.files().forEach(this::addSource);
    Build build = new Builder(stated.settings(), loader, names).checking().build(sources, null);
    diagnostics.addAll(build.diagnostics());
    this.assembly = build.assembly();
  }

  private void addSource(Path path) {
    String cannot = "cannot read `" + path.getFileName() + "`: ";
    try {
      sources.add(loader.load(path));
    } catch (IOException e) {
      diagnostics.add(Diagnostic.error(stated.place(), cannot + FileErrors.describe(e)));
    } catch (Mistake notText) {
      diagnostics.add(Diagnostic.error(stated.place(), cannot + notText.getMessage()));
    }
  }

  /** The same program with other text in some of its files. */
  AnalysedProgram with(Map<SourceFile, SourceFile> edited) {
    UnaryOperator<SourceFile> edit = file -> edited.getOrDefault(file, file);
    SourceLoader files =
        new SourceLoader() {
          @Override
          public SourceFile load(Path path) throws IOException {
            return edit.apply(loader.load(path));
          }

          @Override
          public Path identify(Path path) throws IOException {
            return loader.identify(path);
          }
        };
    return new AnalysedProgram(
        dialect, edit.apply(root), linked.stream().map(edit).toList(), serverSettings, files);
  }

  boolean isCurrent(Workspace workspace) {
    return loader.isCurrent(workspace);
  }

  Dialect dialect() {
    return dialect;
  }

  SourceFile root() {
    return root;
  }

  /** Every file that was read, even if the build was abandoned. */
  Set<SourceFile> files() {
    return loader.files();
  }

  boolean statesFiles() {
    return !stated.files().isEmpty();
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  List<Diagnostic> errors() {
    return diagnostics.stream().filter(Diagnostic::isError).toList();
  }

  @Nullable Assembly assembly() {
    return assembly;
  }

  /** Whether it can run by itself, as opposed to being a part for other files. */
  boolean hasEntry() {
    return assembly != null && assembly.entry() != null;
  }

  /** The names. What only navigation needs is added on the first call, not on every edit. */
  NameIndex names(LexemeCache lexicon) {
    if (!namesComplete) {
      namesComplete = true;
      if (assembly != null) {
        lexicon.syntax(dialect).annotate(assembly, stated.settings().options(), names);
      }
      new UnresolvedNames(this, names, lexicon).add();
    }
    return names;
  }

  /** Whether text in a file may use a definition. Files that are linked keep their own names. */
  boolean isVisible(Span definition, SourceFile from, LexemeCache lexicon) {
    return assembly == null
        || assembly.units().size() == 1
        || definition.file().equals(from)
        || lexicon.exports(definition.file(), dialect).contains(definition.text());
  }

  /** Gives {@code out} each line of the program as it expands. */
  void expand(Syntax syntax, Consumer<Fragment> out) {
    syntax.expand(sources, stated.settings().context(loader, CrossReferences.IGNORED), out);
  }
}
