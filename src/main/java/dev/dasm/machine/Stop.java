package dev.dasm.machine;

import org.jspecify.annotations.Nullable;

/** Ends a run before the program does. The instruction that throws it is not counted as a step. */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why a run was stopped. */
  public enum Kind {
    /** The program did something that its machine forbids. */
    FAULT,
    /** The step, time or output limit was reached. */
    LIMIT,
    /** The thread was interrupted, as Ctrl-C does. */
    INTERRUPTED,
    /** Nobody reads the output any more. */
    OUTPUT_CLOSED,
    /** The output cannot be written. */
    OUTPUT_FAILED
  }

  private final Kind kind;
  private final String reason;
  private final @Nullable String help;

  public Stop(Kind kind, String reason, @Nullable String help) {
    super(reason, null, false, false);
    this.kind = kind;
    this.reason = reason;
    this.help = help;
  }

  public static Stop fault(String reason) {
    return new Stop(Kind.FAULT, reason, null);
  }

  public static Stop fault(String reason, String help) {
    return new Stop(Kind.FAULT, reason, help);
  }

  /** A limit was reached, which {@code option} sets. */
  public static Stop limit(String reason, String option) {
    return new Stop(Kind.LIMIT, reason, "`" + option + "` raises the limit");
  }

  public static Stop stepLimit(long steps) {
    return limit("the step limit of " + steps + " was reached", "--max-steps");
  }

  /** A debugger's user wants the run to stand still. */
  public static Stop paused() {
    return new Stop(Kind.INTERRUPTED, "the run was paused", null);
  }

  public static Stop outOfMemory(String reason) {
    return fault(reason, "`--memory` gives the program more");
  }

  public static Stop divisionByZero(Object dividend) {
    return fault("division by zero: " + dividend + " is divided by 0", "test the divisor first");
  }

  public static Stop callsTooDeep(long depth) {
    return fault(
        "call stack overflow: calls nest more than " + depth + " deep",
        "check that the recursion has a case that returns");
  }

  public static Stop stackOverflow(long values) {
    return fault(
        "stack overflow: the stack is full at " + values + " values",
        "look for a loop or a recursion that pushes more than it pops");
  }

  public static Stop emptyStack() {
    return fault("the stack is empty", "each value that is taken must have been pushed before");
  }

  public Kind kind() {
    return kind;
  }

  public String reason() {
    return reason;
  }

  public @Nullable String help() {
    return help;
  }
}
