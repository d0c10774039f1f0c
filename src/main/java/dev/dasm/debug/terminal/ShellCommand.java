package dev.dasm.debug.terminal;

import dev.dasm.debug.DebuggerException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The debugger's commands, with gdb's names and short forms. */
enum ShellCommand {
  BREAK("b", "[PLACE] [if NAME OP VALUE]", "stop before a LINE, FILE:LINE, LABEL or *POSITION"),
  TBREAK("", "[PLACE] [if NAME OP VALUE]", "the same, but only once"),
  WATCH("", "NAME [if NAME OP VALUE]", "stop when a value changes"),
  DELETE("d", "[NUMBER...]", "remove some breakpoints and watchpoints, or all"),
  CLEAR("", "[PLACE]", "remove the breakpoints at a place"),
  DISABLE("", "[NUMBER...]", "switch some off, or all"),
  ENABLE("", "[NUMBER...]", "switch them on again"),
  CONDITION("", "NUMBER [NAME OP VALUE]", "change or remove the condition of one"),
  IGNORE("", "NUMBER COUNT", "let its next COUNT hits pass"),
  CONTINUE("c co con cont", "", "run until something stops the program"),
  STEP("s si stepi", "[COUNT]", "take a step"),
  NEXT("n ni nexti", "[COUNT]", "take a step, and run a call until it returns"),
  UNTIL("u", "[PLACE]", "run to a place, or to a later line to leave a loop"),
  FINISH("fin f", "", "run until this call returns"),
  REVERSE_CONTINUE("rc", "", "run backwards until something stops the program"),
  REVERSE_STEP("rs rsi", "[COUNT]", "undo a step"),
  REVERSE_NEXT("rn rni", "[COUNT]", "undo a step, or a whole call"),
  REVERSE_FINISH("rf", "", "go back to before this call"),
  GOTO("", "STEP|start|end", "go to where that many steps are done"),
  RUN("r", "", "go to the start, and continue"),
  PRINT("p", "[/x|/c|/a] NAME", "show a value; or in hex, as a character, as a label"),
  DISPLAY("", "[/x|/c|/a] [NAME]", "show a value at every stop"),
  UNDISPLAY("", "[NUMBER...]", "stop showing some of those, or all"),
  SET("", "NAME = VALUE", "change a value, and forget what came after this step"),
  X("", "[/COUNT dxcs bhwg] ADDRESS", "show memory, as numbers, characters or a string"),
  INFO("i", "TOPIC", "show registers, all-registers, stack, breakpoints, display or output"),
  BACKTRACE("bt where", "[COUNT]", "show the calls and macros that led here"),
  UP("", "[COUNT]", "look at the caller, with print, set and list"),
  DOWN("", "[COUNT]", "look at the call that it made"),
  FRAME("", "[NUMBER]", "look at a call by its number in the backtrace"),
  LIST("l", "[PLACE]", "show the source"),
  DISASSEMBLE("disas di dis disa", "[PLACE]", "show the instructions as they stand now"),
  HELP("h ?", "[COMMAND]", "show this"),
  QUIT("q exit", "", "leave the debugger");

  static final List<String> TOPICS =
      List.of(
          "registers", "all-registers", "stack", "breakpoints", "watchpoints", "display", "output");

  private static final String NAMES =
      """

      A NAME is a register, a variable, an operand as in the program, stack[N] counted from the
      bottom, the word *ADDRESS, or the N bytes or cells *ADDRESS@N. An ADDRESS is a sum of
      numbers and names.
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
    return switch (this) {
      case CONTINUE, STEP, NEXT, UNTIL, FINISH, UP, DOWN -> true;
      case REVERSE_CONTINUE, REVERSE_STEP, REVERSE_NEXT, REVERSE_FINISH -> true;
      default -> false;
    };
  }

  boolean takesOperands() {
    return !operands.isEmpty();
  }

  DebuggerException misused() {
    return new DebuggerException("write `" + (word() + " " + operands).strip() + "`");
  }

  /** A whole number among this command's operands, or {@code otherwise} if the word is empty. */
  long number(String word, long otherwise) {
    String digits = word.replaceAll("[_,]", "");
    if (!word.isEmpty() && !digits.matches("\\d{1,18}")) {
      throw misused();
    }
    return word.isEmpty() ? otherwise : Long.parseLong(digits);
  }

  /** As {@link #number}, cut down to an int. */
  int smallNumber(String word, int otherwise) {
    return (int) Math.min(Integer.MAX_VALUE - 1, number(word, otherwise));
  }

  /** A list of numbers, which may be empty. */
  List<Integer> numbers(String words) {
    return Stream.of(words.split("[\\s,]+", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> smallNumber(word, 0))
        .toList();
  }

  String summary() {
    String shortest = shortForms.isEmpty() ? "" : ", " + shortForms.split(" ", -1)[0];
    return "  %-37s %s\n".formatted(word() + shortest + " " + operands, help);
  }

  String details() {
    return summary() + (operands.contains("NAME") || operands.contains("ADDRESS") ? NAMES : "");
  }
}
