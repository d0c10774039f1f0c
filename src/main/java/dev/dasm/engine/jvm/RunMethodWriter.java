package dev.dasm.engine.jvm;

import static dev.dasm.machine.Temporaries.temporary;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DOUBLE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LONG;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.engine.region.Plan;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes a plan as the method {@code run}: a choice of entry, the blocks, and then the exits. */
final class RunMethodWriter {
  private static final int MAX_STACK = 2 * CompiledCode.VALUES_PER_CALL + 4;
  private static final int PC_SLOT = 1;
  private static final int SLACK_SLOT = 2;
  private static final String STOP = "dev/dasm/machine/Stop";
  private static final String VALUES = "J".repeat(CompiledCode.VALUES_PER_CALL);

  private final RegionClassWriter owner;
  private final MethodVisitor code;
  private final Plan plan;
  private final LocalSlots locals;
  private final Dispatcher dispatcher;
  private final ExpressionWriter expressions;
  private final MemoryWriter memories;
  private final Label[] blocks;
  private final Label[] exits;

  /** Where a call's result goes, on the stack, if the guest did not come back as expected. */
  private @Nullable Label passOn;

  RunMethodWriter(
      RegionClassWriter owner,
      MethodVisitor code,
      Plan plan,
      LocalSlots locals,
      Dispatcher dispatcher) {
    this.owner = owner;
    this.code = code;
    this.plan = plan;
    this.locals = locals;
    this.dispatcher = dispatcher;
    this.expressions = new ExpressionWriter(code, locals);
    this.memories = new MemoryWriter(owner, code, expressions);
    this.blocks = labels(plan.blocks().size());
    this.exits = labels(plan.exits().size());
  }

  /** Writes the method, and returns its length. */
  int write() {
    writePrologue();
    for (OpBlock block : plan.blocks()) {
      if (block.destination() == block) {
        expressions.place(blocks[block.number]);
        memories.forgetBases();
        for (Op op : block.ops) {
          write(op);
        }
      }
    }
    for (Exit exit : plan.exits()) {
      writeExit(exit);
    }
    if (passOn != null) {
      code.visitLabel(passOn);
      code.visitFrame(F_SAME1, 0, null, 1, new Object[] {LONG});
      code.visitInsn(LRETURN);
    }
    Label end = new Label();
    code.visitLabel(end);
    code.visitMaxs(MAX_STACK, locals.slotCount());
    return end.getOffset();
  }

  private void writePrologue() {
    List<Object> frame = new ArrayList<>(List.of(CompiledCode.NAME, INTEGER, INTEGER));
    for (int i = 0; i < LocalSlots.BASES; i++) {
      frame.add(INTEGER);
      expressions.pushInt(0);
      code.visitVarInsn(ISTORE, LocalSlots.FIRST_BASE + i);
    }
    for (LocalSlots.Local local : locals.all) {
      frame.add(local.isDouble() ? DOUBLE : LONG);
      code.visitInsn(local.isDouble() ? DCONST_0 : LCONST_0);
      expressions.pop(local, local.isDouble());
    }
    code.visitFrame(F_FULL, frame.size(), frame.toArray(), 0, null);
    int left = plan.entries().size();
    for (Map.Entry<CodeSite, OpBlock> entry : plan.entries().entrySet()) {
      if (--left > 0) {
        code.visitVarInsn(ILOAD, PC_SLOT);
        expressions.pushInt(entry.getKey().pc);
      }
      code.visitJumpInsn(left > 0 ? IF_ICMPEQ : GOTO, labelOf(entry.getValue()));
    }
  }

  private void write(Op op) {
    if (op instanceof Op.Get get) {
      pushRegister(get.register());
      code.visitInsn(LALOAD);
      expressions.pop(result(op), false);
    } else if (op instanceof Op.Put put) {
      pushRegister(put.register());
      expressions.push(put.value(), false);
      code.visitInsn(LASTORE);
    } else if (op instanceof Op.Assign) {
      expressions.push(op.left(), result(op).isDouble());
      expressions.pop(result(op), result(op).isDouble());
    } else if (op instanceof Op.Apply apply) {
      expressions.apply(apply.operator(), apply.left(), apply.right());
      expressions.pop(result(op), apply.operator().yieldsFloat());
    } else if (op instanceof Op.Guard guard) {
      expressions.jumpIf(guard.test().negated(), exits[guard.exit().number]);
    } else if (op instanceof Op.Branch branch) {
      expressions.jumpIf(branch.test().negated(), labelOf(branch.otherwise()));
    } else if (op instanceof Op.Load load) {
      memories.load(load);
      expressions.pop(result(op), false);
    } else if (op instanceof Op.Store store) {
      memories.store(store);
    } else if (op instanceof Op.SetIf flag) {
      writeFlag(flag);
    } else if (op instanceof Op.CallHelper call) {
      writeHelperCall(call);
    } else if (op instanceof Op.CallRoutine call) {
      writeRoutineCall(call);
    } else {
      writeEnd(op);
    }
  }

  private void writeEnd(Op op) {
    if (op instanceof Op.Goto jump) {
      code.visitJumpInsn(GOTO, labelOf(jump.block()));
    } else if (op instanceof Op.Leave leave) {
      code.visitJumpInsn(GOTO, exits[leave.exit().number]);
    } else if (op instanceof Op.JumpTo jump) {
      owner.pushConstant(code, dispatcher);
      owner.pushConstant(code, jump.site());
      callDispatcher("jump", "");
      code.visitInsn(LRETURN);
    } else {
      expressions.pushLowHalf(op.left());
      code.visitInsn(I2L);
      code.visitInsn(LRETURN);
    }
  }

  private void writeFlag(Op.SetIf flag) {
    Label done = new Label();
    code.visitInsn(LCONST_1);
    expressions.pop(result(flag), false);
    expressions.jumpIf(flag.test(), done);
    code.visitInsn(LCONST_0);
    expressions.pop(result(flag), false);
    expressions.place(done);
  }

  private void pushRegister(int register) {
    owner.pushConstant(code, dispatcher.registers);
    expressions.pushInt(register);
  }

  private void writeHelperCall(Op.CallHelper call) {
    Label start = new Label();
    Label end = new Label();
    Label stopped = new Label();
    Label returned = new Label();
    code.visitTryCatchBlock(start, end, stopped, STOP);
    owner.pushConstant(code, call.helper());
    expressions.push(call.left(), false);
    expressions.push(call.right(), false);
    code.visitLabel(start);
    code.visitMethodInsn(INVOKEINTERFACE, RegionClassWriter.HELPER, "applyAsLong", "(JJ)J", true);
    code.visitLabel(end);
    expressions.pop(result(call), false);
    code.visitJumpInsn(GOTO, returned);
    code.visitLabel(stopped);
    code.visitFrame(F_SAME1, 0, null, 1, new Object[] {STOP});
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(SWAP);
    code.visitMethodInsn(INVOKEVIRTUAL, CompiledCode.NAME, "stopped", "(L" + STOP + ";)V", false);
    code.visitJumpInsn(GOTO, exits[Objects.requireNonNull(call.exit()).number]);
    expressions.place(returned);
  }

  private void writeRoutineCall(Op.CallRoutine call) {
    passOn = passOn == null ? new Label() : passOn;
    owner.pushConstant(code, dispatcher);
    owner.pushConstant(code, call.callee());
    expressions.pushInt(call.returnPc());
    pushRegister(dispatcher.fuelRegister);
    code.visitInsn(LALOAD);
    code.visitInsn(L2I);
    code.visitVarInsn(ILOAD, SLACK_SLOT);
    callDispatcher("call", "III");
    code.visitInsn(DUP2);
    expressions.push(Value.of(call.returnPc()), false);
    code.visitInsn(LCMP);
    code.visitJumpInsn(IFNE, passOn);
    code.visitInsn(POP2);
  }

  private void callDispatcher(String method, String afterSite) {
    String descriptor = "(L" + RegionClassWriter.SITE + ";" + afterSite + ")J";
    code.visitMethodInsn(INVOKEVIRTUAL, RegionClassWriter.DISPATCHER, method, descriptor, false);
  }

  private void writeExit(Exit exit) {
    expressions.place(exits[exit.number]);
    int[] temps = exit.temps();
    for (int at = CompiledCode.VALUES_PER_CALL;
        at < temps.length;
        at += CompiledCode.VALUES_PER_CALL) {
      pushExitArguments(at, temps, at);
      code.visitMethodInsn(INVOKEVIRTUAL, CompiledCode.NAME, "keep", "(I" + VALUES + ")V", false);
    }
    pushExitArguments(exit.number, temps, 0);
    code.visitMethodInsn(INVOKEVIRTUAL, CompiledCode.NAME, "leave", "(I" + VALUES + ")J", false);
    code.visitInsn(LRETURN);
  }

  private void pushExitArguments(int number, int[] temps, int from) {
    code.visitVarInsn(ALOAD, 0);
    expressions.pushInt(number);
    for (int i = from; i < from + CompiledCode.VALUES_PER_CALL; i++) {
      expressions.push(i < temps.length ? temporary(temps[i]) : Value.ZERO, false);
    }
  }

  private Label labelOf(OpBlock block) {
    return blocks[block.destination().number];
  }

  private LocalSlots.Local result(Op op) {
    return locals.of(op.result());
  }

  private static Label[] labels(int count) {
    Label[] labels = new Label[count];
    for (int i = 0; i < count; i++) {
      labels[i] = new Label();
    }
    return labels;
  }
}
