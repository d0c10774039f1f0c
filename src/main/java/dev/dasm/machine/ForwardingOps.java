package dev.dasm.machine;

import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;

/** Passes each micro-op on. A tool overrides those that it wants to see. */
public abstract class ForwardingOps implements MicroOps {
  private final MicroOps m;

  protected ForwardingOps(MicroOps m) {
    this.m = m;
  }

  /** An instruction with a tool's micro-ops around its own. */
  public static Decoded wrap(Decoded instruction, UnaryOperator<Consumer<MicroOps>> around) {
    return new Decoded(
        around.apply(instruction.meaning()),
        instruction.next(),
        instruction.takesStep(),
        instruction.cacheable());
  }

  @Override
  public Value get(int register) {
    return m.get(register);
  }

  @Override
  public void set(int register, Value value) {
    m.set(register, value);
  }

  @Override
  public Value apply(Operator operator, Value left, Value right) {
    return m.apply(operator, left, right);
  }

  @Override
  public Value flag(Relation test) {
    return m.flag(test);
  }

  @Override
  public Value load(Memory memory, Value address, int width) {
    return m.load(memory, address, width);
  }

  @Override
  public void store(Memory memory, Value address, int width, Value value) {
    m.store(memory, address, width, value);
  }

  @Override
  public boolean branch(Relation test) {
    return m.branch(test);
  }

  @Override
  public boolean likely(Relation test) {
    return m.likely(test);
  }

  @Override
  public Value compute(LongBinaryOperator helper, Value first, Value second) {
    return m.compute(helper, first, second);
  }

  @Override
  public Value perform(LongBinaryOperator helper, Value first, Value second) {
    return m.perform(helper, first, second);
  }

  @Override
  public void interpretOnly() {
    m.interpretOnly();
  }

  @Override
  public long actual(Value value) {
    return m.actual(value);
  }

  @Override
  public void jump(Value target) {
    m.jump(target);
  }

  @Override
  public void call(Value target) {
    m.call(target);
  }

  @Override
  public void returnTo(Value target) {
    m.returnTo(target);
  }

  @Override
  public void halt(int status) {
    m.halt(status);
  }

  @Override
  public void continueWith(Consumer<MicroOps> rest) {
    m.continueWith(rest);
  }
}
