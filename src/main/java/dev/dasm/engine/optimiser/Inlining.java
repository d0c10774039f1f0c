package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.Region;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which calls are replaced by a copy of their routine. Only small ones are. */
final class Inlining {
  /** The most instructions of an inlined routine, with those that it inlines in turn. */
  private static final int MAX_CALLEE = 48;

  /** The same for a routine with one caller, whose copy adds nothing to the code that is run. */
  private static final int MAX_ONLY_CALLEE = 128;

  /** A routine is inlined into itself so many times over, if it then stays this small. */
  private static final int MAX_RECURSIONS = 2;

  private static final int MAX_RECURSIVE_SIZE = 120;

  /** The size of a routine that has a loop, or is too large. */
  private static final int NOT_INLINABLE = 1 << 20;

  private final Translations translations;
  private final CodeSite root;
  private final Set<CodeSite> inlinedCalls = new HashSet<>();
  private final Map<CodeSite, CalleeBody> bodies = new HashMap<>();
  private int recursions;

  /** The instructions of a routine, and its size with the calls that it inlines. */
  private static final class CalleeBody {
    final Set<CodeSite> sites = new HashSet<>();
    final Set<CodeSite> inlinedCalls = new HashSet<>();
    int size;
    int selfCalls;
    boolean isComplete;
  }

  Inlining(CodeSite root, Translations translations) {
    this.translations = translations;
    this.root = root;
  }

  /**
   * Inlines one of the region's own instructions if it is a call that fits, and returns the cost.
   */
  int choose(CodeSite site, int room) {
    CodeSite callee = constantCallee(site);
    int size = callee == null ? NOT_INLINABLE : inlinedSize(callee, 0);
    if (size > room) {
      return 0;
    }
    inlinedCalls.add(site);
    return size;
  }

  /** Decides how often a root of so many instructions is inlined into itself. */
  void chooseRecursions(int instructions, int room) {
    if (root.startsRoutine && instructions <= MAX_CALLEE) {
      CalleeBody own = body(root, 0);
      long size = own.size;
      while (own.selfCalls > 0 && recursions < MAX_RECURSIONS) {
        size = own.size + own.selfCalls * size;
        if (size > Math.min(MAX_RECURSIVE_SIZE, own.size + room)) {
          break;
        }
        recursions++;
      }
    }
  }

  void forgetChoices() {
    inlinedCalls.clear();
    recursions = 0;
  }

  /**
   * Whether a call is inlined.
   *
   * @param within the routine whose inlined copy makes the call, or null for the region's own code
   * @param depth how many inlined calls it is inside
   */
  boolean inlines(CodeSite call, @Nullable CodeSite within, int depth) {
    if (constantCallee(call) == root) {
      return (within == null || within == root) && depth < recursions;
    }
    return (within == null ? inlinedCalls : body(within, 0).inlinedCalls).contains(call);
  }

  /** The instructions of a routine that is inlined. */
  Set<CodeSite> sitesOf(CodeSite routine) {
    return body(routine, 0).sites;
  }

  private int inlinedSize(CodeSite routine, int depth) {
    if (depth > MAX_ONLY_CALLEE || routine == root) {
      return NOT_INLINABLE;
    }
    CalleeBody body = body(routine, depth);
    return body.isComplete && body.selfCalls == 0 ? body.size : NOT_INLINABLE;
  }

  private CalleeBody body(CodeSite routine, int depth) {
    CalleeBody body = bodies.get(routine);
    if (body == null) {
      body = new CalleeBody();
      bodies.put(routine, body);
      Region known = routine.owner;
      if (known != null
          && known.recipe.root() == routine
          && known.plan.instructions() > limit(routine)) {
        body.size = NOT_INLINABLE;
      } else {
        explore(routine, routine, body, new HashSet<>(), depth);
      }
      body.size = body.size > limit(routine) ? NOT_INLINABLE : body.size;
      body.isComplete = true;
    }
    return body;
  }

  private static int limit(CodeSite routine) {
    return routine.hasSeveralCallers ? MAX_CALLEE : MAX_ONLY_CALLEE;
  }

  private void explore(
      CodeSite site, CodeSite routine, CalleeBody body, Set<CodeSite> onPath, int depth) {
    if (onPath.contains(site) || !site.isSettled()) {
      body.size = NOT_INLINABLE;
    }
    if (body.size > limit(routine) || !body.sites.add(site)) {
      return;
    }
    body.size++;
    CodeSite callee = constantCallee(site);
    if (callee == routine) {
      body.selfCalls++;
    } else if (callee != null && site.profile.count > 0) {
      int size = inlinedSize(callee, depth + body.size);
      if (size < NOT_INLINABLE) {
        body.size += size;
        body.inlinedCalls.add(site);
      }
    }
    onPath.add(site);
    for (Op.Done path : translations.of(site).paths()) {
      for (CodeSite next : translations.successors(site, path)) {
        explore(next, routine, body, onPath, depth);
      }
    }
    onPath.remove(site);
  }

  /** The routine that an instruction always calls, if it does. */
  private @Nullable CodeSite constantCallee(CodeSite site) {
    List<Op.Done> paths = translations.of(site).paths();
    Op.Done path = paths.size() == 1 ? paths.get(0) : null;
    if (path == null
        || path.transfer() != Op.ControlTransfer.CALL
        || path.rest() != null
        || !path.target().isConstant()) {
      return null;
    }
    return translations.targets(site, path).get(0);
  }
}
