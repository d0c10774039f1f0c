package dev.dasm.machine;

import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;

/** Does each micro-op at once, on constants. By itself it serves a machine that stands still. */
public class DirectOps implements MicroOps {
  protected final Core core;
  protected final long[] registers;

  public DirectOps(Core core) {
    this.core = core;
    this.registers = core.registers();
  }

  @Override
  public Value get(int register) {
    return Value.of(registers[register]);
  }

  @Override
  public void set(int register, Value value) {
    registers[register] = value.constant();
  }

  @Override
  public Value apply(Operator operator, Value left, Value right) {
    return Value.of(operator.apply(left.constant(), right.constant()));
  }

  @Override
  public Value flag(Relation test) {
    return Value.of(holds(test) ? 1 : 0);
  }

  @Override
  public Value load(Memory memory, Value address, int width) {
    return Value.of(memory.read(address.constant(), width));
  }

  @Override
  public void store(Memory memory, Value address, int width, Value value) {
    memory.write(address.constant(), width, value.constant());
  }

  @Override
  public boolean branch(Relation test) {
    return holds(test);
  }

  @Override
  public boolean likely(Relation test) {
    return branch(test);
  }

  @Override
  public Value compute(LongBinaryOperator helper, Value first, Value second) {
    return Value.of(helper.applyAsLong(first.constant(), second.constant()));
  }

  @Override
  public Value perform(LongBinaryOperator helper, Value first, Value second) {
    return compute(helper, first, second);
  }

  @Override
  public void interpretOnly() {}

  @Override
  public long actual(Value value) {
    interpretOnly();
    return value.constant();
  }

  @Override
  public void jump(Value target) {
    core.setPc((int) target.constant());
  }

  @Override
  public void call(Value target) {
    jump(target);
  }

  @Override
  public void returnTo(Value target) {
    jump(target);
  }

  @Override
  public void halt(int status) {
    throw new UnsupportedOperationException("only an engine can end the program");
  }

  @Override
  public void continueWith(Consumer<MicroOps> rest) {
    rest.accept(this);
  }

  private static boolean holds(Relation test) {
    return test.condition().holds(test.left().constant(), test.right().constant());
  }
}
