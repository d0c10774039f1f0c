package dev.dasm.debug;

import dev.dasm.engine.Instrument;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Notes the memory that instructions touch, in an engine that compiles nothing. */
final class MemoryAccessLog implements Instrument, Memory.Listener {
  private final Memory watched;
  private final List<MemoryAccess> touches = new ArrayList<>();

  MemoryAccessLog(Memory watched) {
    this.watched = watched;
  }

  /** What has been touched since this was last asked. */
  List<MemoryAccess> take() {
    List<MemoryAccess> taken = List.copyOf(touches);
    touches.clear();
    return taken;
  }

  @Override
  public Decoded apply(int pc, Decoded instruction) {
    return ForwardingOps.wrap(instruction, this::observed);
  }

  @Override
  public void accessed(long address, long count, boolean written) {
    int last = touches.size() - 1;
    MemoryAccess before = last < 0 ? null : touches.get(last);
    // A string is touched an element at a time.
    if (before != null
        && before.written() == written
        && before.address() + before.count() == address) {
      touches.set(last, new MemoryAccess(before.address(), before.count() + count, written));
    } else {
      touches.add(new MemoryAccess(address, count, written));
    }
  }

  private Consumer<MicroOps> observed(Consumer<MicroOps> meaning) {
    return m -> {
      watched.listen(this);
      try {
        meaning.accept(new Observing(m));
      } finally {
        watched.listen(null);
      }
    };
  }

  private final class Observing extends ForwardingOps {
    Observing(MicroOps m) {
      super(m);
    }

    @Override
    public Value load(Memory memory, Value address, int width) {
      memory.note(actual(address), width, false);
      return super.load(memory, address, width);
    }

    @Override
    public void store(Memory memory, Value address, int width, Value value) {
      memory.note(actual(address), width, true);
      super.store(memory, address, width, value);
    }

    @Override
    public void continueWith(Consumer<MicroOps> rest) {
      super.continueWith(observed(rest));
    }
  }
}
