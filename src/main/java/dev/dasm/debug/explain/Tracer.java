package dev.dasm.debug.explain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Stop;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.Inspector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records each step that an engine evaluates, and links each read to the write that it sees. */
final class Tracer implements Instrument, Memory.Listener {
  /** Tracing gives up when this many elements of memory have been written, in all. */
  private static final int MAX_ELEMENTS_WRITTEN = 1 << 20;

  final List<TracedStep> steps = new ArrayList<>();

  /** How many steps had run before tracing began. */
  final long firstStep;

  /** Whether the first traced step is the program's first. */
  final boolean fromStart;

  private final ImageCore core;
  private final Inspector inspector;
  private final @Nullable AddressSpace space;
  private final long[] firstRegisters;

  // The latest write to each place.
  private final @Nullable Access[] registerWrites;
  private final Map<Memory, Map<Long, Access>> memoryWrites = new HashMap<>();

  /** Each allocation as one write of zeros, by its address. */
  private final TreeMap<Long, Access> blocks = new TreeMap<>();

  private final Map<Long, TracedStep> frees = new HashMap<>();

  private long elementsWritten;
  private @Nullable TracedStep newestCall;
  private int depth;

  Tracer(ImageCore core) {
    this.core = core;
    this.inspector = core.inspector();
    this.space = inspector.addresses();
    this.firstStep = core.steps();
    this.fromStart = firstStep == 0;
    this.firstRegisters = core.registers().clone();
    this.registerWrites = new Access[firstRegisters.length];
  }

  /** The step that is running, or that ran last. */
  TracedStep last() {
    return steps.get(steps.size() - 1);
  }

  /** The latest write to any of some elements of a memory. */
  @Nullable Access writerOf(Memory memory, long address, int width) {
    Map<Long, Access> writes = memoryWrites.getOrDefault(memory, Map.of());
    Map.Entry<Long, Access> below = blocks.floorEntry(address);
    Access block = below == null ? null : below.getValue();
    Access latest =
        block != null && memory.equals(block.memory) && address < block.index + block.width
            ? block
            : null;
    for (int i = 0; i < width; i++) {
      Access write = writes.get(address + i);
      if (write != null && (latest == null || write.step.number >= latest.step.number)) {
        latest = write;
      }
    }
    return latest;
  }

  @Override
  public Decoded apply(int pc, Decoded instruction) {
    return ForwardingOps.wrap(
        instruction,
        meaning ->
            m -> {
              int stackSize = inspector.stackSize();
              steps.add(
                  new TracedStep(
                      steps.size(), pc, instruction.next(), newestCall, depth, stackSize));
              trace(meaning, m);
            });
  }

  /** Records how a tool prepares the machine and calls a routine, as a step without a place. */
  void traceCallFromOutside(Consumer<MicroOps> start) {
    steps.add(new TracedStep(0, Inspector.OUTSIDE, -1, null, 0, 0));
    trace(start, new DirectOps(core));
  }

  /** Runs an instruction, or the rest of one, as part of the last step. */
  void trace(Consumer<MicroOps> meaning, MicroOps m) {
    if (space != null) {
      space.memory().listen(this);
    }
    TracingOps ops = new TracingOps(m, this);
    try {
      meaning.accept(ops);
    } finally {
      if (space != null) {
        space.memory().listen(null);
      }
    }
    ops.finish();
    last().stackAfter = inspector.stackSize();
  }

  /** Records a read, and returns its mask. */
  int read(@Nullable Memory memory, long index, int width, long bits, int addressMask) {
    TracedStep step = last();
    Access read = new Access(step, memory, index, width, bits);
    read.addressMask = addressMask;
    if (memory == null) {
      // Plain Java can change a register unseen, which its bits then show.
      Access writer = registerWrites[(int) index];
      read.writer = writer != null && writer.bits == bits ? writer : null;
      read.isInitial = fromStart && writer == null && firstRegisters[(int) index] == bits;
    } else {
      read.writer = writerOf(memory, index, width);
      read.isInitial = fromStart && read.writer == null;
    }
    step.reads.add(read);
    return step.reads.size() > TracedStep.MASK_BITS ? 0 : 1 << (step.reads.size() - 1);
  }

  void write(
      @Nullable Memory memory, long index, long width, long bits, int valueMask, int addressMask) {
    Access write = new Access(last(), memory, index, width, bits);
    write.valueMask = valueMask;
    write.addressMask = addressMask;
    last().writes.add(write);
    if (memory == null) {
      registerWrites[(int) index] = write;
      return;
    }
    elementsWritten += width;
    if (elementsWritten > MAX_ELEMENTS_WRITTEN) {
      throw Stop.endOfRecording();
    }
    Map<Long, Access> writes = memoryWrites.computeIfAbsent(memory, unused -> new HashMap<>());
    for (long at = index; at < index + width; at++) {
      writes.put(at, write);
    }
  }

  /** Records the writes that plain Java has made to registers since it was given its arguments. */
  void registersChangedFrom(long[] before) {
    long[] now = core.registers();
    for (int register = 0; register < before.length; register++) {
      Access known = registerWrites[register];
      if (now[register] != before[register] && (known == null || known.bits != now[register])) {
        write(null, register, 1, now[register], last().argumentMask(), 0);
      }
    }
  }

  long[] copyOfRegisters() {
    return core.registers().clone();
  }

  @Override
  public void accessed(long address, long count, boolean written) {
    if (written && space != null && space.registerAt(address) < 0) {
      write(space.memory(), address, count, Access.UNSEEN, 0, last().argumentMask());
    }
  }

  @Override
  public void allocated(long address, long count) {
    if (space != null) {
      last().allocates = true;
      last().earlierFree = frees.remove(address);
      blocks.subMap(address, address + count).clear();
      blocks.put(address, new Access(last(), space.memory(), address, count, 0));
    }
  }

  @Override
  public void freed(long address) {
    frees.put(address, last());
  }

  void transfer(TracedStep.Transfer transfer, int target, int mask) {
    TracedStep step = last();
    // A routine can also return by a computed jump to its return address.
    boolean jumpsBack = mask != 0 && newestCall != null && target == newestCall.next;
    boolean isJump = transfer == TracedStep.Transfer.JUMP;
    if (isJump && target == step.next && step.branch == null && !jumpsBack) {
      return;
    }
    step.transfer = isJump && jumpsBack ? TracedStep.Transfer.RETURN : transfer;
    step.target = target;
    step.targetMask = mask;
    if (step.isCall()) {
      newestCall = step;
      depth++;
    } else if (step.isReturn()) {
      depth--;
      if (newestCall != null) {
        newestCall.returned = true;
        newestCall = newestCall.caller;
      }
    }
  }
}
