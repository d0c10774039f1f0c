package dev.dasm.debug.explain;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.debug.explain.TracedStep.HeldComparison;
import dev.dasm.debug.explain.TracedStep.Transfer;
import dev.dasm.machine.Condition;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The micro-ops of one traced step. The engine is evaluating, so every value is a constant, and the
 * temporary of a {@link Value} is free to hold the mask of the reads that it was computed from.
 */
final class TracingOps extends ForwardingOps {
  private final Tracer tracer;
  private final TracedStep step;

  /** The registers when the step went into plain Java, which can write them unseen. */
  private long @Nullable [] beforePlainJava;

  TracingOps(MicroOps m, Tracer tracer) {
    super(m);
    this.tracer = tracer;
    this.step = tracer.last();
  }

  /** Call this when the core has stated the instruction. */
  void finish() {
    if (beforePlainJava != null) {
      tracer.registersChangedFrom(beforePlainJava);
    }
  }

  @Override
  public Value get(int register) {
    long bits = super.get(register).constant();
    return marked(bits, tracer.read(null, register, 1, bits, 0));
  }

  @Override
  public void set(int register, Value value) {
    tracer.write(null, register, 1, addendOf(value), sources(value), 0);
    super.set(register, bare(value));
  }

  @Override
  public Value apply(Operator operator, Value left, Value right) {
    long bits = super.apply(operator, bare(left), bare(right)).constant();
    // A write to part of a register first clears that part. The rest is no source of the part.
    boolean clears =
        operator == Operator.AND
            && right.isConstant()
            && (addendOf(right) == 0 || addendOf(right) < -1);
    return marked(bits, clears ? 0 : tempOf(left) | tempOf(right));
  }

  @Override
  public Value load(Memory memory, Value address, int width) {
    long bits = super.load(memory, bare(address), width).constant();
    return marked(bits, tracer.read(memory, addendOf(address), width, bits, tempOf(address)));
  }

  @Override
  public void store(Memory memory, Value address, int width, Value value) {
    tracer.write(
        memory, addendOf(address), width, addendOf(value), sources(value), tempOf(address));
    super.store(memory, bare(address), width, bare(value));
  }

  @Override
  public Value flag(Relation test) {
    long bits = super.flag(bare(test)).constant();
    step.comparison = outcome(test, bits != 0);
    return marked(bits, mask(test));
  }

  @Override
  public boolean branch(Relation test) {
    boolean holds = super.branch(bare(test));
    step.branch = outcome(test, holds);
    return holds;
  }

  @Override
  public boolean likely(Relation test) {
    step.lastCheckMask = mask(test);
    step.checkMask |= mask(test);
    return super.likely(bare(test));
  }

  @Override
  public Value compute(LongBinaryOperator helper, Value first, Value second) {
    long bits = super.compute(helper, argument(first), argument(second)).constant();
    return marked(bits, tempOf(first) | tempOf(second));
  }

  @Override
  public Value perform(LongBinaryOperator helper, Value first, Value second) {
    step.printsOrExits = true;
    return super.perform(helper, argument(first), argument(second));
  }

  @Override
  public void interpretOnly() {
    if (beforePlainJava == null) {
      beforePlainJava = tracer.copyOfRegisters();
    }
    super.interpretOnly();
  }

  @Override
  public long actual(Value value) {
    interpretOnly();
    return argument(value).constant();
  }

  @Override
  public void jump(Value target) {
    tracer.transfer(Transfer.JUMP, (int) addendOf(target), tempOf(target));
    super.jump(bare(target));
  }

  @Override
  public void call(Value target) {
    tracer.transfer(Transfer.CALL, (int) addendOf(target), tempOf(target));
    super.call(bare(target));
  }

  @Override
  public void returnTo(Value target) {
    tracer.transfer(Transfer.RETURN, (int) addendOf(target), tempOf(target));
    super.returnTo(bare(target));
  }

  @Override
  public void halt(int status) {
    step.printsOrExits = true;
    super.halt(status);
  }

  @Override
  public void continueWith(Consumer<MicroOps> rest) {
    super.continueWith(m -> tracer.trace(rest, m));
  }

  /** What plain Java has made from its arguments looks like a constant. */
  private int sources(Value value) {
    return value.isConstant() ? step.argumentMask() : tempOf(value);
  }

  private Value argument(Value value) {
    if (step.arguments.isEmpty()) {
      step.arguments = new ArrayList<>();
    }
    if (step.arguments.size() < TracedStep.MASK_BITS) {
      step.arguments.add(new TracedStep.TracedValue(addendOf(value), tempOf(value)));
    }
    return bare(value);
  }

  private static HeldComparison outcome(Relation test, boolean holds) {
    Condition held = holds ? test.condition() : test.condition().negated();
    return new HeldComparison(held, addendOf(test.left()), addendOf(test.right()), mask(test));
  }

  private static int mask(Relation test) {
    return tempOf(test.left()) | tempOf(test.right());
  }

  private static Value marked(long bits, int mask) {
    return temporary(mask).plus(bits);
  }

  private static Value bare(Value value) {
    return Value.of(addendOf(value));
  }

  private static Relation bare(Relation test) {
    return new Relation(test.condition(), bare(test.left()), bare(test.right()));
  }
}
