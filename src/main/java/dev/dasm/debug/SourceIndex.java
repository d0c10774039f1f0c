package dev.dasm.debug;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Executable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maps source lines and labels to positions, and back. An instruction from a macro belongs both to
 * the line where it is written and to each line that used the macro.
 */
public final class SourceIndex {
  private final Image image;
  private final ImageCore core;
  private final Map<Integer, String> labels = new HashMap<>();

  /** The labels at each instruction, in order, without those whose names a macro made up. */
  private final NavigableMap<Integer, List<String>> writtenLabels = new TreeMap<>();

  /** For each file and line, its runs of instructions: one for each time that it was expanded. */
  private final Map<String, NavigableMap<Integer, List<List<Integer>>>> lines = new HashMap<>();

  /** The positions where a line begins to run. */
  public record CodeLine(SourceFile file, int number, List<Integer> positions) {}

  public SourceIndex(Image image, ImageCore core) {
    this.image = image;
    this.core = core;
    for (Symbol symbol : image.symbols()) {
      if (symbol.kind() == Symbol.Kind.LABEL) {
        labels.put(symbol.value(), symbol.name());
        if (isWritten(symbol)) {
          writtenLabels
              .computeIfAbsent(symbol.value(), index -> new ArrayList<>(1))
              .add(symbol.name());
        }
      }
    }
    Map<ExpandedLine, List<Integer>> runs = new HashMap<>();
    for (int index = 0; index < image.instructionCount(); index++) {
      Span span = image.span(index);
      // What lowering implies is written nowhere.
      if (span.start() < span.end() && core.takesStep(index)) {
        add(core.position(index), span, runs);
      }
    }
  }

  private boolean isWritten(Symbol label) {
    Span span = image.span(label.value());
    return span.origin() == null
        || span.chain().stream()
            .anyMatch(at -> at.file().lineText(at.line()).contains(label.name()));
  }

  /** A line, as one expansion reads it. */
  private record ExpandedLine(String file, int line, Span.@Nullable Origin origin) {}

  private void add(int pc, Span written, Map<ExpandedLine, List<Integer>> runs) {
    // A macro's argument is written in the line of its use, which is then twice in the chain.
    Map<String, ExpandedLine> outermost = new HashMap<>();
    for (Span span : written.chain()) {
      ExpandedLine use = new ExpandedLine(span.file().name(), span.line(), span.origin());
      outermost.put(use.line + ":" + use.file, use);
    }
    for (ExpandedLine each : outermost.values()) {
      List<Integer> run =
          runs.computeIfAbsent(
              each,
              use -> {
                List<Integer> fresh = new ArrayList<>(1);
                lines
                    .computeIfAbsent(use.file, name -> new TreeMap<>())
                    .computeIfAbsent(use.line, line -> new ArrayList<>(1))
                    .add(fresh);
                return fresh;
              });
      run.add(pc);
    }
  }

  /** The lines of a file that have code, each with its runs of positions. */
  public NavigableMap<Integer, List<List<Integer>>> lines(SourceFile file) {
    return lines.getOrDefault(file.name(), Collections.emptyNavigableMap());
  }

  /** The first line with code, from a given one on. */
  public CodeLine line(SourceFile file, int number) {
    Map.Entry<Integer, List<List<Integer>>> found = lines(file).ceilingEntry(number);
    if (found == null || number < 1) {
      throw new DebuggerException(
          file.name() + " has no instruction in line " + number + " or below it");
    }
    return new CodeLine(
        file, found.getKey(), found.getValue().stream().map(r -> r.get(0)).toList());
  }

  /** The first line with code, from a given one on, in each file that a name fits. */
  public List<CodeLine> linesIn(String fileName, int number) {
    List<SourceFile> files = files(fileName);
    List<CodeLine> found =
        files.stream()
            .filter(file -> lines(file).ceilingKey(number) != null)
            .map(file -> line(file, number))
            .toList();
    return found.isEmpty() ? List.of(line(files.get(0), number)) : found;
  }

  /** The files whose paths end in a name; failing that, the longest that the name ends in. */
  public List<SourceFile> files(String name) {
    List<SourceFile> fitting =
        image.files().stream().filter(file -> endsIn(file.name(), name)).toList();
    if (!fitting.isEmpty()) {
      return fitting;
    }
    return List.of(
        image.files().stream()
            .filter(file -> endsIn(name, file.name()))
            .max(Comparator.comparingInt(file -> file.name().length()))
            .orElseThrow(() -> new DebuggerException("the program has no file `" + name + "`")));
  }

  /** Where a file is on disk. An image names its files from its own folder. */
  public static Path path(Executable program, SourceFile file, Path directory) {
    boolean isImage = !program.image().files().get(0).name().equals(program.path());
    Path base = isImage && program.folder() != null ? program.folder() : directory;
    try {
      return base.resolve(file.name()).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      return base.resolve("unnamed").toAbsolutePath();
    }
  }

  private static boolean endsIn(String path, String end) {
    return ("/" + path.replace('\\', '/')).endsWith("/" + end.replace('\\', '/'));
  }

  public List<String> labelNames() {
    return symbols(name -> true).map(Symbol::name).distinct().toList();
  }

  /** The first step after each label of a name. A local one, such as {@code .done}, may be many. */
  public List<Integer> label(String name) {
    String bare = name.replaceAll("^[@.:]+|:$", "");
    Predicate<String> isSame = label -> label.replaceAll("^[@.]", "").equalsIgnoreCase(bare);
    Predicate<String> isLocal = label -> label.endsWith("." + bare);
    List<Symbol> found = symbols(name::equals).toList();
    if (found.isEmpty()) {
      found = symbols(name.startsWith(".") ? isLocal : isSame).toList();
    }
    if (found.isEmpty()) {
      found = symbols(isSame.or(isLocal)).toList();
    }
    if (found.isEmpty()) {
      throw DebuggerException.unknown("label", name, labelNames());
    }
    List<Integer> positions = new ArrayList<>();
    for (Symbol symbol : found) {
      int index = symbol.value();
      while (index < image.instructionCount() && !core.takesStep(index)) {
        int next = core.decode(core.position(index)).next();
        index = next > index ? next : image.instructionCount();
      }
      if (index < image.instructionCount()) {
        positions.add(core.position(index));
      }
    }
    if (positions.isEmpty()) {
      throw new DebuggerException("no instruction follows the label `" + name + "`");
    }
    return positions;
  }

  /** The label at a position, or null. */
  public @Nullable String labelAt(int pc) {
    int index = core.instructionIndex(pc);
    return index >= 0 && core.position(index) == pc ? labels.get(index) : null;
  }

  /** The nearest label at or above a position, or null. */
  public @Nullable String labelAbove(int pc) {
    Map.Entry<Integer, List<String>> above = writtenLabels.floorEntry(core.instructionIndex(pc));
    return above == null ? null : above.getValue().get(above.getValue().size() - 1);
  }

  /** A position of the image as {@code loop+2}, or as {@code line 7} if no label is above it. */
  String labelAndOffset(int pc) {
    Integer index = writtenLabels.floorKey(core.instructionIndex(pc));
    if (index == null) {
      return "line " + core.span(pc).line();
    }
    int offset = pc - core.position(index);
    return labelAbove(pc) + (offset == 0 ? "" : "+" + offset);
  }

  /** The labels at an instruction of the image, in the order in which they are written. */
  List<String> labelsAt(int index) {
    return writtenLabels.getOrDefault(index, List.of());
  }

  /** A name for the code at a position. */
  public String nameOf(int pc) {
    String label = labelAbove(pc);
    if (label != null) {
      return label;
    }
    return core.instructionIndex(pc) < 0 ? "(code at " + pc + ")" : "(start)";
  }

  private Stream<Symbol> symbols(Predicate<String> named) {
    return image.symbols().stream()
        .filter(symbol -> symbol.kind() == Symbol.Kind.LABEL && named.test(symbol.name()));
  }
}
