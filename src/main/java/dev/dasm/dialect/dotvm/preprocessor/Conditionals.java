package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** The stack of open conditionals, which says whether the current line is in a true branch. */
final class Conditionals {
  private final Deque<Open> open = new ArrayDeque<>();

  private static final class Open {
    private final Span span;
    private boolean taking;

    /** Whether no later branch may be taken: one was, or the whole is in a false branch. */
    private boolean settled;

    private boolean hasElse;

    Open(Span span, boolean settled) {
      this.span = span;
      this.settled = settled;
    }
  }

  boolean isTaking() {
    return open.isEmpty() || open.element().taking;
  }

  /** Starts a conditional. Its first branch is still to be {@link #decide decided}. */
  void open(Span span) {
    open.push(new Open(span, !isTaking()));
  }

  /** Ends a branch, for an {@code #elif} or an {@code #else}. */
  void nextBranch(Span span, boolean isElse) {
    Open current = current(span);
    current.taking = false;
    if (current.hasElse) {
      throw new Mistake(
          span,
          "nothing but `#endif` may follow the branch of an `#else`",
          "move this branch above the `#else`");
    }
    current.hasElse = isElse;
  }

  /** Takes the new branch if its test holds. The test is only made if it can matter. */
  void decide(Supplier<Boolean> test) {
    Open current = open.element();
    if (!current.settled) {
      // If the test is a mistake, no branch is taken, and so none adds errors of its own.
      current.settled = true;
      current.taking = test.get();
      current.settled = current.taking;
    }
  }

  void close(Span span) {
    current(span);
    open.pop();
  }

  /** Where each conditional that is still open starts. */
  List<Span> unclosed() {
    List<Span> spans = new ArrayList<>();
    for (Open each : open) {
      spans.add(each.span);
    }
    return spans;
  }

  private Open current(Span span) {
    if (open.isEmpty()) {
      throw new Mistake(
          span,
          "no conditional is open here",
          "remove this line, or start one with `#ifdef`, `#ifis` or `#if`");
    }
    return open.element();
  }
}
