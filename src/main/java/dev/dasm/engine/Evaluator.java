package dev.dasm.engine;

import dev.dasm.machine.Core;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one instruction by doing each micro-op as the core names it, and profiles its tests. Cold
 * code needs no translation this way, and every other tier is held to what this one does.
 */
final class Evaluator extends DirectOps {
  private final Sites sites;

  /** Pairs of a register and its old value, to undo an instruction that is stopped. */
  private long[] undoLog = new long[32];

  private int undoSize;
  private Profile path = new Profile();
  private int target;
  private @Nullable Consumer<MicroOps> rest;
  private @Nullable Integer exitStatus;
  private boolean leftMicroOps;

  Evaluator(Core core, Sites sites) {
    super(core);
    this.sites = sites;
  }

  /** Runs the instruction at a site, or its next part, and returns the site that follows. */
  Site run(Site site, Decoded decoded) {
    path = site.profile;
    path.count++;
    target = decoded.next();
    rest = null;
    exitStatus = null;
    leftMicroOps = false;
    undoSize = 0;
    try {
      decoded.meaning().accept(this);
    } catch (Stop stop) {
      for (; undoSize > 0; undoSize -= 2) {
        registers[(int) undoLog[undoSize - 2]] = undoLog[undoSize - 1];
      }
      throw stop;
    }
    if (rest != null) {
      return site.continuation(decoded, rest);
    }
    if (decoded.takesStep()) {
      core.setSteps(core.steps() + 1);
    }
    return path.target(target, sites);
  }

  /** The status that the last instruction ended the program with, if it did. */
  @Nullable Integer exitStatus() {
    return exitStatus;
  }

  /** Whether the last instruction ran plain Java, which may have taken any time. */
  boolean leftMicroOps() {
    return leftMicroOps;
  }

  @Override
  public void set(int register, Value value) {
    if (undoSize == undoLog.length) {
      undoLog = Arrays.copyOf(undoLog, 2 * undoSize);
    }
    undoLog[undoSize++] = register;
    undoLog[undoSize++] = registers[register];
    super.set(register, value);
  }

  @Override
  public boolean branch(Relation test) {
    boolean answer = super.branch(test);
    // Nothing compiles the rest of such a path, and plain Java may test without end.
    if (!leftMicroOps) {
      path = path.after(answer);
      path.count++;
    }
    return answer;
  }

  @Override
  public void interpretOnly() {
    leftMicroOps = true;
  }

  @Override
  public void jump(Value target) {
    this.target = (int) target.constant();
  }

  @Override
  public void halt(int status) {
    exitStatus = status;
  }

  @Override
  public void continueWith(Consumer<MicroOps> rest) {
    this.rest = rest;
  }
}
