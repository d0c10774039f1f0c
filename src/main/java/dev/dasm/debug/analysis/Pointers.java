package dev.dasm.debug.analysis;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.AddressSpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Follows pointers through registers, memory and arithmetic, to know which block each was made
 * from. An address alone cannot tell that: variables lie side by side, and freed blocks are reused.
 */
final class Pointers {
  private final AddressSpace space;
  private final @Nullable Pointer[] inRegisters;
  private final Map<Long, Pointer> inMemory = new HashMap<>();

  /** The bits show whether something unseen has since overwritten it. */
  private record Pointer(long bits, Extent block) {}

  /** Hears of each access, and of the block that its address was made from. */
  interface Auditor {
    void accessed(long address, long count, boolean written, @Nullable Extent origin);
  }

  Pointers(AddressSpace space, int registerCount) {
    this.space = space;
    this.inRegisters = new Pointer[registerCount];
  }

  /** Notes what plain Java has put at an address: a pointer to the start of a block, or none. */
  void put(long address, @Nullable Extent block) {
    Pointer pointer = block == null ? null : new Pointer(block.start, block);
    int register = space.registerAt(address);
    if (register >= 0) {
      inRegisters[register] = pointer;
    } else {
      inMemory.compute(address, (unused, old) -> pointer);
    }
  }

  /**
   * The micro-ops of one run of one instruction, which the engine is evaluating. All values are
   * then constants, so the temporary of a {@link Value} is free to say what it points into.
   */
  class Tracking extends ForwardingOps {
    /** Temporary 0 is left to the instruction's own constants. */
    private static final int NO_POINTER = 1;

    private final List<Extent> named;
    private final Auditor auditor;
    private final List<Extent> blocks = new ArrayList<>(0);

    /** The pointers that were handed to plain Java, and where it has got to from them. */
    private final Map<Long, Extent> handedOver = new HashMap<>();

    /** Tracks an instruction that names some blocks, whose addresses are among its constants. */
    Tracking(MicroOps m, List<Extent> named, Auditor auditor) {
      super(m);
      this.named = named;
      this.auditor = auditor;
    }

    /** The block that plain Java was led to an address from. */
    @Nullable Extent originOf(long address, long count) {
      Extent block = handedOver.get(address);
      if (block != null) {
        handedOver.putIfAbsent(address + count, block);
      }
      return block;
    }

    @Override
    public Value get(int register) {
      return marked(super.get(register), inRegisters[register]);
    }

    @Override
    public void set(int register, Value value) {
      inRegisters[register] = pointer(value);
      super.set(register, bare(value));
    }

    @Override
    public Value apply(Operator operator, Value left, Value right) {
      long bits = super.actual(super.apply(operator, bare(left), bare(right)));
      Extent a = blockOf(left);
      Extent b = blockOf(right);
      Extent result =
          switch (operator) {
            case ADD -> a == null ? b : b == null ? a : Extent.MIXED;
            case SUB ->
                b == null ? a : b.equals(a) && !b.equals(Extent.MIXED) ? null : Extent.MIXED;
            // Anything else makes a pointer only by leaving one as it is.
            default -> bits == addendOf(left) ? a : bits == addendOf(right) ? b : null;
          };
      return marked(bits, result);
    }

    @Override
    public Value load(Memory memory, Value address, int width) {
      Value value = super.load(memory, bare(address), width);
      if (!memory.equals(space.memory())) {
        return marked(value, null);
      }
      auditor.accessed(addendOf(address), width, false, origin(address));
      return marked(value, inMemory.get(addendOf(address)));
    }

    @Override
    public void store(Memory memory, Value address, int width, Value value) {
      if (memory.equals(space.memory())) {
        auditor.accessed(addendOf(address), width, true, origin(address));
        inMemory.compute(addendOf(address), (unused, old) -> pointer(value));
      }
      super.store(memory, bare(address), width, bare(value));
    }

    @Override
    public Value flag(Relation test) {
      return marked(super.flag(bare(test)), null);
    }

    @Override
    public boolean branch(Relation test) {
      return super.branch(bare(test));
    }

    @Override
    public boolean likely(Relation test) {
      return super.likely(bare(test));
    }

    @Override
    public Value compute(LongBinaryOperator helper, Value first, Value second) {
      return marked(super.compute(helper, Value.of(actual(first)), Value.of(actual(second))), null);
    }

    @Override
    public Value perform(LongBinaryOperator helper, Value first, Value second) {
      return marked(super.perform(helper, Value.of(actual(first)), Value.of(actual(second))), null);
    }

    @Override
    public long actual(Value value) {
      Extent block = origin(value);
      if (block != null) {
        handedOver.put(addendOf(value), block);
      }
      return addendOf(value);
    }

    @Override
    public void jump(Value target) {
      super.jump(bare(target));
    }

    @Override
    public void call(Value target) {
      super.call(bare(target));
    }

    @Override
    public void returnTo(Value target) {
      super.returnTo(bare(target));
    }

    /** The block that an address keeps to. A wide store may be made in parts. */
    private @Nullable Extent origin(Value address) {
      Extent block = blockOf(address);
      if (block == null && address.isConstant()) {
        block = namedAt(addendOf(address), space.wordWidth());
      }
      return Extent.MIXED.equals(block) ? null : block;
    }

    private @Nullable Extent blockOf(Value value) {
      if (value.isConstant()) {
        return namedAt(addendOf(value), 1);
      }
      return tempOf(value) == NO_POINTER ? null : blocks.get(tempOf(value) - NO_POINTER - 1);
    }

    private @Nullable Extent namedAt(long address, int reach) {
      for (Extent block : named) {
        if (address >= block.start && address < block.start + reach) {
          return block;
        }
      }
      return null;
    }

    private @Nullable Pointer pointer(Value value) {
      Extent block = blockOf(value);
      return block == null ? null : new Pointer(addendOf(value), block);
    }

    private Value marked(Value value, @Nullable Pointer known) {
      long bits = super.actual(value);
      return marked(bits, known != null && known.bits == bits ? known.block : null);
    }

    private Value marked(long bits, @Nullable Extent block) {
      if (block == null) {
        return temporary(NO_POINTER).plus(bits);
      }
      blocks.add(block);
      return temporary(NO_POINTER + blocks.size()).plus(bits);
    }

    private static Value bare(Value value) {
      return Value.of(addendOf(value));
    }

    private static Relation bare(Relation test) {
      return new Relation(test.condition(), bare(test.left()), bare(test.right()));
    }
  }
}
