package dev.dasm.engine.region;

import java.util.ArrayList;
import java.util.List;

/** Micro-ops that are entered only at the first, and may be left at any. */
public final class OpBlock {
  public final List<Op> ops = new ArrayList<>();

  /** Its index in {@link Plan#blocks}. */
  public final int number;

  public OpBlock(int number) {
    this.number = number;
  }

  /** The first block from here on that does more than go to another. */
  public OpBlock destination() {
    OpBlock block = this;
    // This ends, since every loop tests its fuel.
    while (block.ops.get(0) instanceof Op.Goto jump) {
      block = jump.block();
    }
    return block;
  }
}
