package dev.dasm.engine.jvm;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Region;
import dev.dasm.engine.region.RegionCode;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes a region as a JVM class.
 *
 * <p>The class is made for one machine: its arrays and helpers are static finals, which HotSpot
 * treats as constants. It is a hidden class, so it is collected with its region.
 */
final class RegionClassWriter {
  static final String DISPATCHER = "dev/dasm/engine/region/Dispatcher";
  static final String SITE = "dev/dasm/engine/region/CodeSite";
  static final String HELPER = "java/util/function/LongBinaryOperator";
  private static final String REGION = "dev/dasm/engine/region/Region";

  /** The slack that stands for a frame, and for each of its slots in the JVM's interpreter. */
  private static final int FRAME_RESERVE = 128;

  private static final int SLOT_RESERVE = 4;

  /** How long the method came out. */
  final int methodBytes;

  private final String name;
  private final ClassWriter writer = new ClassWriter(0);
  private final List<Object> constants = new ArrayList<>();
  private final List<String> fields = new ArrayList<>();

  RegionClassWriter(Region region, Dispatcher dispatcher) {
    name = "dev/dasm/engine/jvm/Region" + region.number;
    writer.visit(V17, ACC_FINAL | ACC_SUPER, name, null, CompiledCode.NAME, null);
    LocalSlots locals = new LocalSlots(region.plan);
    MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", "(II)J", null, null);
    methodBytes = new RunMethodWriter(this, run, region.plan, locals, dispatcher).write();
    int frame = FRAME_RESERVE + SLOT_RESERVE * locals.slotCount();
    writeConstructor(frame + region.plan.instructions(), region, dispatcher);
    writeInitialiser();
  }

  /** The class file. */
  byte[] bytes() {
    return writer.toByteArray();
  }

  /** Defines the class, and returns its one instance. */
  RegionCode load() {
    Object[] data = constants.toArray();
    try {
      MethodHandles.lookup().defineHiddenClassWithClassData(bytes(), data, true);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a compiled region cannot be loaded", e);
    }
    return (RegionCode) data[0];
  }

  /** Pushes an object, which is equal to nothing but itself. */
  void pushConstant(MethodVisitor code, Object constant) {
    int index = constants.indexOf(constant);
    if (index < 0) {
      index = constants.size();
      constants.add(constant);
      fields.add("k" + index);
    }
    code.visitFieldInsn(GETSTATIC, name, fields.get(index), descriptorOf(constant));
  }

  private static String typeOf(Object constant) {
    if (constant instanceof long[]) {
      return "[J";
    } else if (constant instanceof int[]) {
      return "[I";
    } else if (constant instanceof CodeSite) {
      return SITE;
    } else if (constant instanceof Region) {
      return REGION;
    }
    return constant instanceof Dispatcher ? DISPATCHER : HELPER;
  }

  private static String descriptorOf(Object constant) {
    String type = typeOf(constant);
    return type.charAt(0) == '[' ? type : "L" + type + ";";
  }

  private void writeConstructor(int reserve, Region region, Dispatcher dispatcher) {
    String descriptor = "(IL" + REGION + ";L" + DISPATCHER + ";)V";
    MethodVisitor code = writer.visitMethod(0, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn(reserve);
    pushConstant(code, region);
    pushConstant(code, dispatcher);
    code.visitMethodInsn(INVOKESPECIAL, CompiledCode.NAME, "<init>", descriptor, false);
    code.visitInsn(RETURN);
    code.visitMaxs(4, 1);
  }

  private void writeInitialiser() {
    String lookup = "Ljava/lang/invoke/MethodHandles$Lookup;";
    MethodVisitor code = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    code.visitMethodInsn(
        INVOKESTATIC, "java/lang/invoke/MethodHandles", "lookup", "()" + lookup, false);
    code.visitMethodInsn(
        INVOKESTATIC, CompiledCode.NAME, "constants", "(" + lookup + ")[Ljava/lang/Object;", false);
    for (int i = 0; i < constants.size(); i++) {
      String descriptor = descriptorOf(constants.get(i));
      writer.visitField(ACC_STATIC | ACC_FINAL, fields.get(i), descriptor, null, null);
      code.visitInsn(DUP);
      code.visitIntInsn(SIPUSH, i);
      code.visitInsn(AALOAD);
      code.visitTypeInsn(CHECKCAST, typeOf(constants.get(i)));
      code.visitFieldInsn(PUTSTATIC, name, fields.get(i), descriptor);
    }
    code.visitInsn(ICONST_0);
    code.visitTypeInsn(NEW, name);
    code.visitInsn(DUP);
    code.visitMethodInsn(INVOKESPECIAL, name, "<init>", "()V", false);
    code.visitInsn(AASTORE);
    code.visitInsn(RETURN);
    code.visitMaxs(4, 0);
  }
}
