package dev.dasm.flow;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Which values of the current block are a register's value plus a constant. With it, {@code push i
 * push 1 set i add} is seen as a step of {@code i}, just as {@code ADD RCX 1} is one of RCX.
 */
final class Origins {
  /**
   * A value that is {@code sign * start + offset}.
   *
   * @param register the register that held {@code start}, as a set
   */
  record Origin(long register, Content start, int sign, long offset) {}

  private IdentityHashMap<Content, Origin> origins = new IdentityHashMap<>();

  void startBlock() {
    if (!origins.isEmpty()) {
      // To clear a map takes as long as it once was large.
      origins = new IdentityHashMap<>();
    }
  }

  @Nullable Origin of(Content value) {
    return origins.get(value);
  }

  /** The register whose unchanged value this is, as a set. */
  long register(Content value) {
    Origin origin = origins.get(value);
    return origin != null && origin.sign == 1 && origin.offset == 0 ? origin.register : 0;
  }

  void read(Content value, long register) {
    origins.put(value, new Origin(register, value, 1, 0));
  }

  void copied(Content value, Content copy) {
    Origin origin = origins.get(value);
    if (origin != null) {
      origins.put(copy, origin);
    }
  }

  /** Notes a sum, if the sign is 1, or a difference, if it is -1. */
  void added(Content left, int sign, Content right, Content result) {
    Origin first = origins.get(left);
    Origin second = origins.get(right);
    if (register(left) != 0 && first != null && right.isConstant()) {
      origins.put(result, new Origin(first.register, first.start, 1, sign * right.value()));
    } else if (register(right) != 0 && second != null && left.isConstant()) {
      origins.put(result, new Origin(second.register, second.start, sign, left.value()));
    }
  }
}
