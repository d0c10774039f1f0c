package dev.dasm.cli;

/** Shows how many of a number of tests or submissions are done, if the output is a terminal. */
final class Progress {
  private static final long NANOS_BETWEEN_UPDATES = 50_000_000;

  private final Terminal terminal;
  private final int total;
  private int done;
  private long nextUpdate = System.nanoTime();

  Progress(Terminal terminal, int total) {
    this.terminal = terminal;
    this.total = total;
  }

  void advance() {
    done++;
    if (done == total) {
      erase();
    } else if (terminal.interactive() && System.nanoTime() - nextUpdate >= 0) {
      nextUpdate = System.nanoTime() + NANOS_BETWEEN_UPDATES;
      terminal.print("\r" + line(done));
    }
  }

  /** Takes the count off the screen, to make room for other text. */
  void erase() {
    if (terminal.interactive()) {
      terminal.print("\r" + " ".repeat(line(total).length()) + "\r");
    }
  }

  private String line(int count) {
    return count + " of " + total + " done";
  }
}
