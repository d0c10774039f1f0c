package dev.dasm.debug.terminal;

import dev.dasm.debug.DebuggerException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The debugger's commands, with gdb's names and short forms. */
enum ShellCommand {
  BREAK("b", "[PLACE] [if NAME OP VALUE]", "stop before a LINE, FILE:LINE, LABEL or *POSITION"),
  WATCH("", "NAME [if NAME OP VALUE]", "stop when a value changes"),
  DELETE("d", "[NUMBER...]", "remove some breakpoints and watchpoints, or all"),
  CONTINUE("c", "", "run until something stops the program"),
  STEP("s si stepi", "[COUNT]", "take a step"),
  NEXT("n ni nexti", "[COUNT]", "take a step, and run a call until it returns"),
  FINISH("fin", "", "run until this call returns"),
  REVERSE_CONTINUE("rc", "", "run backwards until something stops the program"),
  REVERSE_STEP("rs rsi", "[COUNT]", "undo a step"),
  REVERSE_NEXT("rn rni", "[COUNT]", "undo a step, or a whole call"),
  REVERSE_FINISH("rf", "", "go back to before this call"),
  GOTO("", "STEP|start|end", "go to where that many steps are done"),
  RUN("r", "", "go to the start, and continue"),
  PRINT("p", "[/x] NAME", "show a value"),
  SET("", "NAME = VALUE", "change a value, and forget what came after this step"),
  X("", "[/COUNT dxcs bhwg] ADDRESS", "show memory, as numbers, characters or a string"),
  INFO("i", "TOPIC", "show registers, all-registers, stack, breakpoints or output"),
  BACKTRACE("bt where", "[COUNT]", "show the calls and macros that led here"),
  LIST("l", "[PLACE]", "show the source"),
  DISASSEMBLE("disas", "[PLACE]", "show the instructions as they stand now"),
  HELP("h ?", "[COMMAND]", "show this"),
  QUIT("q exit", "", "leave the debugger");

  static final List<String> TOPICS =
      List.of("registers", "all-registers", "stack", "breakpoints", "watchpoints", "output");

  private static final String NAMES =
      """

      A NAME is a register, a variable, stack[N] counted from the bottom, the word *ADDRESS, or
      the N bytes or cells *ADDRESS@N. An ADDRESS is a sum of numbers and names.
      To find what wrote a bad value, `watch` it and `reverse-continue`.
      """;

  private final String shortForms;
  private final String operands;
  private final String help;

  ShellCommand(String shortForms, String operands, String help) {
    this.shortForms = shortForms;
    this.operands = operands;
    this.help = help;
  }

  /** The command with a name, a short form, or an unambiguous start of its name. */
  static ShellCommand named(String word) {
    List<String> words = Stream.of(values()).map(ShellCommand::word).toList();
    for (ShellCommand verb : values()) {
      if (List.of(verb.shortForms.split(" ", -1)).contains(word)) {
        return verb;
      }
    }
    return values()[words.indexOf(choose(word, words, "command"))];
  }

  /** The one choice that starts with a word. */
  static String choose(String word, List<String> choices, String what) {
    List<String> found = choices.stream().filter(choice -> choice.startsWith(word)).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.isEmpty()) {
      throw DebuggerException.unknown(what, word, choices);
    }
    throw new DebuggerException("which " + what + "? One of " + String.join(", ", found));
  }

  static String overview() {
    return Stream.of(values()).map(ShellCommand::summary).collect(Collectors.joining()) + NAMES;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether an empty line does it again. */
  boolean repeats() {
    return compareTo(CONTINUE) >= 0 && compareTo(REVERSE_FINISH) <= 0;
  }

  boolean takesOperands() {
    return !operands.isEmpty();
  }

  DebuggerException misused() {
    return new DebuggerException("write `" + (word() + " " + operands).strip() + "`");
  }

  String summary() {
    String shortest = shortForms.isEmpty() ? "" : ", " + shortForms.split(" ", -1)[0];
    return "  %-36s %s\n".formatted(word() + shortest + " " + operands, help);
  }

  String details() {
    return summary() + (operands.contains("NAME") || operands.contains("ADDRESS") ? NAMES : "");
  }
}
