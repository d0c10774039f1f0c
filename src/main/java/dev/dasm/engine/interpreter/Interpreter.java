package dev.dasm.engine.interpreter;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.engine.region.Plan;
import dev.dasm.engine.region.Region;
import dev.dasm.engine.region.RegionCode;
import dev.dasm.machine.PackedBytes;
import dev.dasm.machine.Stop;
import java.util.Map;

/**
 * The back end that interprets a plan's micro-ops. It costs next to nothing to set up.
 *
 * <p>No temporary outlives a call, so all activations of a region share one array of them.
 */
public final class Interpreter extends RegionCode {
  /** The slack that stands for the frames of {@link #run} and of a call from it. */
  public static final int FRAME_RESERVE = 128;

  private final Region region;
  private final Dispatcher dispatcher;
  private final long[] temps;
  private final CodeSite[] entrySites;
  private final LinkedOp[] entries;

  public Interpreter(Region region, Dispatcher dispatcher) {
    super(FRAME_RESERVE + region.plan.instructions());
    Plan plan = region.plan;
    this.region = region;
    this.dispatcher = dispatcher;
    this.temps = new long[plan.tempCount()];
    this.entrySites = new CodeSite[plan.entries().size()];
    this.entries = new LinkedOp[entrySites.length];
    LinkedOp[] heads = LinkedOp.link(plan);
    int count = 0;
    for (Map.Entry<CodeSite, OpBlock> entry : plan.entries().entrySet()) {
      entrySites[count] = entry.getKey();
      entries[count++] = heads[entry.getValue().destination().number];
    }
  }

  @Override
  public long run(int pc, int slack) {
    int entry = 0;
    while (entrySites[entry].pc != pc) {
      entry++;
    }
    if (region.heat >= region.reviewAt) {
      return dispatcher.askEngine(entrySites[entry]);
    }
    LinkedOp op = entries[entry];
    while (true) {
      op = runToHandOver(op);
      if (op.kind != LinkedOp.CALL) {
        return end(op);
      }
      int fuel = (int) dispatcher.registers[dispatcher.fuelRegister];
      long result = dispatcher.call(op.site, op.number, fuel, slack);
      if (result != op.number) {
        return result;
      }
      op = op.next;
    }
  }

  /** Runs micro-ops up to one that calls a routine or ends the activation, and returns that. */
  private LinkedOp runToHandOver(LinkedOp first) {
    long[] t = temps;
    long[] r = dispatcher.registers;
    LinkedOp op = first;
    for (int count = 1; ; count++) {
      long a = t[op.left] + op.leftAddend;
      long b = t[op.right] + op.rightAddend;
      LinkedOp next = op.next;
      switch (op.kind) {
        case LinkedOp.GET -> t[op.result] = r[op.number];
        case LinkedOp.PUT -> r[op.number] = a;
        case LinkedOp.ADD -> t[op.result] = a + b;
        case LinkedOp.SUB -> t[op.result] = a - b;
        case LinkedOp.MUL -> t[op.result] = a * b;
        case LinkedOp.AND -> t[op.result] = a & b;
        case LinkedOp.EXTEND_32 -> t[op.result] = (int) a;
        case LinkedOp.APPLY -> t[op.result] = op.operator.apply(a, b);
        case LinkedOp.SET_IF -> t[op.result] = op.condition.holds(a, b) ? 1 : 0;
        case LinkedOp.LOAD_LONG -> t[op.result] = op.longs.array()[(int) a >> op.number];
        case LinkedOp.STORE_LONG -> op.longs.array()[(int) a >> op.number] = b;
        case LinkedOp.LOAD_INT -> t[op.result] = op.ints.array()[(int) a];
        case LinkedOp.STORE_INT -> op.ints.array()[(int) a] = (int) b;
        case LinkedOp.LOAD_BYTES ->
            t[op.result] = PackedBytes.load(op.longs.array(), (int) a, op.number);
        case LinkedOp.STORE_BYTES -> PackedBytes.store(op.longs.array(), (int) a, op.number, b);
        case LinkedOp.HELPER -> next = callHelper(op, a, b);
        case LinkedOp.IF_EQ -> next = a == b ? next : op.otherwise;
        case LinkedOp.IF_LT -> next = a < b ? next : op.otherwise;
        case LinkedOp.IF_LE -> next = a <= b ? next : op.otherwise;
        case LinkedOp.IF_BELOW -> next = a >= 0 && a < b ? next : op.otherwise;
        case LinkedOp.IF -> next = op.condition.holds(a, b) ? next : op.otherwise;
        default -> {
          region.heat += count;
          return op;
        }
      }
      op = next;
    }
  }

  private LinkedOp callHelper(LinkedOp op, long first, long second) {
    try {
      temps[op.result] = op.helper.applyAsLong(first, second);
      return op.next;
    } catch (Stop stop) {
      dispatcher.stop = stop;
      return op.otherwise;
    }
  }

  private long end(LinkedOp op) {
    if (op.kind == LinkedOp.RETURN) {
      return (int) (temps[op.left] + op.leftAddend);
    }
    if (op.kind == LinkedOp.JUMP) {
      return dispatcher.jump(op.site);
    }
    int[] needed = region.plan.exits().get(op.number).temps();
    for (int i = 0; i < needed.length; i++) {
      dispatcher.exitValues[i] = temps[needed[i]];
    }
    return dispatcher.leave(region, op.number);
  }
}
