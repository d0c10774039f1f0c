package dev.dasm.debug.terminal;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.machine.Stop;
import dev.dasm.source.TerminalText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads commands at a terminal, with history and Tab completion. Ctrl-C pauses the program. */
public final class InteractivePrompt implements AutoCloseable {
  private final Terminal terminal;
  private final Screen screen;

  public InteractivePrompt(Screen screen) throws IOException {
    this.screen = screen;
    this.terminal = TerminalBuilder.builder().system(true).dumb(true).build();
  }

  /** Standard input for a program that is given none. It asks for each line when it is needed. */
  public InputStream programInput() {
    LineReader reader = reader().build();
    return new InputStream() {
      private InputStream line = nullInputStream();

      /** A read that claims not to block is made in the program's own thread. */
      @Override
      public int available() {
        return 1;
      }

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
          if (line.available() == 0) {
            screen.endLine();
            String typed = reader.readLine("input> ") + "\n";
            line = new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8));
          }
          return line.read(bytes, offset, length);
        } catch (EndOfFileException e) {
          return -1;
        } catch (UserInterruptException e) {
          throw Stop.paused();
        }
      }
    };
  }

  /** Reads and does commands until the user quits. */
  public void serve(Shell shell, Debugger debugger) {
    terminal.handle(Terminal.Signal.INT, signal -> debugger.wantPause(true));
    LineReader reader =
        reader()
            .completer((unused, line, found) -> complete(line, debugger, found))
            .variable(
                LineReader.HISTORY_FILE, Path.of(System.getProperty("user.home"), ".dasm_history"))
            .build();
    screen.line("Type `help` for the commands.");
    boolean goesOn = true;
    while (goesOn) {
      try {
        screen.endLine();
        String line = reader.readLine("(dasm) ");
        goesOn = shell.executeTyped(line);
      } catch (UserInterruptException e) {
        screen.line("`quit` or Ctrl-D leaves the debugger.");
      } catch (EndOfFileException e) {
        goesOn = false;
      }
    }
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  /** What is typed is taken as it is: quotes, backslashes and {@code !} belong to the guest. */
  private LineReaderBuilder reader() {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .parser(new DefaultParser().quoteChars(new char[0]).escapeChars(new char[0]))
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  private static void complete(ParsedLine line, Debugger debugger, List<Candidate> found) {
    for (String word : completions(line.words().subList(0, line.wordIndex()), debugger)) {
      found.add(new Candidate(TerminalText.escape(word)));
    }
  }

  /** The words that may follow some others. */
  static List<String> completions(List<String> before, Debugger debugger) {
    List<String> verbs = Stream.of(ShellCommand.values()).map(ShellCommand::word).toList();
    try {
      return switch (before.isEmpty() ? ShellCommand.HELP : ShellCommand.named(before.get(0))) {
        case HELP -> verbs;
        case INFO -> ShellCommand.TOPICS;
        case GOTO -> List.of("start", "end");
        case PRINT, DISPLAY, CONDITION, SET, WATCH, X -> debugger.expressions().names();
        case BREAK, TBREAK, CLEAR, UNTIL, LIST, DISASSEMBLE ->
            before.contains("if") ? debugger.expressions().names() : debugger.source().labelNames();
        default -> List.of();
      };
    } catch (DebuggerException unknownVerb) {
      return List.of();
    }
  }
}
