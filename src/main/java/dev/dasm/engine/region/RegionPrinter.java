package dev.dasm.engine.region;

import dev.dasm.machine.Core;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Writes a region as text, for {@code --dump-regions}. {@code docs/engine.md} explains it. */
public final class RegionPrinter {
  private final StringBuilder text = new StringBuilder();
  private final List<Memory> memories = new ArrayList<>();
  private final int fuelRegister;

  private RegionPrinter(Core core) {
    memories.addAll(core.memories());
    fuelRegister = core.registers().length - Core.ENGINE_REGISTERS;
  }

  public static String print(Region region, Core core) {
    Plan plan = region.plan;
    RegionPrinter printer = new RegionPrinter(core);
    printer.line(
        "region "
            + region.number
            + " at "
            + region.recipe.root().pc
            + ": "
            + region.members.size()
            + " instructions, and "
            + (plan.instructions() - region.members.size())
            + " copied");
    List<CodeSite> members = new ArrayList<>(region.members);
    members.sort(Comparator.comparingInt(site -> site.pc));
    for (CodeSite site : members) {
      if (!site.isContinuation) {
        printer.line("  ; " + site.pc + ": " + core.describe(site.pc));
      }
    }
    for (Map.Entry<CodeSite, OpBlock> entry : plan.entries().entrySet()) {
      printer.line("  entry at " + entry.getKey().pc + ": " + name(entry.getValue()));
    }
    for (OpBlock block : plan.blocks()) {
      if (block.destination() == block) {
        printer.line("  " + name(block) + ":");
        for (Op op : block.ops) {
          printer.line(
              "    " + (op.result() == 0 ? "" : "t" + op.result() + " = ") + printer.op(op));
        }
      }
    }
    for (Exit exit : plan.exits()) {
      printer.exit(exit);
    }
    return printer.text.toString();
  }

  private void exit(Exit exit) {
    text.append("  exit " + exit.number + ": " + word(exit.cause) + " at " + exit.site.pc);
    if (exit.cause == Exit.Cause.COMPUTED) {
      text.append(" to " + exit.target);
    }
    for (Op write : exit.writes) {
      text.append("; ").append(op(write));
    }
    line("");
    for (Exit.Assumption guess : exit.assumptions) {
      String values =
          guess.min() == guess.max()
              ? " is " + guess.min()
              : " in " + guess.min() + ".." + guess.max();
      boolean aligned = guess.remainder() >= 0;
      line(
          "    guess: "
              + register(guess.register())
              + values
              + (aligned ? ", " + guess.remainder() + " mod 8" : ""));
    }
  }

  private String op(Op op) {
    if (op instanceof Op.Get get) {
      return register(get.register());
    } else if (op instanceof Op.Put put) {
      return register(put.register()) + " = " + put.value();
    } else if (op instanceof Op.Apply apply) {
      return word(apply.operator())
          + " "
          + op.left()
          + (apply.operator().isUnary() ? "" : ", " + op.right());
    } else if (op instanceof Op.Load load) {
      return cell(load.memory(), load.address(), load.width());
    } else if (op instanceof Op.Store store) {
      return cell(store.memory(), store.address(), store.width()) + " = " + store.value();
    } else if (op instanceof Op.CallHelper) {
      return "helper " + op.left() + ", " + op.right() + " or " + leave(op);
    } else if (op instanceof Op.SetIf flag) {
      return test(flag.test());
    } else if (op instanceof Op.Guard guard) {
      return "guard " + test(guard.test()) + " or " + leave(op);
    } else if (op instanceof Op.Branch branch) {
      return "if " + test(branch.test().negated()) + " goto " + name(branch.otherwise());
    } else if (op instanceof Op.CallRoutine call) {
      return "call " + call.callee().pc + ", returning to " + call.returnPc();
    } else if (op instanceof Op.JumpTo jump) {
      return "jump to " + jump.site().pc;
    } else if (op instanceof Op.ReturnTo) {
      return "return to " + op.left();
    } else if (op instanceof Op.Goto jump) {
      return "goto " + name(jump.block());
    }
    return op instanceof Op.Assign ? op.left().toString() : leave(op);
  }

  private String cell(Memory memory, Value address, int width) {
    if (!memories.contains(memory)) {
      memories.add(memory);
    }
    return "m" + memories.indexOf(memory) + "[" + address + (width == 1 ? "" : ":" + width) + "]";
  }

  private String register(int register) {
    return register == fuelRegister ? "fuel" : "r" + register;
  }

  private static String test(Relation test) {
    return test.left() + " " + word(test.condition()) + " " + test.right();
  }

  private static String leave(Op op) {
    return "exit " + Objects.requireNonNull(op.exit()).number;
  }

  private static String name(OpBlock block) {
    return "b" + block.destination().number;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
