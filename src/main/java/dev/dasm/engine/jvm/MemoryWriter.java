package dev.dasm.engine.jvm;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;

import dev.dasm.engine.region.AddressFacts;
import dev.dasm.engine.region.Op;
import dev.dasm.machine.IntMemory;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;

/**
 * Bytecode for loads and stores.
 *
 * <p>A guard has checked each address already, and HotSpot's own check of the index would be most
 * of its work on a region. So an index is written as {@code (base & mask) + constant}. The mask
 * changes nothing, but it shows HotSpot that the index is inside the {@link Memory#padArray padded}
 * array. Neighbouring accesses share the masked base, which is kept in a local.
 */
final class MemoryWriter {
  private static final String PACKED_BYTES = "dev/dasm/machine/PackedBytes";

  private final RegionClassWriter owner;
  private final MethodVisitor code;
  private final ExpressionWriter expressions;

  /** What each of the locals for bases holds in the current block. */
  private final @Nullable Base[] bases = new Base[LocalSlots.BASES];

  private int oldestBase;

  /** {@code (offset >> shift) & mask}. */
  private record Base(Value offset, int shift, int mask) {}

  MemoryWriter(RegionClassWriter owner, MethodVisitor code, ExpressionWriter expressions) {
    this.owner = owner;
    this.code = code;
    this.expressions = expressions;
  }

  void forgetBases() {
    Arrays.fill(bases, null);
  }

  /** Pushes what a load finds. */
  void load(Op.Load load) {
    pushPlace(load.memory(), load.address(), load.facts());
    if (load.memory() instanceof IntMemory) {
      code.visitInsn(IALOAD);
      code.visitInsn(I2L);
    } else if (load.facts().aligned()) {
      code.visitInsn(LALOAD);
    } else if (load.width() == 1) {
      code.visitMethodInsn(INVOKESTATIC, PACKED_BYTES, "loadByte", "([JI)J", false);
    } else {
      expressions.pushInt(load.width());
      code.visitMethodInsn(INVOKESTATIC, PACKED_BYTES, "load", "([JII)J", false);
    }
  }

  void store(Op.Store store) {
    pushPlace(store.memory(), store.address(), store.facts());
    if (store.memory() instanceof IntMemory) {
      expressions.pushLowHalf(store.value());
      code.visitInsn(IASTORE);
    } else if (store.facts().aligned()) {
      expressions.push(store.value(), false);
      code.visitInsn(LASTORE);
    } else if (store.width() == 1) {
      expressions.push(store.value(), false);
      code.visitMethodInsn(INVOKESTATIC, PACKED_BYTES, "storeByte", "([JIJ)V", false);
    } else {
      expressions.pushInt(store.width());
      expressions.push(store.value(), false);
      code.visitMethodInsn(INVOKESTATIC, PACKED_BYTES, "store", "([JIIJ)V", false);
    }
  }

  /** Pushes a memory's array, and the index of a slot or else an offset in bytes. */
  private void pushPlace(Memory memory, Value address, AddressFacts facts) {
    memory.padArray();
    owner.pushConstant(code, memory.array());
    Value offset = address.plus(-memory.low());
    int perSlot = facts.aligned() ? memory.addressesPerSlot() : 1;
    int shift = Integer.numberOfTrailingZeros(perSlot);
    if (offset.isConstant()) {
      expressions.pushInt((int) offset.constant() >> shift);
      return;
    }
    int first = (int) (facts.min() - memory.low() + perSlot - 1) >> shift;
    int last = (int) (facts.max() - memory.low()) >> shift;
    int mask = 2 * Integer.highestOneBit(Math.max(1, last - first)) - 1;
    pushBase(new Base(offset.plus(-((long) first << shift)), shift, mask));
    if (first != 0) {
      expressions.pushInt(first);
      code.visitInsn(IADD);
    }
  }

  private void pushBase(Base base) {
    for (int i = 0; i < bases.length; i++) {
      Base known = bases[i];
      if (known != null
          && known.offset.equals(base.offset)
          && known.shift == base.shift
          && known.mask == base.mask) {
        code.visitVarInsn(ILOAD, LocalSlots.FIRST_BASE + i);
        return;
      }
    }
    expressions.pushLowHalf(base.offset);
    if (base.shift != 0) {
      expressions.pushInt(base.shift);
      code.visitInsn(ISHR);
    }
    expressions.pushInt(base.mask);
    code.visitInsn(IAND);
    code.visitInsn(DUP);
    code.visitVarInsn(ISTORE, LocalSlots.FIRST_BASE + oldestBase);
    bases[oldestBase] = base;
    oldestBase = (oldestBase + 1) % bases.length;
  }
}
