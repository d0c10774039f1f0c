package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Condition;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import java.util.List;
import java.util.function.LongBinaryOperator;

/**
 * The back end that interprets a plan's micro-ops. It costs next to nothing to set up.
 *
 * <p>The commonest operators and tests have cases of their own, since a second dispatch would cost
 * more than they do. The rest go through {@link Operator#apply} and {@link Condition#holds}.
 */
final class Interpreter extends Routine {
  private static final int GET = 0;
  private static final int PUT = 1;
  private static final int ADD = 2;
  private static final int SUB = 3;
  private static final int MUL = 4;
  private static final int AND = 5;
  private static final int EXTEND_32 = 6;
  private static final int APPLY = 7;
  private static final int FLAG = 8;
  private static final int LOAD = 9;
  private static final int STORE = 10;
  private static final int CALL = 11;
  private static final int IF_EQ = 12;
  private static final int IF_LT = 13;
  private static final int IF_LE = 14;
  private static final int IF_BELOW = 15;
  private static final int IF = 16;
  private static final int LEAVE = 17;

  private final long[] registers;
  private final long[] temps;
  private final Step[] heads;
  private int tempCount = 1;

  /** A micro-op in one uniform shape, linked to what follows, so that the loop never casts. */
  @SuppressWarnings("NullAway.Init") // Each kind has only the fields that it uses.
  private static final class Step {
    private int kind;
    private int result;
    private int left;
    private long leftOffset;
    private int right;
    private long rightOffset;

    /** A register, a width or an exit. */
    private int number;

    private Operator operator;
    private Condition condition;
    private Memory memory;
    private LongBinaryOperator helper;
    private Step next;
    private Step side;
  }

  Interpreter(Plan plan, long[] registers) {
    this.registers = registers;
    List<List<Op>> trees = plan.trees();
    heads = new Step[trees.size()];
    for (int tree = 0; tree < heads.length; tree++) {
      heads[tree] = new Step();
    }
    for (int tree = 0; tree < heads.length; tree++) {
      fill(heads[tree], trees.get(tree));
    }
    temps = new long[tempCount];
  }

  @Override
  int run() {
    long[] t = temps;
    long[] r = registers;
    Step s = heads[0];
    while (true) {
      long a = t[s.left] + s.leftOffset;
      long b = t[s.right] + s.rightOffset;
      Step next = s.next;
      switch (s.kind) {
        case GET -> t[s.result] = r[s.number];
        case PUT -> r[s.number] = a;
        case ADD -> t[s.result] = a + b;
        case SUB -> t[s.result] = a - b;
        case MUL -> t[s.result] = a * b;
        case AND -> t[s.result] = a & b;
        case EXTEND_32 -> t[s.result] = (int) a;
        case APPLY -> t[s.result] = s.operator.apply(a, b);
        case FLAG -> t[s.result] = s.condition.holds(a, b) ? 1 : 0;
        case LOAD -> t[s.result] = s.memory.read(a, s.number);
        case STORE -> s.memory.write(a, s.number, b);
        case CALL -> next = call(s, a, b);
        case IF_EQ -> next = a == b ? next : s.side;
        case IF_LT -> next = a < b ? next : s.side;
        case IF_LE -> next = a <= b ? next : s.side;
        case IF_BELOW -> next = a >= 0 && a < b ? next : s.side;
        case IF -> next = s.condition.holds(a, b) ? next : s.side;
        default -> {
          return s.number;
        }
      }
      s = next;
    }
  }

  private Step call(Step step, long first, long second) {
    try {
      temps[step.result] = step.helper.applyAsLong(first, second);
      return step.next;
    } catch (Stop thrown) {
      stop = thrown;
      return step.side;
    }
  }

  private Step link(List<Op> ops) {
    return ops.get(0) instanceof Op.Goto jump ? heads[jump.tree()] : fill(new Step(), ops);
  }

  /** Makes {@code first} the step for the first op, and links steps for the others behind it. */
  private Step fill(Step first, List<Op> ops) {
    Step[] steps = new Step[ops.size()];
    for (int i = ops.size() - 1; i >= 0; i--) {
      Op op = ops.get(i);
      if (i > 0 && op instanceof Op.Goto jump) {
        steps[i] = heads[jump.tree()];
      } else {
        steps[i] = i == 0 ? first : new Step();
        steps[i].next = i + 1 < steps.length ? steps[i + 1] : first;
        describe(steps[i], op);
      }
    }
    return first;
  }

  private void describe(Step step, Op op) {
    List<Value> inputs = op.inputs();
    Value left = inputs.isEmpty() ? Value.ZERO : inputs.get(0);
    Value right = inputs.size() < 2 ? Value.ZERO : inputs.get(1);
    step.result = op.result();
    step.left = tempOf(left);
    step.leftOffset = addendOf(left);
    step.right = tempOf(right);
    step.rightOffset = addendOf(right);
    tempCount = Math.max(tempCount, op.result() + 1);
    if (op instanceof Op.Get get) {
      step.kind = GET;
      step.number = get.register();
    } else if (op instanceof Op.Put put) {
      step.kind = PUT;
      step.number = put.register();
    } else if (op instanceof Op.Apply apply) {
      step.kind = kindOf(apply.operator());
      step.operator = apply.operator();
    } else if (op instanceof Op.Flag flag) {
      step.kind = FLAG;
      step.condition = flag.test().condition();
    } else if (op instanceof Op.Load load) {
      step.kind = LOAD;
      step.memory = load.memory();
      step.number = load.width();
    } else if (op instanceof Op.Store store) {
      step.kind = STORE;
      step.memory = store.memory();
      step.number = store.width();
    } else if (op instanceof Op.Call call) {
      step.kind = CALL;
      step.helper = call.helper();
      step.side = link(call.side());
    } else if (op instanceof Op.Guard guard) {
      describeGuard(step, guard);
    } else if (op instanceof Op.Goto jump) {
      // A tree that is only a jump still needs a head: this one tests that 0 is 0.
      step.kind = IF_EQ;
      step.next = heads[jump.tree()];
    } else {
      step.kind = LEAVE;
      step.number = ((Op.Leave) op).exit();
    }
  }

  private void describeGuard(Step step, Op.Guard guard) {
    step.condition = guard.test().condition();
    step.side = link(guard.side());
    if (kindOf(step.condition) == IF) {
      // Its opposite may have a case.
      Step passed = step.next;
      step.next = step.side;
      step.side = passed;
      step.condition = step.condition.negated();
    }
    step.kind = kindOf(step.condition);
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
