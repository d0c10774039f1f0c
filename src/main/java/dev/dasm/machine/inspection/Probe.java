package dev.dasm.machine.inspection;

import dev.dasm.machine.Condition;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Relation;
import dev.dasm.machine.StackMemory;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.TaggedStack;
import dev.dasm.machine.Value;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A register, a variable or a cell, as a debugger sees it. It is stated in micro-ops, so that a
 * watchpoint or a condition is compiled with the program.
 *
 * @param writer may throw a {@link Stop} that says why it refuses a value
 */
public record Probe(String name, Reader reader, BiConsumer<MicroOps, Tagged> writer) {
  /** The tag of what does not exist at present, such as a slot above the top of the stack. */
  public static final int ABSENT = -1;

  /** Reads without any effect that the guest could see. */
  public interface Reader {
    Tagged read(MicroOps m, int pc);
  }

  /** As {@link Reader}, where all values are integers. */
  public interface IntegerReader {
    Value read(MicroOps m, int pc);
  }

  public static Probe ofInteger(
      String name, IntegerReader reader, BiConsumer<MicroOps, Value> writer) {
    return new Probe(
        name,
        (m, pc) -> new Tagged(0, reader.read(m, pc)),
        (m, value) -> writer.accept(m, value.bits()));
  }

  /** A tagged value in two machine registers. */
  public static Probe ofTagged(String name, int register) {
    return new Probe(name, (m, pc) -> Tagged.get(m, register), (m, v) -> v.set(m, register));
  }

  /** A slot in a stack of tagged values. */
  public static Probe ofSlot(TaggedStack stack, int index) {
    StackMemory words = stack.words();
    Value address = Value.of((long) index * Tagged.WORDS);
    return new Probe(
            "",
            (m, pc) -> Tagged.load(m, words, address),
            (m, value) -> value.store(m, words, address))
        .asSlot(index, m -> m.get(words.depthRegister()).is(Condition.GT, address));
  }

  /** This as a slot of the stack, which is absent unless a test holds. */
  public Probe asSlot(int index, Function<MicroOps, Relation> exists) {
    return new Probe(
        "stack[" + index + "]",
        (m, pc) -> m.branch(exists.apply(m)) ? reader.read(m, pc) : new Tagged(ABSENT, Value.ZERO),
        (m, value) -> {
          if (!m.branch(exists.apply(m))) {
            throw Stop.fault("the stack has no slot " + index);
          }
          writer.accept(m, value);
        });
  }
}
