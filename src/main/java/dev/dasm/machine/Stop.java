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

  /** The sort of fault, for the tools that trace one back to the instruction that caused it. */
  public enum Category {
    ZERO_DIVISOR,
    /** A load or a store outside memory. */
    BAD_ADDRESS,
    /** A jump to where there is no instruction. */
    BAD_JUMP,
    /** A return with no call to return from, or with no valid return address. */
    BAD_RETURN,
    WRONG_TYPE,
    UNSET_VARIABLE,
    EMPTY_STACK,
    /** The stack of values or of calls is full. */
    STACK_OVERFLOW,
    /** The guest's own memory is full. */
    OUT_OF_MEMORY,
    /** Java's heap ran out, and not the guest's own memory. */
    JAVA_HEAP,
    OTHER
  }

  private final Kind kind;
  private final Category category;
  private final String reason;
  private final @Nullable String help;
  private final long address;
  private String variable = "";

  public Stop(Kind kind, String reason, @Nullable String help) {
    this(kind, Category.OTHER, reason, help, 0);
  }

  private Stop(Kind kind, Category category, String reason, @Nullable String help, long address) {
    super(reason, null, false, false);
    this.kind = kind;
    this.category = category;
    this.reason = reason;
    this.help = help;
    this.address = address;
  }

  public static Stop fault(Category category, String reason, @Nullable String help) {
    return new Stop(Kind.FAULT, category, reason, help, 0);
  }

  public static Stop badAddress(long address, String reason, @Nullable String help) {
    return new Stop(Kind.FAULT, Category.BAD_ADDRESS, reason, help, address);
  }

  public static Stop unsetVariable(String name, String help) {
    Stop stop =
        fault(Category.UNSET_VARIABLE, "the variable `" + name + "` has no value here", help);
    stop.variable = name;
    return stop;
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

  /** A debugger's user asked for a pause. */
  public static Stop paused() {
    return new Stop(Kind.INTERRUPTED, "the run was paused", null);
  }

  /** A replay has asked its host for more than the recorded run did. */
  public static Stop endOfRecording() {
    return new Stop(Kind.LIMIT, "the recording ends here", null);
  }

  public static Stop outOfMemory(String reason) {
    return fault(Category.OUT_OF_MEMORY, reason, "`--memory` gives the program more");
  }

  public static Stop divisionByZero(Object dividend) {
    return fault(
        Category.ZERO_DIVISOR,
        "division by zero: " + dividend + " is divided by 0",
        "test the divisor first");
  }

  public static Stop callsTooDeep(long depth) {
    return fault(
        Category.STACK_OVERFLOW,
        "call stack overflow: calls nest more than " + depth + " deep",
        "check that the recursion has a case that returns");
  }

  public static Stop stackOverflow(long values) {
    return fault(
        Category.STACK_OVERFLOW,
        "stack overflow: the stack is full at " + values + " values",
        "look for a loop or a recursion that pushes more than it pops");
  }

  public static Stop emptyStack() {
    return fault(
        Category.EMPTY_STACK,
        "the stack is empty",
        "each value that is taken must have been pushed before");
  }

  public Kind kind() {
    return kind;
  }

  public Category category() {
    return category;
  }

  /** The address of a {@link #badAddress}. */
  public long address() {
    return address;
  }

  /** The name of an {@link #unsetVariable}. */
  public String variable() {
    return variable;
  }

  public String reason() {
    return reason;
  }

  public @Nullable String help() {
    return help;
  }
}
