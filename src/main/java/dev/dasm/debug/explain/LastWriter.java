package dev.dasm.debug.explain;

import dev.dasm.engine.Instrument;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Value;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instruction that last wrote one register. Unlike the {@link Tracer} it is compiled with
 * the program, so it can search millions of steps.
 */
final class LastWriter implements Instrument {
  private final int register;
  private final LongBinaryOperator recorder = this::record;

  /** The position of that instruction, or -1 if there was none. */
  int pc = -1;

  long bits;

  LastWriter(int register) {
    this.register = register;
  }

  @Override
  public Decoded apply(int position, Decoded instruction) {
    return ForwardingOps.wrap(instruction, meaning -> watched(meaning, position));
  }

  private Consumer<MicroOps> watched(Consumer<MicroOps> meaning, int position) {
    return m -> {
      Watching watching = new Watching(m);
      meaning.accept(watching);
      // An effect before the instruction's tests would keep it from being compiled.
      if (watching.written != null) {
        m.perform(recorder, Value.of(position), watching.written);
      }
    };
  }

  private long record(long position, long value) {
    pc = (int) position;
    bits = value;
    return 0;
  }

  private final class Watching extends ForwardingOps {
    private @Nullable Value written;

    Watching(MicroOps m) {
      super(m);
    }

    @Override
    public void set(int target, Value value) {
      written = target == register ? value : written;
      super.set(target, value);
    }
  }
}
