package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.engine.region.AddressFacts;
import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.PathProfile;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Records the micro-ops of one instruction as a tree. It runs the instruction's meaning once for
 * each path worth having, and dictates the answer to each test.
 */
public final class Translator {
  /** A path beyond this many micro-ops of one instruction is left to the evaluator. */
  public static final int MAX_OPS = 1000;

  private static final List<Op> NOT_YET = List.of(new Op.Bail(true));
  private static final Op NEVER = new Op.Bail(false);

  private final CodeSite site;
  private final Decoded decoded;
  private int opsLeft = MAX_OPS;

  /** Unwinds a meaning whose path cannot be recorded. */
  private static final class Unrecordable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unrecordable() {
      super(null, null, false, false);
    }
  }

  private Translator(CodeSite site, Decoded decoded) {
    this.site = site;
    this.decoded = decoded;
  }

  /** The paths through an instruction that have been taken, or that its core calls ordinary. */
  public static List<Op> recording(CodeSite site, CodeSites sites) {
    List<Op> ops = site.recording;
    return ops != null && site.recordedBounds == sites.boundsVersion ? ops : record(site, sites);
  }

  /** As {@link #recording}, with the likelier side of each fork first by today's profile. */
  static List<Op> translate(CodeSite site, CodeSites sites) {
    if (site.recording != null && !isLikeliestFirst(site.recording, site.profile.count)) {
      site.recording = null;
    }
    return recording(site, sites);
  }

  /** Whether the first path of a recording has been taken in at least half of some runs. */
  private static boolean isLikeliestFirst(List<Op> ops, long runs) {
    return ops.get(ops.size() - 1) instanceof Op.Done first && 2 * first.leaf().count >= runs;
  }

  private static List<Op> record(CodeSite site, CodeSites sites) {
    if (site.rewrites == 0) {
      sites.decode(site);
    }
    Decoded decoded = site.decoded;
    if (decoded == null || !site.isSettled()) {
      return NOT_YET;
    }
    List<Op> ops = new Translator(site, decoded).path(List.of());
    site.recording = ops;
    site.recordedBounds = sites.boundsVersion;
    return ops;
  }

  /** The micro-ops that follow some first answers. */
  private List<Op> path(List<Boolean> given) {
    PathRecorder recorder = new PathRecorder(given);
    List<Op> ops = recorder.ops;
    try {
      decoded.meaning().accept(recorder);
      ops.add(recorder.done());
    } catch (Unrecordable | Stop evaluatorsJob) {
      ops.subList(recorder.afterLastTest, ops.size()).clear();
      ops.add(NEVER);
    }
    for (OtherSide fork : recorder.forks) {
      Relation test = ((Op.Fork) ops.get(fork.index)).test();
      ops.set(fork.index, new Op.Fork(test, opsLeft > 0 ? path(fork.answers) : List.of(NEVER)));
    }
    return ops;
  }

  /** The fork at an index has another side, which these answers lead to. */
  private record OtherSide(int index, List<Boolean> answers) {}

  private final class PathRecorder implements MicroOps {
    private final List<Boolean> given;
    private final List<Boolean> answers = new ArrayList<>();
    private final List<Op> ops = new ArrayList<>();
    private final List<OtherSide> forks = new ArrayList<>();
    private PathProfile profile = site.profile;
    private int temps;
    private int afterLastTest;
    private boolean hadEffect;
    private Value target = Value.of(decoded.next());
    private Op.ControlTransfer transfer = Op.ControlTransfer.JUMP;
    private @Nullable Consumer<MicroOps> rest;

    PathRecorder(List<Boolean> given) {
      this.given = given;
    }

    Op done() {
      CodeSite more = rest == null ? null : site.continuation(decoded, rest);
      return new Op.Done(target, transfer, profile, more);
    }

    /** What comes before the last given answer is on the path that this one forks from. */
    private Value record(Op op) {
      if (answers.size() >= given.size()) {
        if (--opsLeft < 0) {
          throw new Unrecordable();
        }
        ops.add(op);
      }
      return temporary(op.result());
    }

    private boolean answer(Relation test, boolean usual, boolean ordinary) {
      if (hadEffect) {
        throw new Unrecordable();
      }
      boolean answer;
      if (answers.size() < given.size()) {
        answer = given.get(answers.size());
      } else {
        answer = count(true) == count(false) ? usual : count(true) > count(false);
        record(new Op.Fork(answer ? test : test.negated(), NOT_YET));
        afterLastTest = ops.size();
        if (count(!answer) > 0 || ordinary) {
          List<Boolean> other = new ArrayList<>(answers);
          other.add(!answer);
          forks.add(new OtherSide(ops.size() - 1, other));
        }
      }
      answers.add(answer);
      profile = profile.after(answer);
      return answer;
    }

    private long count(boolean answer) {
      PathProfile next = answer ? profile.ifTrue : profile.ifFalse;
      return next == null ? 0 : next.count;
    }

    @Override
    public Value get(int register) {
      return record(new Op.Get(++temps, register));
    }

    @Override
    public void set(int register, Value value) {
      record(new Op.Put(register, value));
    }

    @Override
    public Value apply(Operator operator, Value left, Value right) {
      return record(new Op.Apply(++temps, operator, left, right));
    }

    @Override
    public Value flag(Relation test) {
      return record(new Op.SetIf(++temps, test));
    }

    @Override
    public Value load(Memory memory, Value address, int width) {
      return record(new Op.Load(++temps, memory, address, width, AddressFacts.NONE));
    }

    @Override
    public void store(Memory memory, Value address, int width, Value value) {
      hadEffect = true;
      record(new Op.Store(memory, address, width, value, AddressFacts.NONE));
    }

    @Override
    public boolean branch(Relation test) {
      return answer(test, false, true);
    }

    @Override
    public boolean likely(Relation test) {
      return answer(test, true, false);
    }

    @Override
    public Value compute(LongBinaryOperator helper, Value first, Value second) {
      return record(new Op.CallHelper(++temps, helper, first, second, null));
    }

    @Override
    public Value perform(LongBinaryOperator helper, Value first, Value second) {
      hadEffect = true;
      return compute(helper, first, second);
    }

    @Override
    public void interpretOnly() {
      throw new Unrecordable();
    }

    @Override
    public long actual(Value value) {
      throw new Unrecordable();
    }

    @Override
    public void jump(Value target) {
      this.target = target;
      transfer = Op.ControlTransfer.JUMP;
    }

    @Override
    public void call(Value target) {
      this.target = target;
      transfer = Op.ControlTransfer.CALL;
    }

    @Override
    public void returnTo(Value target) {
      this.target = target;
      transfer = Op.ControlTransfer.RETURN;
    }

    @Override
    public void halt(int status) {
      throw new Unrecordable();
    }

    @Override
    public void continueWith(Consumer<MicroOps> rest) {
      this.rest = rest;
    }
  }
}
