package dev.dasm.toolchain;

import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.ir.Assembly;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's dialect, by its extension or else by its content. */
public final class Recogniser {
  private static final int SAMPLE_LINES = 500;
  private static final int SAMPLE_LINE_LENGTH = 200;

  /** A line that only one language has says more than a mnemonic that several share. */
  private static final int SIGNATURE_VOTES = 3;

  /** A hint is not worth a second build of a longer file. */
  private static final int MAX_RETRIED_LENGTH = 1 << 16;

  private Recogniser() {}

  /**
   * The dialect of a file.
   *
   * @throws Mistake if that is unclear
   */
  public static Dialect recognise(SourceFile file) {
    Dialect byExtension = Dialects.ofFile(file.name());
    if (byExtension != null) {
      return byExtension;
    }
    List<String> lines = sample(file);
    NavigableMap<Integer, List<Dialect>> byVotes = new TreeMap<>();
    for (Dialect dialect : Dialects.ALL) {
      byVotes.computeIfAbsent(votes(dialect, lines), votes -> new ArrayList<>()).add(dialect);
    }
    List<Dialect> best = byVotes.lastKey() > 0 ? byVotes.lastEntry().getValue() : List.of();
    if (best.size() > 1) {
      best.removeIf(dialect -> !builds(dialect, file));
    }
    if (best.size() != 1) {
      throw new Mistake(
          file.top(),
          "cannot tell which language this is",
          "give `--dialect` one of " + String.join(", ", Dialects.names()));
    }
    return best.get(0);
  }

  /** A dialect that a file looks more like than the assumed one, and builds in, if there is any. */
  public static @Nullable Dialect betterThan(Dialect assumed, SourceFile file) {
    if (file.text().length() > MAX_RETRIED_LENGTH) {
      return null;
    }
    List<String> lines = sample(file);
    int toBeat = votes(assumed, lines) + SIGNATURE_VOTES;
    for (Dialect dialect : Dialects.ALL) {
      if (votes(dialect, lines) > toBeat && builds(dialect, file)) {
        return dialect;
      }
    }
    return null;
  }

  /** Whether a file says where a program starts, which a library does not. */
  public static boolean hasEntryPoint(Dialect dialect, SourceFile file) {
    Assembly assembly = Pipeline.lower(dialect, List.of(file), BuildContext.plain());
    return assembly != null && assembly.entry() != null;
  }

  private static List<String> sample(SourceFile file) {
    return file.text()
        .lines()
        .map(line -> line.substring(0, Math.min(line.length(), SAMPLE_LINE_LENGTH)))
        .map(line -> line.replace('\u00A0', ' ').strip())
        .filter(line -> !line.isEmpty())
        .limit(SAMPLE_LINES)
        .toList();
  }

  private static int votes(Dialect dialect, List<String> lines) {
    Pattern signature = dialect.signature();
    int votes = 0;
    boolean commented = false;
    for (String line : lines) {
      if (Dialects.ALL.stream().map(Dialect::lineComment).anyMatch(line::startsWith)) {
        commented |= line.startsWith(dialect.lineComment());
        continue;
      }
      String code =
          line.replaceAll("\"[^\"]*\"", "\"\"").split(Pattern.quote(dialect.lineComment()), 2)[0];
      votes += dialect.instructions().find(code.split("[\\s,]", 2)[0]) == null ? 0 : 1;
      votes += signature.matcher(code).find() ? SIGNATURE_VOTES : 0;
    }
    return votes + (commented ? SIGNATURE_VOTES : 0);
  }

  private static boolean builds(Dialect dialect, SourceFile file) {
    BuildContext context = BuildContext.plain();
    return Pipeline.assemble(dialect, Pipeline.lower(dialect, List.of(file), context), context)
        != null;
  }
}
