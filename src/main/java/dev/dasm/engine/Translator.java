package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.temporary;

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
final class Translator {
  /** A path beyond this many micro-ops of one instruction is left to the evaluator. */
  private static final int MAX_OPS = 1000;

  private static final List<Op> NOT_YET = List.of(new Op.Bail(true));
  private static final Op NEVER = new Op.Bail(false);

  private final Site site;
  private final Decoded decoded;
  private final boolean eager;
  private int opsLeft = MAX_OPS;

  /** Unwinds a meaning whose path cannot be recorded. */
  private static final class Unrecordable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unrecordable() {
      super(null, null, false, false);
    }
  }

  private Translator(Site site, Decoded decoded, boolean eager) {
    this.site = site;
    this.decoded = decoded;
    this.eager = eager;
  }

  /**
   * The paths through an instruction that have been taken.
   *
   * @param eager whether to add those that the core calls ordinary, taken or not
   */
  static List<Op> translate(Site site, Sites sites, boolean eager) {
    if (eager && site.rewrites == 0) {
      sites.decode(site);
    }
    Decoded decoded = site.decoded;
    if (decoded == null || !site.isSettled() || (!eager && site.profile.count == 0)) {
      return NOT_YET;
    }
    return new Translator(site, decoded, eager).path(List.of());
  }

  /** The micro-ops that follow some first answers. */
  private List<Op> path(List<Boolean> given) {
    Recorder recorder = new Recorder(given);
    List<Op> ops = recorder.ops;
    try {
      decoded.meaning().accept(recorder);
      ops.add(recorder.done());
    } catch (Unrecordable | Stop evaluatorsJob) {
      ops.subList(recorder.afterLastTest, ops.size()).clear();
      ops.add(NEVER);
    }
    for (Fork fork : recorder.forks) {
      Relation test = ((Op.Guard) ops.get(fork.index)).test();
      ops.set(fork.index, new Op.Guard(test, opsLeft > 0 ? path(fork.answers) : List.of(NEVER)));
    }
    return ops;
  }

  /** The guard at an index has another side, which these answers lead to. */
  private record Fork(int index, List<Boolean> answers) {}

  private final class Recorder implements MicroOps {
    private final List<Boolean> given;
    private final List<Boolean> answers = new ArrayList<>();
    private final List<Op> ops = new ArrayList<>();
    private final List<Fork> forks = new ArrayList<>();
    private Profile profile = site.profile;
    private int temps;
    private int afterLastTest;
    private boolean hadEffect;
    private Value target = Value.of(decoded.next());
    private Op.Transfer transfer = Op.Transfer.JUMP;
    private @Nullable Consumer<MicroOps> rest;

    Recorder(List<Boolean> given) {
      this.given = given;
    }

    Op done() {
      Site more = rest == null ? null : site.continuation(decoded, rest);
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
        record(new Op.Guard(answer ? test : test.negated(), NOT_YET));
        afterLastTest = ops.size();
        if (count(!answer) > 0 || (eager && ordinary)) {
          List<Boolean> other = new ArrayList<>(answers);
          other.add(!answer);
          forks.add(new Fork(ops.size() - 1, other));
        }
      }
      answers.add(answer);
      profile = profile.after(answer);
      return answer;
    }

    private long count(boolean answer) {
      Profile next = answer ? profile.ifTrue : profile.ifFalse;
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
      return record(new Op.Flag(++temps, test));
    }

    @Override
    public Value load(Memory memory, Value address, int width) {
      return record(new Op.Load(++temps, memory, address, width));
    }

    @Override
    public void store(Memory memory, Value address, int width, Value value) {
      hadEffect = true;
      record(new Op.Store(memory, address, width, value));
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
      return record(new Op.Call(++temps, helper, first, second, List.of()));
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
      transfer = Op.Transfer.JUMP;
    }

    @Override
    public void call(Value target) {
      this.target = target;
      transfer = Op.Transfer.CALL;
    }

    @Override
    public void returnTo(Value target) {
      this.target = target;
      transfer = Op.Transfer.RETURN;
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
