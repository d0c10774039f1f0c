package dev.dasm.engine.interpreter;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.engine.region.Plan;
import dev.dasm.machine.Condition;
import dev.dasm.machine.IntMemory;
import dev.dasm.machine.LongMemory;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/**
 * A micro-op in one uniform shape, linked to what follows, so that the interpreter never casts. The
 * commonest operators and tests have kinds of their own, since a second dispatch would cost more
 * than they do.
 */
@SuppressWarnings("NullAway.Init") // Each kind has only the fields that it uses.
final class LinkedOp {
  static final int GET = 0;
  static final int PUT = 1;
  static final int ADD = 2;
  static final int SUB = 3;
  static final int MUL = 4;
  static final int AND = 5;
  static final int EXTEND_32 = 6;
  static final int APPLY = 7;
  static final int SET_IF = 8;
  static final int LOAD_LONG = 9;
  static final int STORE_LONG = 10;
  static final int LOAD_INT = 11;
  static final int STORE_INT = 12;
  static final int LOAD_BYTES = 13;
  static final int STORE_BYTES = 14;
  static final int HELPER = 15;
  static final int IF_EQ = 16;
  static final int IF_LT = 17;
  static final int IF_LE = 18;
  static final int IF_BELOW = 19;
  static final int IF = 20;
  static final int CALL = 21;
  static final int JUMP = 22;
  static final int RETURN = 23;
  static final int LEAVE = 24;

  int kind;
  int result;
  int left;
  long leftAddend;
  int right;
  long rightAddend;

  /** A register, a width, the shift from an address to an index, a return position or an exit. */
  int number;

  Operator operator;
  Condition condition;
  LongMemory longs;
  IntMemory ints;
  LongBinaryOperator helper;
  CodeSite site;
  LinkedOp next;
  LinkedOp otherwise;

  /** Links the ops of a plan, and returns the first of each block. */
  static LinkedOp[] link(Plan plan) {
    LinkedOp[] heads = new LinkedOp[plan.blocks().size()];
    for (int i = 0; i < heads.length; i++) {
      heads[i] = new LinkedOp();
    }
    for (OpBlock block : plan.blocks()) {
      LinkedOp linked = heads[block.number];
      for (int i = 0; i < block.ops.size() && !(block.ops.get(i) instanceof Op.Goto); i++) {
        Op following = i + 1 < block.ops.size() ? block.ops.get(i + 1) : null;
        LinkedOp after =
            following instanceof Op.Goto jump
                ? heads[jump.block().destination().number]
                : new LinkedOp();
        linked.next = after;
        linked.describe(block.ops.get(i), heads);
        linked = after;
      }
    }
    return heads;
  }

  private void describe(Op op, LinkedOp[] heads) {
    result = op.result();
    left = tempOf(op.left());
    leftAddend = addendOf(op.left());
    right = tempOf(op.right());
    rightAddend = addendOf(op.right());
    if (op instanceof Op.Get get) {
      become(GET, get.register());
    } else if (op instanceof Op.Put put) {
      become(PUT, put.register());
    } else if (op instanceof Op.Assign) {
      kind = ADD;
    } else if (op instanceof Op.Apply apply) {
      operator = apply.operator();
      kind = kindOf(operator);
    } else if (op instanceof Op.Load load) {
      access(load.memory(), load.width(), load.facts().aligned(), true);
    } else if (op instanceof Op.Store store) {
      access(store.memory(), store.width(), store.facts().aligned(), false);
    } else if (op instanceof Op.Guard guard) {
      test(guard.test().condition(), leave(guard.exit()));
    } else if (op instanceof Op.Branch branch) {
      test(branch.test().condition(), heads[branch.otherwise().destination().number]);
    } else if (op instanceof Op.SetIf flag) {
      kind = SET_IF;
      condition = flag.test().condition();
    } else if (op instanceof Op.CallHelper call) {
      kind = HELPER;
      helper = call.helper();
      otherwise = leave(Objects.requireNonNull(call.exit()));
    } else if (op instanceof Op.CallRoutine call) {
      become(CALL, call.returnPc());
      site = call.callee();
    } else if (op instanceof Op.JumpTo jump) {
      kind = JUMP;
      site = jump.site();
    } else if (op instanceof Op.ReturnTo) {
      kind = RETURN;
    } else {
      become(LEAVE, ((Op.Leave) op).exit().number);
    }
  }

  private void become(int newKind, int newNumber) {
    kind = newKind;
    number = newNumber;
  }

  private static LinkedOp leave(Exit exit) {
    LinkedOp op = new LinkedOp();
    op.become(LEAVE, exit.number);
    return op;
  }

  private void access(Memory memory, int width, boolean aligned, boolean loads) {
    leftAddend -= memory.low();
    if (memory instanceof IntMemory cells) {
      ints = cells;
      kind = loads ? LOAD_INT : STORE_INT;
      return;
    }
    longs = (LongMemory) memory;
    if (aligned) {
      become(loads ? LOAD_LONG : STORE_LONG, Integer.numberOfTrailingZeros(width));
    } else {
      become(loads ? LOAD_BYTES : STORE_BYTES, width);
    }
  }

  private void test(Condition test, LinkedOp ifNot) {
    // If it has no kind of its own, its opposite may have.
    boolean swapped = kindOf(test) == IF;
    condition = swapped ? test.negated() : test;
    kind = kindOf(condition);
    otherwise = swapped ? next : ifNot;
    next = swapped ? ifNot : next;
  }

  private static int kindOf(Operator operator) {
    return switch (operator) {
      case ADD -> ADD;
      case SUB -> SUB;
      case MUL -> MUL;
      case AND -> AND;
      case EXTEND_32 -> EXTEND_32;
      default -> APPLY;
    };
  }

  private static int kindOf(Condition condition) {
    return switch (condition) {
      case EQ -> IF_EQ;
      case LT -> IF_LT;
      case LE -> IF_LE;
      case BELOW -> IF_BELOW;
      default -> IF;
    };
  }
}
