package dev.dasm.dialect.dumdum;

import static dev.dasm.dialect.dumdum.DumdumRegister.EAX;
import static dev.dasm.dialect.dumdum.DumdumRegister.RAX;
import static dev.dasm.dialect.dumdum.DumdumRegister.RBX;
import static dev.dasm.dialect.dumdum.DumdumRegister.RCX;

import dev.dasm.machine.Console;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Value;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** The predefined functions of DUMDUM: {@code WRITE}, {@code READ}, {@code OPEN}, {@code PRNUM}. */
final class DumdumServices {
  private final Host host;
  private final Console console;
  private final DumdumMemory memory;
  private final byte[] scratch = new byte[256];

  DumdumServices(Host host, Console console, DumdumMemory memory) {
    this.host = host;
    this.console = console;
    this.memory = memory;
  }

  void call(MicroOps m, String function) {
    switch (function) {
      case "PRNUM" -> m.perform(console::printNumber, RAX.read(m), Value.of('\n'));
      case "OPEN" -> RAX.write(m, Value.of(Math.max(-1, open(m))));
      default -> RAX.write(m, transfer(m, function.equals("WRITE")));
    }
  }

  private Value transfer(MicroOps m, boolean writes) {
    Value descriptor = EAX.read(m);
    Value address = RBX.read(m);
    Value count = RCX.read(m);
    // Input and output are common in loops, so they have a path that can be compiled.
    if ((writes || (host.allowsShortcuts() && memory.ram.listener() == null))
        && m.likely(descriptor.isWithin(0, Limits.MAX_OPEN_FILES))
        && m.likely(count.isWithin(1, memory.ram.high()))
        && m.likely(memory.ram.holds(address, 1))
        && m.likely(memory.ram.holds(m.apply(Operator.ADD, address, count).plus(-1), 1))) {
      // A helper takes two values, so the descriptor goes above the count.
      Value both =
          m.apply(Operator.OR, m.apply(Operator.SHIFT_LEFT, descriptor, Integer.SIZE), count);
      return m.perform(
          (start, bits) ->
              copy(writes, (int) (bits >> Integer.SIZE), start, bits & Integer.MAX_VALUE),
          address,
          both);
    }
    int number = (int) m.actual(descriptor);
    long at = m.actual(address);
    long length = m.actual(count);
    // A bad descriptor is reported before a bad buffer.
    if (length <= 0 || !memory.ram.contains(at, length)) {
      if (length < 0 || copy(writes, number, memory.ram.low(), 0) < 0) {
        return Value.of(-1);
      }
      if (length == 0) {
        return Value.ZERO;
      }
    }
    memory.require(at, length, writes ? "read" : "write");
    return Value.of(copy(writes, number, at, length));
  }

  private long copy(boolean writes, int descriptor, long address, long count) {
    byte[] bytes = count <= scratch.length ? scratch : new byte[(int) count];
    int done;
    if (writes) {
      memory.ram.copyOut(address, bytes, (int) count);
      done = host.write(descriptor == Host.STDIN ? Host.STDOUT : descriptor, bytes, 0, (int) count);
    } else {
      done = host.read(descriptor, bytes, 0, (int) count);
      memory.ram.copyIn(address, bytes, done);
    }
    memory.ram.note(address, done, !writes);
    return Math.max(-1, done);
  }

  private int open(MicroOps m) {
    ByteArrayOutputStream path = new ByteArrayOutputStream();
    for (long at = m.actual(RAX.read(m)); path.size() <= Limits.MAX_PATH_BYTES; at++) {
      memory.require(at, 1, "read");
      memory.ram.note(at, 1, false);
      if (memory.ram.peek(at) == 0) {
        break;
      }
      path.write((int) memory.ram.peek(at));
    }
    long count = m.actual(RBX.read(m));
    int flags = 0;
    for (long left = count; left > 0; left--) {
      flags |= (int) m.actual(memory.pop(m));
    }
    return count < 0 ? -1 : host.open(path.toString(StandardCharsets.UTF_8), flags);
  }
}
