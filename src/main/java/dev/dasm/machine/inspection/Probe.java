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
import java.util.function.IntSupplier;

/**
 * A register, a variable or a cell, as a debugger sees it. It is stated in micro-ops, so that a
 * watchpoint or a condition is compiled with the program.
 *
 * @param writer may throw a {@link Stop} that says why it refuses a value
 */
public record Probe(String name, Reader reader, BiConsumer<MicroOps, Tagged> writer) {
  /** The tag of what does not exist at present, such as a slot above the top of the stack. */
  public static final int ABSENT = -1;

  public static final Tagged NO_VALUE = new Tagged(ABSENT, Value.ZERO);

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

  /** A value that cannot be set, such as the address of a label. */
  public static Probe ofConstant(String name, long value) {
    return ofInteger(
        name,
        (m, pc) -> Value.of(value),
        (m, unused) -> {
          throw Stop.fault("`" + name + "` is a constant");
        });
  }

  /** The word at an address that is worked out at each use. It is absent if that is unmapped. */
  public static Probe ofWordAt(String name, AddressSpace space, Reader address, IntSupplier pc) {
    int width = space.wordWidth();
    Reader reader =
        (m, at) -> {
          Tagged pointer = address.read(m, at);
          long end = space.memory().ceiling() - width + 1L;
          return m.branch(pointer.tag().is(ABSENT))
                  || !m.branch(pointer.bits().isWithin(space.firstAddress(), end))
              ? NO_VALUE
              : new Tagged(0, space.loadWord(m, pointer.bits(), at));
        };
    return new Probe(
        name,
        reader,
        (m, value) -> {
          if (m.actual(reader.read(m, pc.getAsInt()).tag()) == ABSENT) {
            throw Stop.fault("there is no memory at `" + name + "`");
          }
          space
              .cell(m.actual(address.read(m, pc.getAsInt()).bits()), width)
              .writer()
              .accept(m, value);
        });
  }

  /** A tagged value in two machine registers. */
  public static Probe ofTagged(String name, int register) {
    return new Probe(name, (m, pc) -> Tagged.get(m, register), (m, v) -> v.set(m, register));
  }

  /** A tagged value in two words of memory. */
  public static Probe ofWords(String name, StackMemory words, Value address) {
    return new Probe(
        name,
        (m, pc) -> Tagged.load(m, words, address),
        (m, value) -> value.store(m, words, address));
  }

  /** A slot in a stack of tagged values. */
  public static Probe ofSlot(TaggedStack stack, int index) {
    StackMemory words = stack.words();
    Value address = Value.of((long) index * Tagged.WORDS);
    return ofWords("", words, address)
        .asSlot(index, m -> m.get(words.depthRegister()).is(Condition.GT, address));
  }

  /** This as a slot of the stack, which is absent unless a test holds. */
  public Probe asSlot(int index, Function<MicroOps, Relation> exists) {
    return new Probe(
        "stack[" + index + "]",
        (m, pc) -> m.branch(exists.apply(m)) ? reader.read(m, pc) : NO_VALUE,
        (m, value) -> {
          if (!m.branch(exists.apply(m))) {
            throw Stop.fault("the stack has no slot " + index);
          }
          writer.accept(m, value);
        });
  }
}
