package dev.dasm.engine;

import dev.dasm.engine.optimiser.Translator;
import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Op;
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
  /** A program that ends sooner never loads the classes of recordings. */
  private static final int STEPS_BEFORE_RECORDING = 500;

  private final CodeSites sites;
  private final boolean records;
  private @Nullable RecordedEvaluator recorded;

  /** Pairs of a register and its old value, to undo an instruction that is stopped. */
  private long[] undoLog = new long[32];

  private int undoSize;
  private PathProfile path = new PathProfile();
  private int target;
  private boolean jumped;
  private boolean called;
  private boolean wasMisaligned;
  private @Nullable Consumer<MicroOps> rest;
  private @Nullable CodeSite continuation;
  private @Nullable Integer exitStatus;
  private boolean leftMicroOps;

  /** If not {@code records}, every instruction is run by its core. */
  Evaluator(Core core, CodeSites sites, boolean records) {
    super(core);
    this.sites = sites;
    this.records = records;
  }

  /** Runs the instruction at a site, or its next part, and returns the site that follows. */
  CodeSite run(CodeSite site, Decoded decoded) {
    wasMisaligned = false;
    leftMicroOps = false;
    undoSize = 0;
    try {
      if (!runRecording(site)) {
        runMeaning(site, decoded);
      }
    } catch (Stop stop) {
      undo();
      throw stop;
    }
    if (path.count == 1 || (wasMisaligned && !site.hasMisalignedAccess)) {
      site.hasMisalignedAccess |= wasMisaligned;
      site.regionsBeforeLastNews = sites.regionsMade;
    }
    jumped = target != decoded.next();
    if (continuation != null) {
      return continuation;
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

  private void runMeaning(CodeSite site, Decoded decoded) {
    path = site.profile;
    path.count++;
    target = decoded.next();
    called = false;
    rest = null;
    decoded.meaning().accept(this);
    continuation = rest == null ? null : site.continuation(decoded, rest);
    if (path.count == 1) {
      // If it has a recording, that lacks this path.
      site.recording = null;
    }
  }

  /** Runs an instruction without its core, if it has run before and goes a way that it has gone. */
  private boolean runRecording(CodeSite site) {
    if (!records
        || site.profile.count == 0
        || site.rewrites > 0
        || core.steps() < STEPS_BEFORE_RECORDING) {
      return false;
    }
    if (recorded == null) {
      recorded = new RecordedEvaluator(registers, this);
    }
    Op.Done done = recorded.run(Translator.recording(site, sites));
    if (done == null) {
      undo();
      return false;
    }
    path = done.leaf();
    path.countFromRoot();
    target = recorded.target;
    called = done.transfer() == Op.ControlTransfer.CALL;
    continuation = done.rest();
    return true;
  }

  private void undo() {
    for (; undoSize > 0; undoSize -= 2) {
      registers[(int) undoLog[undoSize - 2]] = undoLog[undoSize - 1];
    }
  }

  void setUndoably(int register, long value) {
    if (undoSize == undoLog.length) {
      undoLog = Arrays.copyOf(undoLog, 2 * undoSize);
    }
    undoLog[undoSize++] = register;
    undoLog[undoSize++] = registers[register];
    registers[register] = value;
  }

  void noteAccess(long address, int width) {
    wasMisaligned |= width == Long.BYTES && (address & 7) != 0;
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
    noteAccess(address.constant(), width);
    return super.load(memory, address, width);
  }

  @Override
  public void store(Memory memory, Value address, int width, Value value) {
    noteAccess(address.constant(), width);
    super.store(memory, address, width, value);
  }

  @Override
  public void set(int register, Value value) {
    setUndoably(register, value.constant());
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
