package dev.dasm.options;

import dev.dasm.BuildOptions;
import dev.dasm.dialect.Dialect;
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
  static final Flag MAX_MACRO_ARGS =
      Flag.valued("--max-macro-args", "N", "Dot-VM: the arguments that a macro may take (16)");
  static final Flag NO_AUTO_EXIT =
      Flag.plain("--no-auto-exit", "Dot-VM: the program must end through a system call");
  static final Flag REGISTERS = Flag.valued("-r", "N", "DTVM: have N registers, up to 1024 (8)");
  static final Flag ENTRY = Flag.valued("-e", "NAME", "DTVM: start at this label");

  public static final List<Flag> ALL =
      List.of(DIALECT, QUIRK, INCLUDE, DEFINE, MAX_MACRO_ARGS, NO_AUTO_EXIT, REGISTERS, ENTRY);

  private BuildFlags() {}

  /** The options that some words give, for a build in a working directory. */
  public static BuildOptions read(Arguments arguments, Path directory) {
    BuildOptions.Builder options = BuildOptions.builder().workingDirectory(directory);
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
    if (arguments.has(MAX_MACRO_ARGS)) {
      options.maxMacroArguments((int) arguments.number(MAX_MACRO_ARGS, Integer.MAX_VALUE));
    }
    if (arguments.has(NO_AUTO_EXIT)) {
      options.noAutoExit();
    }
    if (arguments.has(REGISTERS)) {
      options.registers((int) arguments.number(REGISTERS, Integer.MAX_VALUE));
    }
    if (arguments.has(ENTRY)) {
      options.entry(arguments.value(ENTRY));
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
      String name = option.getKey();
      String value = option.getValue();
      words.addAll(
          switch (name) {
            case "registers" -> List.of("-r", value);
            case "entry" -> List.of("-e", value);
            case "max-macro-args" -> List.of("--max-macro-args", value);
            case "no-auto-exit" -> List.of("--no-auto-exit");
            default -> List.of("--quirk", name);
          });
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
