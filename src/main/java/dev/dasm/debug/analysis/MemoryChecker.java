package dev.dasm.debug.analysis;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * {@code --check-memory}: warns of what a machine allows but no program means to do. Each place is
 * reported once. The run itself is the same as without it, only slower.
 */
public final class MemoryChecker implements Instrument {
  /** A write this near after a block of the heap is taken to have run off its end. */
  private static final int NEAR = 16;

  private final ImageCore core;
  private final Code code;
  private final AddressSpace space;
  private final Pointers pointers;
  private final Consumer<Diagnostic> findings;
  private final Set<Span> reported = new HashSet<>();

  /** The strings and variables, by their offset in the image's data. */
  private final Map<Integer, Extent> data = new HashMap<>();

  /** The blocks of the heap by address: the live ones, and freed ones until they are reused. */
  private final NavigableMap<Long, Extent> heap = new TreeMap<>();

  private final BitSet writtenStack = new BitSet();

  /** Checks a machine that has an address space, and hands over each finding as it is made. */
  public MemoryChecker(
      ImageCore core, AddressSpace space, Code code, Consumer<Diagnostic> findings) {
    this.core = core;
    this.code = code;
    this.space = space;
    this.pointers = new Pointers(space, core.registers().length);
    this.findings = findings;
    for (Symbol symbol : code.image().symbols()) {
      if (symbol.kind() == Symbol.Kind.DATA) {
        long start = space.dataAddress() + symbol.value();
        data.put(symbol.value(), new Extent("`" + symbol.name() + "`", start, symbol.size(), null));
      }
    }
  }

  @Override
  public Decoded apply(int pc, Decoded instruction) {
    List<Extent> named = new ArrayList<>();
    int index = core.instructionIndex(pc);
    if (index >= 0 && space.dataAddress() >= 0) {
      code.get(index).data().forEach(place -> named.add(extentOf(place)));
    }
    return ForwardingOps.wrap(instruction, meaning -> checked(meaning, pc, named));
  }

  /** Reports the blocks that were never freed, once for each place that allocated some. */
  public void reportLeaks() {
    Map<Span, List<Extent>> bySite = new LinkedHashMap<>();
    for (Extent block : heap.values()) {
      if (block.freed == null && block.allocated != null) {
        bySite.computeIfAbsent(block.allocated, site -> new ArrayList<>()).add(block);
      }
    }
    bySite.forEach(
        (site, blocks) -> {
          String size = amount(blocks.stream().mapToLong(block -> block.size).sum());
          String what =
              blocks.size() == 1
                  ? "a block of " + size + " from here is"
                  : blocks.size() + " blocks from here, " + size + " in all, are";
          findings.accept(Diagnostic.warning(site, "leak: " + what + " never freed"));
        });
  }

  private Extent extentOf(Operand.Place place) {
    long start = space.dataAddress() + place.offset();
    return data.computeIfAbsent(
        place.offset(), at -> new Extent("a string", start, place.size(), null));
  }

  private Consumer<MicroOps> checked(Consumer<MicroOps> meaning, int pc, List<Extent> named) {
    return m -> {
      m.interpretOnly();
      if (space.holdsCode() && core.instructionIndex(pc) < 0) {
        checkFreed(pc, "running code in", null);
      }
      CheckedStep step = new CheckedStep(m, pc, named);
      space.memory().listen(step);
      try {
        meaning.accept(step);
      } finally {
        space.memory().listen(null);
      }
      if (step.fresh != null) {
        pointers.put(step.lastWritten, step.fresh);
      }
    };
  }

  /** One run of one instruction. */
  private final class CheckedStep extends Pointers.Tracking implements Memory.Listener {
    private final int pc;
    private final List<Extent> named;

    /** A block that it allocated, whose address is the last thing that it writes. */
    @Nullable Extent fresh;

    long lastWritten;

    CheckedStep(MicroOps m, int pc, List<Extent> named) {
      pointers.super(m, named, MemoryChecker.this::check);
      this.pc = pc;
      this.named = named;
    }

    @Override
    public void continueWith(Consumer<MicroOps> rest) {
      super.continueWith(checked(rest, pc, named));
    }

    @Override
    public void accessed(long address, long count, boolean written) {
      check(address, count, written, originOf(address, count));
      if (written) {
        pointers.put(address, null);
        lastWritten = address;
      }
    }

    @Override
    public void allocated(long address, long count) {
      Long before = heap.lowerKey(address);
      if (before != null && Objects.requireNonNull(heap.get(before)).end() > address) {
        heap.remove(before);
      }
      heap.subMap(address, true, address + count, true).clear();
      fresh = new Extent("a block", address, count, here());
      heap.put(address, fresh);
    }

    @Override
    public void freed(long address) {
      Extent origin = originOf(address, 0);
      Extent there = blockAt(address, 0);
      Extent meant = origin == null ? there : origin;
      if (meant != null && meant.freed != null) {
        report("bad free: the block is freed twice", meant);
      } else if (meant != null && meant.start != address) {
        report("bad free: " + address + " is not the start of its block, " + meant.start, meant);
      } else if (meant == null && address != 0) {
        report("bad free: " + address + " is the address of no block", null);
      }
      if (there != null && there.start == address && there.freed == null) {
        there.freed = here();
      }
    }
  }

  private void check(long address, long count, boolean written, @Nullable Extent origin) {
    if (space.isStack(address)) {
      checkStack((int) address, (int) count, written);
    }
    checkFreed(address, written ? "write to" : "read of", origin);
    Extent block = origin == null && written ? blockAt(address, NEAR) : origin;
    if (block == null || block.freed != null || !written) {
      return;
    }
    // A variable's address may well serve as the end of the one before it.
    boolean before = address < block.start && block.allocated != null;
    if (before || address + count > block.end()) {
      String where = before ? "before the start of " : "past the end of ";
      String message = "write %s%s, which has %s: %s at offset %d";
      report(
          message.formatted(
              where, block.name, amount(block.size), amount(count), address - block.start),
          block);
    }
  }

  private void checkStack(int address, int count, boolean written) {
    if (written) {
      writtenStack.set(address, address + count);
      return;
    }
    for (int at = address; at < address + count && space.isStack(at); at++) {
      if (!writtenStack.get(at)) {
        report("read of stack memory that was never written, at address " + at, null);
        return;
      }
    }
  }

  private void checkFreed(long address, String access, @Nullable Extent origin) {
    Extent block = origin == null ? blockAt(address, 0) : origin;
    if (block != null && block.freed != null) {
      String message = "use after free: %s a freed block of %s, at offset %d";
      report(message.formatted(access, amount(block.size), address - block.start), block);
    }
  }

  /** The block of the heap that an address is in, or within a margin after. */
  private @Nullable Extent blockAt(long address, int margin) {
    Map.Entry<Long, Extent> below = heap.floorEntry(address);
    return below != null && address < below.getValue().end() + margin ? below.getValue() : null;
  }

  private void report(String message, @Nullable Extent block) {
    if (!reported.add(here())) {
      return;
    }
    Diagnostic finding = Diagnostic.warning(here(), message);
    if (block != null && block.allocated != null) {
      finding = finding.withNote(block.allocated, "the block was allocated here");
    }
    if (block != null && block.freed != null) {
      finding = finding.withNote(block.freed, "and freed here");
    }
    findings.accept(finding);
  }

  private Span here() {
    return core.span(core.pc());
  }

  private String amount(long count) {
    return count
        + (space.memory().elementBytes() == 1 ? " byte" : " cell")
        + (count == 1 ? "" : "s");
  }
}
