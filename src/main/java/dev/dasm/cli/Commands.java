package dev.dasm.cli;

import java.util.List;

/** The registry of commands. Only the one that is asked for is loaded. */
final class Commands {
  /** In the order of the help. */
  static final List<String> NAMES =
      List.of(
          "run",
          "build",
          "check",
          "debug",
          "test",
          "grade",
          "replay",
          "playground",
          "disasm",
          "fmt",
          "parse",
          "preprocess",
          "lsp",
          "dap");

  private Commands() {}

  static Command named(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "build" -> new BuildCommand();
      case "check" -> new CheckCommand();
      case "debug" -> new DebugCommand();
      case "test" -> new TestCommand();
      case "grade" -> new GradeCommand();
      case "replay" -> new ReplayCommand();
      case "playground" -> new PlaygroundCommand();
      case "disasm" -> new DisasmCommand();
      case "fmt" -> new FmtCommand();
      case "parse" -> new ParseCommand();
      case "preprocess" -> new PreprocessCommand();
      case "lsp" -> new LspCommand();
      case "dap" -> new DapCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
