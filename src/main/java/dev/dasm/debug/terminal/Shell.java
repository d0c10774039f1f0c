package dev.dasm.debug.terminal;

import dev.dasm.debug.CallFrame;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.StopEvent;
import dev.dasm.dialect.ImageCore;
import dev.dasm.source.SourceFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Does the commands that a user types, one line at a time. */
public final class Shell {
  private static final Pattern COMMAND = Pattern.compile("(\\?|[^\\s/]+)\\s*(.*)", Pattern.DOTALL);
  private static final int LIST_LINES = 10;
  private static final int BACKTRACE_FRAMES = 30;

  private final Debugger debugger;
  private final ImageCore core;
  private final Expressions expressions;
  private final Screen screen;
  private final CodeView code;
  private final StateView state;
  private final BreakpointCommands breakpoints;
  private final PrintCommands printer;

  /** The call that {@code up} and {@code down} have selected. Each move selects the newest. */
  private int frame;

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
    this.breakpoints = new BreakpointCommands(debugger, screen);
    this.printer = new PrintCommands(debugger, screen);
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

  /** Does what was typed or pasted at the prompt, and returns whether the session goes on. */
  boolean executeTyped(String text) {
    for (String line : (text.isBlank() ? repeated : text).lines().toList()) {
      if (!execute(line)) {
        return false;
      }
    }
    return true;
  }

  /** Does a line, and returns whether the session goes on. */
  private boolean execute(String line) {
    if (line.isBlank() || line.strip().startsWith("#")) {
      return true;
    }
    repeated = "";
    debugger.wantPause(false);
    try {
      Matcher parts = COMMAND.matcher(line.strip());
      ShellCommand command = ShellCommand.named(parts.matches() ? parts.group(1) : line.strip());
      if (!command.takesOperands() && !parts.group(2).isEmpty()) {
        throw command.misused();
      }
      repeated = command.repeats() ? line : "";
      execute(command, parts.group(2));
      return command != ShellCommand.QUIT;
    } catch (DebuggerException refusal) {
      screen.error(String.valueOf(refusal.getMessage()));
      return true;
    }
  }

  private void execute(ShellCommand command, String words) {
    switch (command) {
      case BREAK, TBREAK, WATCH -> breakpoints.add(command, words, selected().pc());
      case DELETE -> breakpoints.delete(words);
      case CLEAR -> breakpoints.clear(locations().positions(words));
      case DISABLE, ENABLE -> breakpoints.enableOrDisable(command, words);
      case CONDITION -> breakpoints.condition(words);
      case IGNORE -> breakpoints.ignore(words);
      case CONTINUE -> show(debugger.resume());
      case STEP -> show(debugger.step(command.number(words, 1)));
      case NEXT -> show(repeat(command.number(words, 1), debugger::next));
      case UNTIL -> until(words);
      case FINISH -> leaveSelected(debugger::finish);
      case REVERSE_CONTINUE -> show(debugger.resumeBack());
      case REVERSE_STEP -> show(debugger.stepBack(command.number(words, 1)));
      case REVERSE_NEXT -> show(repeat(command.number(words, 1), debugger::nextBack));
      case REVERSE_FINISH -> leaveSelected(debugger::finishBack);
      case GOTO -> show(debugger.goTo(step(words)));
      case RUN -> show(debugger.restart());
      case PRINT -> printer.print(words, frame);
      case DISPLAY -> printer.display(words, frame);
      case UNDISPLAY -> printer.undisplay(words);
      case SET -> set(words);
      case X -> new MemoryView(debugger, screen).examine(words);
      case INFO -> info(words);
      case BACKTRACE -> code.backtrace(command.smallNumber(words, BACKTRACE_FRAMES));
      case UP -> select((long) frame + command.smallNumber(words, 1));
      case DOWN -> select((long) frame - command.smallNumber(words, 1));
      case FRAME -> select(command.smallNumber(words, frame));
      case LIST -> list(words);
      case DISASSEMBLE ->
          code.instructions(locations().positions(words).get(0), words.isEmpty() ? 2 : 0, 7);
      case HELP ->
          screen.lines(
              words.isEmpty() ? ShellCommand.overview() : ShellCommand.named(words).details());
      case QUIT -> {}
    }
  }

  private void until(String words) {
    Set<Integer> targets = words.isEmpty() ? Set.of() : Set.copyOf(locations().positions(words));
    if (frame > 0) {
      // The selected call goes on only when the newer ones have returned.
      StopEvent event = repeat(frame, debugger::finish);
      if (event.reason() != StopEvent.Reason.ARRIVED
          || targets.isEmpty()
          || targets.contains(core.pc())) {
        show(event);
        return;
      }
    }
    show(targets.isEmpty() ? untilLaterLine() : debugger.until(targets::contains));
  }

  /** From a jump back to the top of a loop, {@code next} is not enough to get to a later line. */
  private StopEvent untilLaterLine() {
    int start = core.pc();
    int calls = debugger.inspector().callSites().length;
    StopEvent event = debugger.next();
    boolean looped =
        event.reason() == StopEvent.Reason.ARRIVED
            && core.pc() <= start
            && debugger.inspector().callSites().length == calls;
    return looped ? debugger.until(pc -> pc > start) : event;
  }

  /** As in gdb, too large a count goes as far as it can. */
  private void select(long wanted) {
    int reachable = (int) Math.max(0, Math.min(wanted, debugger.inspector().callSites().length));
    if (reachable == frame && wanted != frame) {
      throw new DebuggerException(
          wanted > frame ? "this is the outermost call" : "this is the newest call");
    }
    frame = reachable;
    listedFile = null;
    screen.line(Screen.BOLD, "#" + frame + " " + code.where(selected()));
    code.around(selected().pc());
  }

  private void leaveSelected(Supplier<StopEvent> leaveOne) {
    if (frame > 0 && frame == debugger.inspector().callSites().length) {
      throw new DebuggerException("this is the outermost call; go `down` first");
    }
    show(repeat(frame + 1L, leaveOne));
  }

  private CallFrame selected() {
    return debugger.frames(frame + 1).get(frame);
  }

  private CodeLocations locations() {
    return new CodeLocations(debugger, selected().pc());
  }

  private static StopEvent repeat(long count, Supplier<StopEvent> move) {
    StopEvent event = move.get();
    for (long done = 1; done < count && event.reason() == StopEvent.Reason.ARRIVED; done++) {
      event = move.get();
    }
    return event;
  }

  private void set(String words) {
    String[] sides = words.replaceFirst("^var(iable)?\\s+(?!=)", "").split("\\s*=\\s*", 2);
    if (sides.length < 2 || sides[0].isEmpty() || sides[1].isEmpty()) {
      throw ShellCommand.SET.misused();
    }
    int pc = core.pc();
    boolean hadFuture = debugger.furthest() > core.steps();
    debugger.set(expressions.find(sides[0], frame), expressions.evaluate(sides[1], frame));
    if (hadFuture) {
      screen.line("What came after step " + core.steps() + " is forgotten.");
    }
    if (core.pc() == pc) {
      frame = Math.min(frame, debugger.inspector().callSites().length);
      state.changes();
    } else {
      show(debugger.goTo(core.steps()));
    }
  }

  private void info(String words) {
    switch (ShellCommand.choose(
        words.equals("locals") ? "registers" : words, ShellCommand.TOPICS, "topic")) {
      case "registers" -> state.registers(false, frame);
      case "all-registers" -> state.registers(true, frame);
      case "stack" -> state.stack();
      case "output" -> screen.lines(new String(debugger.output(0), StandardCharsets.UTF_8));
      case "display" -> printer.listDisplays(frame);
      default -> breakpoints.list();
    }
  }

  private void list(String words) {
    Matcher line = CodeLocations.LINE.matcher(words);
    if (line.matches()) {
      List<SourceFile> files = locations().files(line.group(1));
      for (SourceFile file : files) {
        if (files.size() > 1) {
          screen.line(file.name() + ":");
        }
        listFrom(
            file, Math.min(file.lineCount(), Integer.parseInt(line.group(2))) - LIST_LINES / 2);
      }
    } else if (!words.isEmpty() || listedFile == null) {
      int pc = locations().positions(words).get(0);
      if (debugger.disassembly().lacksSource(pc)) {
        code.instructions(pc, 2, LIST_LINES - 3);
        return;
      }
      listFrom(core.span(pc).file(), core.span(pc).line() - LIST_LINES / 2);
    } else {
      listFrom(listedFile, listedLine);
    }
  }

  private void listFrom(SourceFile file, int line) {
    int first = Math.max(1, line);
    if (first > file.lineCount()) {
      throw new DebuggerException(file.name() + " has no more lines");
    }
    code.lines(file, first, first + LIST_LINES - 1, selected().pc());
    listedFile = file;
    listedLine = first + LIST_LINES;
  }

  private static long step(String words) {
    return switch (words) {
      case "" -> throw ShellCommand.GOTO.misused();
      case "start" -> 0;
      case "end" -> Long.MAX_VALUE;
      default -> ShellCommand.GOTO.number(words, 0);
    };
  }

  private void show(StopEvent event) {
    frame = 0;
    listedFile = null;
    new StopView(debugger, code, screen).show(event);
    state.changes();
    printer.showDisplays(frame);
  }
}
