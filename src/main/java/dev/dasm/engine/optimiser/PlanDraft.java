package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.engine.region.Plan;
import dev.dasm.machine.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The blocks and temporaries of a plan, while it is being built. */
final class PlanDraft {
  final int fuelRegister;
  final List<OpBlock> blocks = new ArrayList<>();
  final Map<CodeSite, OpBlock> entries = new LinkedHashMap<>();

  /** For each temporary, the test whose outcome it is, if it is one. */
  private final List<@Nullable Relation> tests = new ArrayList<>();

  PlanDraft(int fuelRegister) {
    this.fuelRegister = fuelRegister;
    tests.add(null);
  }

  OpBlock newBlock() {
    OpBlock block = new OpBlock(blocks.size());
    blocks.add(block);
    return block;
  }

  int newTemp() {
    return newFlag(null);
  }

  /** A temporary that is 1 if a test holds, and else 0. */
  int newFlag(@Nullable Relation test) {
    tests.add(test);
    return tests.size() - 1;
  }

  @Nullable Relation testOf(int temp) {
    return tests.get(temp);
  }

  /** The plan, without its dead code and with its exits numbered. */
  Plan finish(int instructions) {
    DeadCode.remove(blocks);
    List<Exit> exits = new ArrayList<>();
    for (OpBlock block : blocks) {
      for (Op op : block.ops) {
        Exit exit = op.exit();
        if (exit != null && exit.number < 0) {
          exit.number = exits.size();
          exits.add(exit);
        }
      }
    }
    return new Plan(blocks, entries, exits, tests.size(), instructions);
  }
}
