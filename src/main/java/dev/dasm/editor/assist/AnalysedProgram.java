package dev.dasm.editor.assist;

import dev.dasm.dialect.Dialect;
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
import dev.dasm.syntax.Syntax;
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
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One build of one program, with its diagnostics, its names and the files that it read. */
public final class AnalysedProgram {
  private final Dialect dialect;
  private final SourceFile root;
  private final List<SourceFile> linked;
  private final BuildSettings givenSettings;
  private final StatedArguments stated;
  private final RecordingLoader loader;
  private final List<SourceFile> sources = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final @Nullable Assembly assembly;
  private final Set<SourceFile> files;
  private final NameIndex names = new NameIndex();
  private boolean namesComplete;

  /** Builds {@code root} with the files that it names, and with {@code linked}. */
  public AnalysedProgram(
      Dialect dialect,
      SourceFile root,
      List<SourceFile> linked,
      BuildSettings settings,
      SourceLoader loader) {
    this.stated = StatedArguments.of(root, dialect, settings);
    this.dialect = Objects.requireNonNull(stated.settings().dialect());
    this.root = root;
    this.linked = List.copyOf(linked);
    this.givenSettings = settings;
    this.loader = new RecordingLoader(loader);
    if (stated.mistake() != null) {
      diagnostics.add(Diagnostic.warning(stated.place(), stated.mistake()));
    }
    sources.add(root);
    sources.addAll(linked);
    sources.forEach(this.loader::record);
    stated.files().forEach(this::addSource);
    Build build =
        new Builder(stated.settings(), this.loader, names).checking().build(sources, null);
    diagnostics.addAll(build.diagnostics());
    this.assembly = build.assembly();
    this.files = this.loader.files();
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
  public AnalysedProgram with(Map<SourceFile, SourceFile> edited) {
    UnaryOperator<SourceFile> edit = file -> edited.getOrDefault(file, file);
    SourceLoader editedFiles =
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
        dialect, edit.apply(root), linked.stream().map(edit).toList(), givenSettings, editedFiles);
  }

  /** Whether a new build would read the same files. {@code find} gives null for a missing one. */
  public boolean isCurrent(Function<Path, @Nullable SourceFile> find) {
    return loader.isCurrent(find);
  }

  /** The given settings, with those of the program's {@code args:} comments added. */
  public BuildSettings settings() {
    return stated.settings();
  }

  /** The root and the files linked with it, as {@code dasm run} must be given them. */
  public List<SourceFile> sources() {
    return sources;
  }

  public Dialect dialect() {
    return dialect;
  }

  public SourceFile root() {
    return root;
  }

  /** Every file that was read, even if the build was abandoned. */
  public Set<SourceFile> files() {
    return files;
  }

  public boolean statesFiles() {
    return !stated.files().isEmpty();
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public List<Diagnostic> errors() {
    return diagnostics.stream().filter(Diagnostic::isError).toList();
  }

  public @Nullable Assembly assembly() {
    return assembly;
  }

  /** Whether it can run by itself, as opposed to being a part for other files. */
  public boolean hasEntry() {
    return assembly != null && assembly.entry() != null;
  }

  /** The names. What only navigation needs is added on the first call, not on every edit. */
  public NameIndex names(LexemeCache lexicon) {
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

  /** The errors that keep a file of this program from being formatted. */
  List<Diagnostic> syntaxErrors(Syntax syntax, SourceFile file) {
    BuildSettings own = StatedArguments.of(file, dialect, givenSettings).settings();
    return syntax.syntaxErrors(file, own.context(loader, CrossReferences.IGNORED));
  }
}
