package dev.dasm.flow;

/** What is known of the stack: its depth since the routine was called, and its top slots. */
final class AbstractStack {
  /** Keeping no more slots than this bounds the work for each instruction. */
  static final int TRACKED_SLOTS = 12;

  private static final int UNKNOWN_DEPTH = Integer.MIN_VALUE;
  private static final int MAX_DEPTH = 1 << 24;
  private static final Content[] NO_SLOTS = {};

  static final AbstractStack EMPTY = new AbstractStack(0, NO_SLOTS, -1);
  static final AbstractStack UNKNOWN = new AbstractStack(UNKNOWN_DEPTH, NO_SLOTS, -1);

  /** Negative once a routine has popped its caller's values. */
  final int depth;

  /** If paths of different depths have just met, the push that only the deeper one has, or -1. */
  final int extraPush;

  /** The top first. */
  private final Content[] slots;

  private AbstractStack(int depth, Content[] slots, int extraPush) {
    this.depth = depth;
    this.slots = slots;
    this.extraPush = extraPush;
  }

  boolean hasDepth() {
    return depth != UNKNOWN_DEPTH;
  }

  Content peek(long below) {
    return below >= 0 && below < slots.length ? slots[(int) below] : Content.UNKNOWN;
  }

  /** With that many slots more, each holding {@code fill}, or with fewer. */
  AbstractStack grown(long count, Content fill) {
    Content[] moved = new Content[(int) Math.max(0, Math.min(TRACKED_SLOTS, slots.length + count))];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = i < count ? fill : peek(i - count);
    }
    boolean known = hasDepth() && Math.abs(depth + count) < MAX_DEPTH;
    return new AbstractStack(known ? (int) (depth + count) : UNKNOWN_DEPTH, moved, extraPush);
  }

  AbstractStack with(long below, Content content) {
    if (below < 0 || below >= slots.length) {
      return this;
    }
    Content[] changed = slots.clone();
    changed[(int) below] = content;
    return new AbstractStack(depth, changed, extraPush);
  }

  /** As a routine that is called sees it: at depth 0, with its arguments below that. */
  AbstractStack acrossCall() {
    Content[] arguments = new Content[slots.length];
    for (int i = 0; i < slots.length; i++) {
      boolean own = slots[i].is(Content.RETURN_ADDRESS);
      arguments[i] = own ? Content.UNKNOWN : slots[i].acrossCall(-1).writtenBy(-1);
    }
    return new AbstractStack(0, arguments, -1);
  }

  AbstractStack withoutSlots() {
    return new AbstractStack(depth, NO_SLOTS, extraPush);
  }

  /** After a store that may have hit any value, but no return address and no saved register. */
  AbstractStack blurred() {
    Content[] blurred = slots.clone();
    for (int i = 0; i < blurred.length; i++) {
      Content slot = slots[i];
      if (!slot.is(Content.RETURN_ADDRESS | Content.STACK_ADDRESS)) {
        blurred[i] = new Content(Content.ANY, false, 0, slot.entry(), slot.writer(), slot.source());
      }
    }
    return new AbstractStack(depth, blurred, extraPush);
  }

  /** After a conditional jump, which may part the paths again, as in "pop only if pushed". */
  AbstractStack pastBranch() {
    return extraPush < 0 ? this : new AbstractStack(depth, slots, -1);
  }

  /**
   * What covers both, which is this very object if it covers the other.
   *
   * @param loops whether the other comes by a jump back. A loop may well push or pop a list.
   */
  AbstractStack join(AbstractStack other, boolean loops) {
    int joinedDepth = depth == other.depth ? depth : UNKNOWN_DEPTH;
    int extra;
    if (hasDepth() && other.hasDepth()) {
      extra = depth == other.depth || loops ? -1 : (depth > other.depth ? this : other).topWriter();
    } else if (hasDepth() || other.hasDepth()) {
      extra = hasDepth() ? other.extraPush : extraPush;
    } else {
      extra = other.extraPush < 0 ? -1 : extraPush;
    }
    Content[] joined = new Content[Math.min(slots.length, other.slots.length)];
    boolean same = joinedDepth == depth && extra == extraPush && joined.length == slots.length;
    for (int i = 0; i < joined.length; i++) {
      same &= slots[i].covers(other.slots[i]);
      joined[i] = slots[i].join(other.slots[i]);
    }
    return same ? this : new AbstractStack(joinedDepth, joined, extra);
  }

  int topWriter() {
    return peek(0).writer();
  }
}
