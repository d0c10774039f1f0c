package dev.dasm.engine.jvm;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DREM;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.dasm.engine.jvm.LocalSlots.Local;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Bytecode for values, arithmetic and tests, in the shapes that HotSpot compiles best. */
final class ExpressionWriter {
  private final MethodVisitor code;
  private final LocalSlots temps;

  ExpressionWriter(MethodVisitor code, LocalSlots temps) {
    this.code = code;
    this.temps = temps;
  }

  /** Places a label that is reached with nothing on the stack. */
  void place(Label label) {
    code.visitLabel(label);
    code.visitFrame(F_SAME, 0, null, 0, null);
  }

  void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      code.visitInsn(ICONST_0 + value);
    } else if ((short) value == value) {
      code.visitIntInsn((byte) value == value ? BIPUSH : SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  void push(Local local, boolean asDouble) {
    code.visitVarInsn(local.isDouble() ? DLOAD : LLOAD, local.slot());
    reinterpret(local.isDouble(), asDouble);
  }

  void pop(Local local, boolean isDouble) {
    reinterpret(isDouble, local.isDouble());
    code.visitVarInsn(local.isDouble() ? DSTORE : LSTORE, local.slot());
  }

  void push(Value value, boolean asDouble) {
    if (!value.isConstant() && addendOf(value) == 0) {
      push(temps.of(tempOf(value)), asDouble);
      return;
    }
    if (addendOf(value) == 0 || addendOf(value) == 1) {
      code.visitInsn(LCONST_0 + (int) addendOf(value));
    } else {
      code.visitLdcInsn(addendOf(value));
    }
    if (!value.isConstant()) {
      push(temps.of(tempOf(value)), false);
      code.visitInsn(LADD);
    }
    reinterpret(false, asDouble);
  }

  /** Pushes a value as an int. */
  void pushLowHalf(Value value) {
    if (value.isConstant()) {
      pushInt((int) addendOf(value));
      return;
    }
    push(temps.of(tempOf(value)), false);
    code.visitInsn(L2I);
    if ((int) addendOf(value) != 0) {
      pushInt((int) addendOf(value));
      code.visitInsn(IADD);
    }
  }

  /** Pushes the result of an operation, as a double if it yields a float. */
  void apply(Operator operator, Value left, Value right) {
    push(left, operator.takesFloats());
    switch (operator) {
      case ADD -> binary(LADD, right);
      case SUB -> binary(LSUB, right);
      case MUL -> binary(LMUL, right);
      case DIV -> binary(LDIV, right);
      case REM -> binary(LREM, right);
      case AND -> binary(LAND, right);
      case OR -> binary(LOR, right);
      case XOR -> binary(LXOR, right);
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        pushLowHalf(right);
        code.visitInsn(operator == Operator.SHIFT_LEFT ? LSHL : LSHR);
      }
      case EXTEND_8 -> instructions(L2I, I2B, I2L);
      case EXTEND_16 -> instructions(L2I, I2S, I2L);
      case EXTEND_32 -> instructions(L2I, I2L);
      case CLAMP_32 -> invoke("dev/dasm/machine/Operator", "clamp32", "(J)J");
      case INT_TO_FLOAT -> instructions(L2D);
      case FLOAT_ADD -> floatBinary(DADD, right);
      case FLOAT_SUB -> floatBinary(DSUB, right);
      case FLOAT_MUL -> floatBinary(DMUL, right);
      case FLOAT_DIV -> floatBinary(DDIV, right);
      case FLOAT_REM -> floatBinary(DREM, right);
      case FLOAT_ABS -> invoke("java/lang/Math", "abs", "(D)D");
    }
  }

  /** Jumps if a test holds. */
  void jumpIf(Relation test, Label target) {
    Condition condition = test.condition();
    if (condition == Condition.BELOW || condition == Condition.NOT_BELOW) {
      // One jump costs HotSpot less than two. A value is outside if it, or what is left, is
      // negative.
      push(test.left(), false);
      push(Value.of(test.right().constant() - 1 - addendOf(test.left())), false);
      binary(LSUB, temporary(tempOf(test.left())));
      instructions(LOR, LCONST_0, LCMP);
      code.visitJumpInsn(condition == Condition.BELOW ? IFGE : IFLT, target);
    } else {
      push(test.left(), condition.isFloat());
      push(test.right(), condition.isFloat());
      // DCMPG takes NaN as greater, which makes the three float conditions false.
      code.visitInsn(condition.isFloat() ? DCMPG : LCMP);
      code.visitJumpInsn(jumpOn(condition), target);
    }
  }

  private static int jumpOn(Condition condition) {
    return switch (condition) {
      case EQ, FLOAT_EQ -> IFEQ;
      case NE, NOT_FLOAT_EQ -> IFNE;
      case LT, FLOAT_LT -> IFLT;
      case GE, NOT_FLOAT_LT -> IFGE;
      case LE, FLOAT_LE -> IFLE;
      case GT, NOT_FLOAT_LE -> IFGT;
      case BELOW, NOT_BELOW -> throw new IllegalArgumentException("a range is no plain comparison");
    };
  }

  private void binary(int opcode, Value right) {
    push(right, false);
    code.visitInsn(opcode);
  }

  private void floatBinary(int opcode, Value right) {
    push(right, true);
    code.visitInsn(opcode);
  }

  private void reinterpret(boolean isDouble, boolean asDouble) {
    if (isDouble && !asDouble) {
      invoke("java/lang/Double", "doubleToRawLongBits", "(D)J");
    } else if (asDouble && !isDouble) {
      invoke("java/lang/Double", "longBitsToDouble", "(J)D");
    }
  }

  private void invoke(String owner, String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
  }

  private void instructions(int... opcodes) {
    for (int opcode : opcodes) {
      code.visitInsn(opcode);
    }
  }
}
