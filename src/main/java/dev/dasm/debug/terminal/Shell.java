package dev.dasm.debug.terminal;

import dev.dasm.debug.Breakpoint;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.Literals;
import dev.dasm.debug.StopEvent;
import dev.dasm.dialect.ImageCore;
import dev.dasm.source.SourceFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Does the commands that a user types, one line at a time. */
public final class Shell {
  private static final Pattern COMMAND = Pattern.compile("(\\?|[^\\s/]+)\\s*(.*)", Pattern.DOTALL);
  private static final Pattern CONDITION = Pattern.compile("(?:^|\\s+)if(?:\\s+|$)");
  private static final int LIST_LINES = 10;
  private static final int BACKTRACE_FRAMES = 30;

  private final Debugger debugger;
  private final ImageCore core;
  private final Expressions expressions;
  private final Screen screen;
  private final CodeView code;
  private final StateView state;
  private final CodeLocations locations;

  /** What an empty line would do again. */
  private String repeated = "";

  /** Where a bare {@code list} goes on, unless the machine has moved since. */
  private @Nullable SourceFile listedFile;

  private int listedLine;

  public Shell(Debugger debugger, Screen screen) {
    this.debugger = debugger;
    this.core = debugger.core();
    this.expressions = debugger.expressions();
    this.screen = screen;
    this.code = new CodeView(debugger, screen);
    this.state = new StateView(debugger, screen);
    this.locations = new CodeLocations(debugger);
    show(debugger.goTo(0));
  }

  /** Does each line of a script. */
  public void read(InputStream script) throws IOException {
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(script, StandardCharsets.UTF_8));
    String line = lines.readLine();
    while (line != null && execute(line)) {
      line = lines.readLine();
    }
  }

  String repeated() {
    return repeated;
  }

  /** Does a line, and returns whether the session goes on. */
  boolean execute(String line) {
    if (line.isBlank() || line.strip().startsWith("#")) {
      return true;
    }
    repeated = "";
    debugger.wantPause(false);
    try {
      Matcher command = COMMAND.matcher(line.strip());
      ShellCommand verb = ShellCommand.named(command.matches() ? command.group(1) : line.strip());
      if (!verb.takesOperands() && !command.group(2).isEmpty()) {
        throw verb.misused();
      }
      repeated = verb.repeats() ? line : "";
      execute(verb, command.group(2));
      return verb != ShellCommand.QUIT;
    } catch (DebuggerException refusal) {
      screen.error(String.valueOf(refusal.getMessage()));
      return true;
    }
  }

  private void execute(ShellCommand verb, String words) {
    switch (verb) {
      case BREAK, WATCH -> addPoint(verb, words);
      case DELETE -> delete(words);
      case CONTINUE -> show(debugger.resume());
      case STEP -> show(debugger.step(number(verb, words, 1)));
      case NEXT -> repeat(number(verb, words, 1), debugger::next);
      case FINISH -> show(debugger.finish());
      case REVERSE_CONTINUE -> show(debugger.resumeBack());
      case REVERSE_STEP -> show(debugger.stepBack(number(verb, words, 1)));
      case REVERSE_NEXT -> repeat(number(verb, words, 1), debugger::nextBack);
      case REVERSE_FINISH -> show(debugger.finishBack());
      case GOTO -> show(debugger.goTo(step(words)));
      case RUN -> show(debugger.restart());
      case PRINT -> print(words);
      case SET -> set(words);
      case X -> new MemoryView(debugger, screen).examine(words);
      case INFO -> info(words);
      case BACKTRACE -> code.backtrace(number(verb, words, BACKTRACE_FRAMES));
      case LIST -> list(words);
      case DISASSEMBLE ->
          code.instructions(locations.positions(words).get(0), words.isEmpty() ? 2 : 0, 7);
      case HELP ->
          screen.lines(
              words.isEmpty() ? ShellCommand.overview() : ShellCommand.named(words).details());
      case QUIT -> {}
    }
  }

  private void addPoint(ShellCommand verb, String words) {
    String[] parts = CONDITION.split(words, 2);
    String condition = parts.length == 2 ? parts[1] : "";
    if ((parts.length == 2 && condition.isEmpty())
        || (verb == ShellCommand.WATCH && parts[0].isEmpty())) {
      throw verb.misused();
    }
    Breakpoint point;
    if (verb == ShellCommand.WATCH) {
      point = debugger.breakpoints().addWatchpoint(expressions.find(parts[0]), condition);
    } else {
      List<Integer> positions = locations.positions(parts[0]);
      point =
          debugger
              .breakpoints()
              .addBreakpoint(locations.describe(parts[0], positions), positions, condition);
    }
    screen.line(StateView.describe(point));
  }

  private void delete(String words) {
    if (words.isEmpty()) {
      debugger.breakpoints().all().forEach(point -> debugger.breakpoints().delete(point.number()));
      return;
    }
    for (String word : words.split("[\\s,]+", -1)) {
      debugger
          .breakpoints()
          .delete((int) Math.min(Integer.MAX_VALUE, number(ShellCommand.DELETE, word, 0)));
    }
  }

  private void repeat(long count, Supplier<StopEvent> move) {
    StopEvent event = move.get();
    for (long done = 1; done < count && event.reason() == StopEvent.Reason.ARRIVED; done++) {
      event = move.get();
    }
    show(event);
  }

  private void print(String words) {
    boolean hex = words.startsWith("/x");
    String name = words.replaceFirst("^/[xd]\\s*", "");
    if (name.isEmpty()) {
      throw ShellCommand.PRINT.misused();
    }
    Object value = expressions.evaluate(name);
    String shown =
        hex && value instanceof Long integer
            ? "0x" + Long.toHexString(integer)
            : Literals.show(value);
    screen.line(name + " = " + shown);
  }

  private void set(String words) {
    String[] sides = words.replaceFirst("^var(iable)?\\s+(?!=)", "").split("\\s*=\\s*", 2);
    if (sides.length < 2 || sides[0].isEmpty() || sides[1].isEmpty()) {
      throw ShellCommand.SET.misused();
    }
    int pc = core.pc();
    boolean hadFuture = debugger.furthest() > core.steps();
    debugger.set(expressions.find(sides[0]), expressions.evaluate(sides[1]));
    if (hadFuture) {
      screen.line("What came after step " + core.steps() + " is forgotten.");
    }
    if (core.pc() == pc) {
      state.changes();
    } else {
      show(debugger.goTo(core.steps()));
    }
  }

  private void info(String words) {
    switch (ShellCommand.choose(
        words.equals("locals") ? "registers" : words, ShellCommand.TOPICS, "topic")) {
      case "registers" -> state.registers(false);
      case "all-registers" -> state.registers(true);
      case "stack" -> state.stack();
      case "output" -> screen.lines(new String(debugger.output(0), StandardCharsets.UTF_8));
      default -> state.points();
    }
  }

  private void list(String words) {
    Matcher line = CodeLocations.LINE.matcher(words);
    if (line.matches()) {
      listedFile = locations.file(line.group(1));
      listedLine =
          Math.min(listedFile.lineCount(), Integer.parseInt(line.group(2))) - LIST_LINES / 2;
    } else if (!words.isEmpty() || listedFile == null) {
      int pc = locations.positions(words).get(0);
      if (debugger.disassembly().lacksSource(pc)) {
        code.instructions(pc, 2, LIST_LINES - 3);
        return;
      }
      listedFile = core.span(pc).file();
      listedLine = core.span(pc).line() - LIST_LINES / 2;
    }
    listedLine = Math.max(1, listedLine);
    if (listedLine > listedFile.lineCount()) {
      throw new DebuggerException(listedFile.name() + " has no more lines");
    }
    code.lines(listedFile, listedLine, listedLine + LIST_LINES - 1);
    listedLine += LIST_LINES;
  }

  private static long step(String words) {
    return switch (words) {
      case "" -> throw ShellCommand.GOTO.misused();
      case "start" -> 0;
      case "end" -> Long.MAX_VALUE;
      default -> number(ShellCommand.GOTO, words, 0);
    };
  }

  private static long number(ShellCommand verb, String word, long otherwise) {
    String digits = word.replaceAll("[_,]", "");
    if (!word.isEmpty() && !digits.matches("\\d{1,18}")) {
      throw verb.misused();
    }
    return word.isEmpty() ? otherwise : Long.parseLong(digits);
  }

  private void show(StopEvent event) {
    listedFile = null;
    new StopView(debugger, code, screen).show(event);
    state.changes();
  }
}
