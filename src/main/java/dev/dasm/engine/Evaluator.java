package dev.dasm.engine;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.PathProfile;
import dev.dasm.machine.Core;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.Memory;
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
  private final CodeSites sites;

  /** Pairs of a register and its old value, to undo an instruction that is stopped. */
  private long[] undoLog = new long[32];

  private int undoSize;
  private PathProfile path = new PathProfile();
  private int target;
  private boolean jumped;
  private boolean called;
  private boolean wasMisaligned;
  private @Nullable Consumer<MicroOps> rest;
  private @Nullable Integer exitStatus;
  private boolean leftMicroOps;

  Evaluator(Core core, CodeSites sites) {
    super(core);
    this.sites = sites;
  }

  /** Runs the instruction at a site, or its next part, and returns the site that follows. */
  CodeSite run(CodeSite site, Decoded decoded) {
    path = site.profile;
    path.count++;
    target = decoded.next();
    called = false;
    wasMisaligned = false;
    rest = null;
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
    if (path.count == 1 || (wasMisaligned && !site.hasMisalignedAccess)) {
      site.hasMisalignedAccess |= wasMisaligned;
      site.regionsBeforeLastNews = sites.regionsMade;
    }
    jumped = target != decoded.next();
    if (rest != null) {
      return site.continuation(decoded, rest);
    }
    if (decoded.takesStep()) {
      core.setSteps(core.steps() + 1);
    }
    CodeSite next = sites.follow(site, path, target);
    if (called && (path.count == 1 || !next.startsRoutine)) {
      sites.noteCall(site, decoded.next(), next);
    }
    return next;
  }

  /** The status that an instruction has ended the program with, if one has. */
  @Nullable Integer exitStatus() {
    return exitStatus;
  }

  /** Lets a debugger run on from an earlier step. */
  void forgetExitStatus() {
    exitStatus = null;
  }

  /** Whether the last instruction went anywhere but to the next. */
  boolean jumped() {
    return jumped;
  }

  /** Whether the last instruction ran plain Java, which may have taken any time. */
  boolean leftMicroOps() {
    return leftMicroOps;
  }

  @Override
  public Value load(Memory memory, Value address, int width) {
    wasMisaligned |= width == Long.BYTES && (address.constant() & 7) != 0;
    return super.load(memory, address, width);
  }

  @Override
  public void store(Memory memory, Value address, int width, Value value) {
    wasMisaligned |= width == Long.BYTES && (address.constant() & 7) != 0;
    super.store(memory, address, width, value);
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
  public void call(Value callee) {
    called = true;
    jump(callee);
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
