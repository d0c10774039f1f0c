package dev.dasm.ir;

/** What an instruction does, in terms that all dialects share. The flow analysis reads it. */
public enum Effect {
  NONE,
  COPY,
  PUSH,
  POP,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  BITWISE,
  COMPARE,
  JUMP,
  JUMP_IF_EQUAL,
  JUMP_IF_NOT_EQUAL,
  JUMP_IF_LESS,
  JUMP_IF_LESS_OR_EQUAL,
  JUMP_IF_GREATER,
  JUMP_IF_GREATER_OR_EQUAL,
  /** A conditional jump that makes its own test, and reads no flag. */
  TEST_AND_JUMP,
  CALL,
  RETURN,
  HALT,
  OUTPUT,
  /** Anything else, such as input or allocation. */
  OTHER;

  public boolean isArithmetic() {
    return this == ADD
        || this == SUBTRACT
        || this == MULTIPLY
        || this == DIVIDE
        || this == REMAINDER
        || this == BITWISE;
  }

  public boolean isConditionalJump() {
    return readsFlag() || this == TEST_AND_JUMP;
  }

  public boolean readsFlag() {
    return isTaken(-1) || isTaken(0) || isTaken(1);
  }

  /** Whether it is a jump or a call, which has a target. */
  public boolean hasTarget() {
    return this == JUMP || this == CALL || isConditionalJump();
  }

  /** Whether it never goes on to the next instruction. */
  public boolean leaves() {
    return this == JUMP || this == RETURN || this == HALT;
  }

  /** Whether a jump that reads the flag is taken, given the sign of the comparison. */
  public boolean isTaken(long sign) {
    return (sign == 0 && (this == JUMP_IF_EQUAL || orEqual()))
        || (sign != 0 && this == JUMP_IF_NOT_EQUAL)
        || (sign < 0 && (this == JUMP_IF_LESS || this == JUMP_IF_LESS_OR_EQUAL))
        || (sign > 0 && (this == JUMP_IF_GREATER || this == JUMP_IF_GREATER_OR_EQUAL));
  }

  private boolean orEqual() {
    return this == JUMP_IF_LESS_OR_EQUAL || this == JUMP_IF_GREATER_OR_EQUAL;
  }
}
