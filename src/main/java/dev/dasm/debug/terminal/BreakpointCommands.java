package dev.dasm.debug.terminal;

import dev.dasm.debug.Breakpoint;
import dev.dasm.debug.Breakpoints;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** The commands that set, change and list breakpoints and watchpoints. */
record BreakpointCommands(Debugger debugger, Screen screen) {
  private static final Pattern CONDITION = Pattern.compile("(?:^|\\s+)if(?:\\s+|$)");

  /** {@code break}, {@code tbreak} or {@code watch}, with names and places as at {@code pc}. */
  void add(ShellCommand command, String words, int pc) {
    String[] parts = CONDITION.split(words, 2);
    String condition = parts.length == 2 ? parts[1] : "";
    boolean watches = command == ShellCommand.WATCH;
    if ((parts.length == 2 && condition.isEmpty()) || (watches && parts[0].isEmpty())) {
      throw command.misused();
    }
    Breakpoint point;
    if (watches) {
      point = breakpoints().addWatchpoint(debugger.expressions().findAt(parts[0], pc), condition);
    } else {
      CodeLocations locations = new CodeLocations(debugger, pc);
      point =
          breakpoints()
              .addBreakpoint(
                  locations.describe(parts[0]), locations.positions(parts[0]), condition);
    }
    if (command == ShellCommand.TBREAK) {
      point.makeTemporary();
    }
    screen.line(describe(point));
  }

  void delete(String words) {
    chosen(ShellCommand.DELETE, words).forEach(point -> breakpoints().delete(point.number()));
  }

  void clear(List<Integer> positions) {
    List<Breakpoint> found =
        breakpoints().all().stream()
            .filter(point -> !Collections.disjoint(point.positions(), positions))
            .toList();
    if (found.isEmpty()) {
      throw new DebuggerException("there is no breakpoint there");
    }
    for (Breakpoint point : found) {
      breakpoints().delete(point.number());
      screen.line("Deleted breakpoint " + point.number());
    }
  }

  void enableOrDisable(ShellCommand command, String words) {
    chosen(command, words)
        .forEach(point -> breakpoints().setEnabled(point, command == ShellCommand.ENABLE));
  }

  void condition(String words) {
    String[] parts = words.split("\\s+(if\\s+)?", 2);
    if (words.isEmpty()) {
      throw ShellCommand.CONDITION.misused();
    }
    Breakpoint point = breakpoints().get(ShellCommand.CONDITION.smallNumber(parts[0], 0));
    breakpoints().setCondition(point, parts.length == 2 ? parts[1] : "");
    screen.line(describe(point));
  }

  void ignore(String words) {
    String[] parts = words.split("\\s+", -1);
    if (parts.length != 2) {
      throw ShellCommand.IGNORE.misused();
    }
    Breakpoint point = breakpoints().get(ShellCommand.IGNORE.smallNumber(parts[0], 0));
    point.ignore(ShellCommand.IGNORE.number(parts[1], 0));
    screen.line(describe(point));
  }

  void list() {
    breakpoints().all().forEach(point -> screen.line(describe(point)));
    if (breakpoints().all().isEmpty()) {
      screen.line("There are no breakpoints or watchpoints.");
    }
  }

  /** Such as {@code Breakpoint 2}. */
  static String name(Breakpoint point) {
    String kind = point.isTemporary() ? "Temporary breakpoint " : "Breakpoint ";
    return (point.watched() == null ? kind : "Watchpoint ") + point.number();
  }

  private static String describe(Breakpoint point) {
    int count = point.positions().size();
    return name(point)
        + (point.watched() == null ? " at " : " on ")
        + point.description()
        + (count > 1 ? " (" + count + " places)" : "")
        + (point.condition().isEmpty() ? "" : " if " + point.condition())
        + (point.isEnabled() ? "" : ", disabled")
        + (point.hits() == 0
            ? ""
            : ", hit " + (point.hits() == 1 ? "once" : point.hits() + " times"))
        + (point.ignoreCount() == 0 ? "" : ", ignoring the next " + point.ignoreCount());
  }

  /** The points with some numbers, or all if none is given. */
  private List<Breakpoint> chosen(ShellCommand command, String words) {
    return words.isEmpty()
        ? breakpoints().all()
        : command.numbers(words).stream().distinct().map(breakpoints()::get).toList();
  }

  private Breakpoints breakpoints() {
    return debugger.breakpoints();
  }
}
