package dev.dasm.debug.explain;

import dev.dasm.machine.Core;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The loop or the recursion that a run was in at its last traced step. */
final class RunningLoop {
  /** A call that is unfinished this many times over is taken for a recursion. */
  private static final int MIN_RECURSION = 3;

  private static final int MAX_DETOUR = 200;

  private final List<TracedStep> steps;
  private final List<TracedStep> own;
  private final boolean isRecursion;
  private final Set<Integer> positions = new HashSet<>();
  private final Set<Integer> ownPositions = new HashSet<>();

  private RunningLoop(List<TracedStep> steps, List<TracedStep> own, boolean isRecursion) {
    this.steps = steps;
    this.own = own;
    this.isRecursion = isRecursion;
    steps.forEach(step -> positions.add(step.pc));
    own.forEach(step -> ownPositions.add(step.pc));
  }

  /** Finds the outermost loop that is repeating, or returns null. */
  static @Nullable RunningLoop find(List<TracedStep> all) {
    // The first half may hold earlier turns of an outer loop, whose inner loop then stuck.
    RunningLoop loop = findIn(all.subList(all.size() / 2, all.size()), all);
    return loop == null ? findIn(all, all) : loop;
  }

  private static @Nullable RunningLoop findIn(List<TracedStep> tail, List<TracedStep> all) {
    List<TracedStep> unfinished = withoutReturnedCalls(tail);
    Map<Integer, Integer> calls = new HashMap<>();
    int lastRecursiveCall = -1;
    for (int i = 0; i < unfinished.size(); i++) {
      TracedStep step = unfinished.get(i);
      if (step.isCall()
          && !step.returned
          && calls.merge(step.pc, 1, Integer::sum) >= MIN_RECURSION) {
        lastRecursiveCall = i;
      }
    }
    for (int from = 0, to = 0; from < unfinished.size(); from = to) {
      while (to < unfinished.size() && unfinished.get(to).depth == unfinished.get(from).depth) {
        to++;
      }
      // A loop around a recursion comes first, since that recursion has ended before.
      if (calls.getOrDefault(unfinished.get(to - 1).pc, 0) >= MIN_RECURSION) {
        break;
      }
      RunningLoop loop = repeatingEnd(unfinished.subList(from, to), all, false);
      if (loop != null) {
        return loop;
      }
    }
    return lastRecursiveCall < 0
        ? null
        : repeatingEnd(unfinished.subList(0, lastRecursiveCall + 1), all, true);
  }

  private static List<TracedStep> withoutReturnedCalls(List<TracedStep> tail) {
    List<TracedStep> kept = new ArrayList<>();
    int lowest = Integer.MAX_VALUE;
    for (int i = tail.size() - 1; i >= 0; i--) {
      TracedStep step = tail.get(i);
      if (step.depth <= lowest && !step.isReturn()) {
        kept.add(step);
      }
      lowest = Math.min(lowest, step.isReturn() ? step.depth - 1 : step.depth);
    }
    Collections.reverse(kept);
    return kept;
  }

  /** The shortest end of some steps that holds every run of each instruction in it. */
  private static @Nullable RunningLoop repeatingEnd(
      List<TracedStep> level, List<TracedStep> all, boolean isRecursion) {
    Map<Integer, Integer> firstRun = new HashMap<>();
    for (int i = 0; i < level.size(); i++) {
      firstRun.putIfAbsent(level.get(i).pc, i);
    }
    int last = level.size() - 1;
    int start = last;
    for (int i = last; i >= start; i--) {
      start = Math.min(start, firstRun.getOrDefault(level.get(i).pc, start));
    }
    if (start == last) {
      return null;
    }
    List<TracedStep> steps = all.subList(level.get(start).number, level.get(last).number + 1);
    return new RunningLoop(steps, level.subList(start, last + 1), isRecursion);
  }

  /** The steps of its traced turns, with those of the routines that it calls. */
  List<TracedStep> steps() {
    return steps;
  }

  /** Its steps without the calls that have returned. */
  List<TracedStep> own() {
    return own;
  }

  boolean isRecursion() {
    return isRecursion;
  }

  String noun() {
    return isRecursion ? "recursion" : "loop";
  }

  /** Whether a step's instruction is part of it, rather than of a routine that it calls. */
  boolean isOwn(TracedStep step) {
    return ownPositions.contains(step.pc);
  }

  /** Its own steps since the last one's instruction ran before. */
  List<TracedStep> lastTurn() {
    int last = own.size() - 1;
    int before = last - 1;
    while (own.get(before).pc != own.get(last).pc) {
      before--;
    }
    return own.subList(before + 1, last + 1);
  }

  /** How many values its last turn added to the stack. */
  int stackGrowth() {
    int last = own.size() - 1;
    return own.get(last).stackBefore - own.get(last - lastTurn().size()).stackBefore;
  }

  /** Whether the instruction at a position runs in it, or in a routine that it calls. */
  boolean runs(int pc) {
    return positions.contains(pc);
  }

  boolean contains(TracedStep step) {
    return step.number >= steps.get(0).number;
  }

  /** Whether some of the recursive calls have returned, so that it may well be finite. */
  boolean unwinds() {
    Set<Integer> unfinished = new HashSet<>();
    own.stream()
        .filter(step -> step.isCall() && !step.returned)
        .forEach(step -> unfinished.add(step.pc));
    return steps.stream().anyMatch(step -> step.returned && unfinished.contains(step.pc));
  }

  /**
   * The instructions that the other outcome of a one-way test would run before it rejoins the loop.
   * Null if it may not rejoin: it ends, returns, or meets another test.
   */
  @Nullable List<Integer> detour(TracedStep test, Core core) {
    int taken = test.isJump() ? test.target : test.next;
    int pc = DryRun.of(core, test.pc, true).successor;
    pc = pc == taken ? DryRun.of(core, test.pc, false).successor : pc;
    List<Integer> path = new ArrayList<>();
    while (!ownPositions.contains(pc)) {
      DryRun run = pc == DryRun.UNKNOWN ? null : DryRun.of(core, pc, true);
      // A routine on the way might end the program.
      if (run == null
          || run.isConditional
          || run.callee != DryRun.UNKNOWN
          || path.size() == MAX_DETOUR) {
        return null;
      }
      path.add(pc);
      pc = run.successor;
    }
    return path;
  }

  /** Whether it jumps to a target that it computes, which could be anywhere next time. */
  boolean hasComputedJump() {
    return own.stream().anyMatch(step -> step.isJump() && step.targetMask != 0);
  }

  /** The runs of each conditional jump that went the same way every time. Only those can end it. */
  List<List<TracedStep>> oneWayTests() {
    Map<Integer, List<TracedStep>> tests = new LinkedHashMap<>();
    for (TracedStep step : steps) {
      if (step.branch != null) {
        tests.computeIfAbsent(step.pc, pc -> new ArrayList<>()).add(step);
      }
    }
    List<List<TracedStep>> oneWay = new ArrayList<>();
    for (List<TracedStep> runs : tests.values()) {
      if (runs.stream().allMatch(step -> step.transfer == runs.get(0).transfer)) {
        oneWay.add(runs);
      }
    }
    oneWay.sort((a, b) -> a.get(0).pc - b.get(0).pc);
    return oneWay;
  }
}
