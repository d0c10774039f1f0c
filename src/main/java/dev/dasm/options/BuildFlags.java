package dev.dasm.options;

import dev.dasm.BuildOptions;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.DialectFlag;
import dev.dasm.source.FileNames;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Dialects;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The options of every command that builds a program. */
public final class BuildFlags {
  static final Flag DIALECT =
      Flag.valued(
              "--dialect",
              "NAME",
              "whatever the extension, one of " + String.join(", ", Dialects.names()))
          .oneOf(Dialects.names());
  static final Flag QUIRK = Flag.valued("--quirk", "NAME", quirksHelp()).oneOf(Dialects.quirks());
  static final Flag INCLUDE = Flag.valued("-I", "DIR", "Dot-VM: look for includes there too");
  static final Flag DEFINE = Flag.valued("-D", "NAME[=VALUE]", "Dot-VM: define a macro");

  public static final List<Flag> ALL = all();

  private BuildFlags() {}

  private static List<Flag> all() {
    List<Flag> flags = new ArrayList<>(List.of(DIALECT, QUIRK, INCLUDE, DEFINE));
    for (Dialect dialect : Dialects.ALL) {
      for (DialectFlag own : dialect.flags()) {
        flags.add(flagOf(dialect, own));
      }
    }
    return List.copyOf(flags);
  }

  private static Flag flagOf(Dialect dialect, DialectFlag own) {
    String help = dialect.title() + ": " + own.help();
    return new Flag(own.spelling(), own.argument(), false, help, List.of());
  }

  /** The options that some words give, for a build in a working directory. */
  public static BuildOptions read(Arguments arguments, Path directory) {
    return read(arguments, BuildOptions.builder(), directory);
  }

  /** The same on top of some defaults. */
  public static BuildOptions read(
      Arguments arguments, BuildOptions.Builder defaults, Path directory) {
    BuildOptions.Builder options = defaults.workingDirectory(directory);
    if (arguments.has(DIALECT)) {
      options.dialect(arguments.value(DIALECT));
    }
    for (String quirk : arguments.values(QUIRK)) {
      options.quirk(quirk);
    }
    for (String folder : arguments.values(INCLUDE)) {
      options.includeFolder(Arguments.path(folder));
    }
    for (String definition : arguments.values(DEFINE)) {
      String[] parts = definition.split("=", 2);
      options.define(parts[0], parts.length == 2 ? parts[1] : "");
    }
    for (Dialect dialect : Dialects.ALL) {
      for (DialectFlag own : dialect.flags()) {
        Flag flag = flagOf(dialect, own);
        if (arguments.has(flag) && own.bounds() != null) {
          options.number(own.key(), (int) arguments.number(flag, Integer.MAX_VALUE));
        } else if (arguments.has(flag)) {
          options.set(own.key(), arguments.value(flag));
        }
      }
    }
    return options.build();
  }

  /** The opposite of {@link #read}: words that give these settings from any working directory. */
  public static List<String> words(BuildSettings settings) {
    List<String> words = new ArrayList<>();
    if (settings.dialect() != null) {
      Collections.addAll(words, "--dialect", settings.dialect().name());
    }
    for (Map.Entry<String, String> option : settings.options().entrySet()) {
      DialectFlag flag = Dialects.flag(option.getKey());
      if (flag == null) {
        Collections.addAll(words, "--quirk", option.getKey());
      } else if (flag.argument() == null) {
        words.add(flag.spelling());
      } else {
        Collections.addAll(words, flag.spelling(), option.getValue());
      }
    }
    for (Map.Entry<String, String> macro : settings.defines().entrySet()) {
      Collections.addAll(words, "-D", macro.getKey() + "=" + macro.getValue());
    }
    for (Path folder : settings.includeFolders()) {
      Collections.addAll(
          words, "-I", FileNames.name(settings.directory().resolve(folder).toAbsolutePath()));
    }
    return words;
  }

  private static String quirksHelp() {
    StringJoiner help = new StringJoiner("; ");
    for (Dialect dialect : Dialects.ALL) {
      if (!dialect.quirks().isEmpty()) {
        help.add(dialect.title() + ": " + String.join(" or ", dialect.quirks()));
      }
    }
    return help.toString();
  }
}
