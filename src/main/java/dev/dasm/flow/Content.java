package dev.dasm.flow;

import dev.dasm.ir.Effect;
import dev.dasm.source.Span;

/**
 * What a register or a stack slot may hold, on all paths to one place.
 *
 * @param kinds the union of the kinds that it may be of
 * @param exact whether it is always {@code value}
 * @param value a number, or the offset of an address within the data or the routine's stack
 * @param entry the register that held this very value when the routine was called, or -1
 * @param writer an instruction that put it where it is, or -1
 * @param source where the value comes from, on one of the paths
 */
public record Content(int kinds, boolean exact, long value, int entry, int writer, Span source) {
  /** What a register holds before anything sets it. */
  public static final int UNSET = 1;

  /** An integer that was worked out from small ones, and so is no address. */
  public static final int NUMBER = 1 << 1;

  /** An integer that may serve as an address. */
  public static final int LARGE_NUMBER = 1 << 2;

  public static final int FLOAT = 1 << 3;
  public static final int BOOLEAN = 1 << 4;

  /** A string, or its address. */
  public static final int STRING = 1 << 5;

  /** The address of a variable or of a block of memory. */
  public static final int DATA_ADDRESS = 1 << 6;

  public static final int REGISTER_ADDRESS = 1 << 7;
  public static final int STACK_ADDRESS = 1 << 8;
  public static final int RETURN_ADDRESS = 1 << 9;

  /** What a read or a write returned: a count of bytes. */
  public static final int BYTE_COUNT = 1 << 10;

  /** The start of some text, taken as if it were a number. */
  public static final int CHARACTERS = 1 << 11;

  /** The address of a block that has been released. */
  public static final int FREED_ADDRESS = 1 << 12;

  public static final int ANY = (1 << 13) - 1;
  public static final int SMALL = UNSET | NUMBER | BYTE_COUNT;
  public static final int INTEGER = SMALL | LARGE_NUMBER;
  public static final int ADDRESS =
      STRING | DATA_ADDRESS | FREED_ADDRESS | REGISTER_ADDRESS | STACK_ADDRESS;

  public static final Content UNKNOWN = of(ANY, Span.NONE);
  static final Content NEVER_SET = exactly(UNSET, 0, Span.NONE);

  /** No dialect has memory of its own below this address. */
  private static final int FIRST_ADDRESS = 4096;

  public static Content of(int kinds, Span source) {
    return new Content(kinds, false, 0, -1, -1, source);
  }

  public static Content exactly(int kinds, long value, Span source) {
    return new Content(kinds, true, value, -1, -1, source);
  }

  public static Content number(long value, Span source) {
    return exactly(value < FIRST_ADDRESS ? NUMBER : LARGE_NUMBER, value, source);
  }

  /** Whether it is of one of some kinds on every path. */
  public boolean is(int wanted) {
    return (kinds & ~wanted) == 0;
  }

  public boolean mayBe(int wanted) {
    return (kinds & wanted) != 0;
  }

  public boolean isConstant() {
    return exact && is(INTEGER);
  }

  /** The same kinds, and any value. */
  public Content inexact() {
    return new Content(kinds, false, 0, -1, writer, source);
  }

  Content writtenBy(int index) {
    return new Content(kinds, exact, value, entry, index, source);
  }

  /** As another routine sees it, to which offsets in this one's stack mean nothing. */
  Content acrossCall(int register) {
    boolean stays = exact && !mayBe(STACK_ADDRESS);
    return new Content(kinds, stays, stays ? value : 0, register, writer, source);
  }

  /** Whether it stands for all that another does. */
  boolean covers(Content other) {
    return other.is(kinds) && (!exact || hasValueOf(other)) && (entry < 0 || entry == other.entry);
  }

  Content join(Content other) {
    if (covers(other)) {
      return this;
    }
    boolean same = exact && hasValueOf(other);
    Content witness = writer < 0 ? other : this;
    return new Content(
        kinds | other.kinds,
        same,
        same ? value : 0,
        entry == other.entry ? entry : -1,
        witness.writer,
        witness.source);
  }

  private boolean hasValueOf(Content other) {
    return other.exact
        && value == other.value
        && (kinds == other.kinds || (is(INTEGER) && other.is(INTEGER)));
  }

  /** The result of integer arithmetic, with this on the left. */
  public Content apply(Effect operation, Content right, Span span) {
    if (operation == Effect.MULTIPLY && isConstant() && value == 0) {
      return number(0, source);
    }
    if (isConstant() && right.isConstant() && isFoldable(operation, right.value)) {
      long result = fold(operation, right.value);
      // Dialects differ in their word size, so only what fits all of them stays exact.
      return result == (int) result ? number(result, span) : of(LARGE_NUMBER, span);
    }
    if (operation == Effect.ADD && is(CHARACTERS) && right.isConstant() && right.value > 0) {
      return inexact();
    }
    if (is(SMALL) && right.is(SMALL)) {
      return of(operation == Effect.BITWISE ? NUMBER | LARGE_NUMBER : NUMBER, span);
    }
    boolean adds = operation == Effect.ADD;
    if ((adds || operation == Effect.SUBTRACT) && is(ADDRESS) && right.is(INTEGER)) {
      return exact && right.exact
          ? exactly(kinds, adds ? value + right.value : value - right.value, source)
          : of(kinds, source);
    }
    if (adds && is(INTEGER) && right.is(ADDRESS)) {
      return right.apply(operation, this, span);
    }
    if (operation == Effect.SUBTRACT && is(ADDRESS) && right.is(ADDRESS)) {
      return exact && right.exact && is(STACK_ADDRESS) == right.is(STACK_ADDRESS)
          ? number(value - right.value, span)
          : of(NUMBER | LARGE_NUMBER, span);
    }
    return of(is(INTEGER) && right.is(INTEGER) ? NUMBER | LARGE_NUMBER : ANY, span);
  }

  private boolean isFoldable(Effect operation, long right) {
    boolean divides = operation == Effect.DIVIDE || operation == Effect.REMAINDER;
    return operation != Effect.BITWISE && (!divides || right > 0);
  }

  private long fold(Effect operation, long right) {
    if (operation == Effect.ADD || operation == Effect.SUBTRACT) {
      return operation == Effect.ADD ? value + right : value - right;
    }
    if (operation == Effect.MULTIPLY) {
      return value * right;
    }
    return operation == Effect.DIVIDE ? value / right : value % right;
  }
}
