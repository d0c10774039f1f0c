package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.grade.cases.Comparison;
import dev.dasm.grade.intake.Roster;
import dev.dasm.options.Arguments;
import dev.dasm.options.Flag;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of {@code dasm grade} that say how to read a class and how to compare its output. */
final class GradeFlags {
  static final Flag CASES =
      Flag.valued("--cases", "DIR", "the cases: NAME.in, NAME.ans and the like");
  static final Flag SINGLE =
      Flag.plain("--single", "each PATH is one submission, not a folder of them");
  static final Flag LAYOUT =
      Flag.valued(
              "--layout",
              "NAME",
              "auto reads the names in a course system's download; plain does not")
          .oneOf(List.of("auto", "plain"));
  static final Flag MAIN = Flag.valued("--main", "NAME", "the file to grade in each submission");
  static final Flag WITH =
      Flag.valued("--with", "FILE", "build this DUMDUM or Dot-VM file with each submission");
  static final Flag COMPARE =
      Flag.valued("--compare", "UNIT", "compare lines, tokens, or only the numbers (lines)")
          .oneOf(List.of("lines", "tokens", "numbers"));
  static final Flag TOLERANCE =
      Flag.valued("--tolerance", "X", "let numbers differ by X, absolute or relative");
  static final Flag EXACT = Flag.plain("--exact", "let trailing blanks and line-end styles count");

  static final List<Flag> ALL =
      List.of(CASES, SINGLE, LAYOUT, MAIN, WITH, COMPARE, TOLERANCE, EXACT);

  private GradeFlags() {}

  static Roster.Reading reading(Arguments arguments) {
    boolean plain = arguments.has(LAYOUT) && arguments.choice(LAYOUT).equals("plain");
    if (arguments.has(SINGLE)) {
      return Roster.Reading.SINGLE;
    }
    return plain ? Roster.Reading.PLAIN : Roster.Reading.DOWNLOADS;
  }

  static Comparison comparison(Arguments arguments) {
    Comparison.Unit unit =
        arguments.has(COMPARE)
            ? Comparison.Unit.valueOf(arguments.choice(COMPARE).toUpperCase(Locale.ROOT))
            : Comparison.Unit.LINES;
    if (unit == Comparison.Unit.LINES) {
      if (arguments.has(TOLERANCE)) {
        throw new SettingException("`--tolerance` needs `--compare tokens` or `--compare numbers`");
      }
      return new Comparison(arguments.has(EXACT) ? Comparison.Unit.BYTES : unit, null);
    }
    if (arguments.has(EXACT)) {
      throw new SettingException(
          "`--exact` compares every byte, so it cannot go with `--compare "
              + arguments.value(COMPARE)
              + "`");
    }
    if (!arguments.has(TOLERANCE)) {
      return new Comparison(unit, null);
    }
    if (!arguments
        .value(TOLERANCE)
        .matches("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")) {
      throw arguments.invalid(TOLERANCE, "a number from 0, such as 0.001 or 1e-6");
    }
    return new Comparison(unit, new BigDecimal(arguments.value(TOLERANCE)));
  }

  static @Nullable String main(Arguments arguments) {
    if (!arguments.has(MAIN)) {
      return null;
    }
    String name = arguments.value(MAIN).replace('\\', '/').replaceFirst("^\\./", "");
    if (name.isEmpty() || name.endsWith("/")) {
      throw arguments.invalid(MAIN, "the name of a file");
    }
    return name;
  }

  /**
   * The files of {@code --with}, each named without its folders.
   *
   * @throws Mistake if one is not written in its language
   */
  static List<SourceFile> companions(Arguments arguments, BuildSettings settings)
      throws IOException {
    List<SourceFile> files = new ArrayList<>();
    Set<Dialect> dialects = new HashSet<>();
    for (String word : arguments.values(WITH)) {
      Path path = Arguments.path(word);
      SourceFile file;
      try {
        file = SourceLoader.disk(settings.directory()).load(path);
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
      Dialect dialect =
          settings.dialect() != null ? settings.dialect() : Recogniser.recognise(file);
      dialects.add(dialect);
      if (!dialect.linksFiles()) {
        throw new SettingException(
            "a "
                + dialect.title()
                + " program is one file, so `--with` cannot add another; a NAME.call case tests one routine");
      }
      String name = FileNames.name(path.getFileName());
      if (dialects.size() > 1
          || files.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
        throw new SettingException("the files of `--with` need one language, and different names");
      }
      files.add(new SourceFile(name, file.text()));
    }
    return files;
  }
}
