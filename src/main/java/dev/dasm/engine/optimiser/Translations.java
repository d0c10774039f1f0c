package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The recorded micro-ops of the instructions that one region looks at, and where they lead. */
final class Translations {
  final CodeSites sites;
  private final Map<CodeSite, Translation> bySite = new HashMap<>();

  /**
   * One instruction.
   *
   * @param paths the ends of the paths that can be compiled, the likeliest first
   */
  record Translation(List<Op> ops, List<Op.Done> paths) {}

  Translations(CodeSites sites) {
    this.sites = sites;
  }

  Translation of(CodeSite site) {
    Translation translation = bySite.get(site);
    if (translation == null) {
      translation = new Translation(Translator.translate(site, sites), new ArrayList<>(2));
      addPaths(translation.ops, translation.paths);
      bySite.put(site, translation);
      for (Op.Done path : translation.paths) {
        if (path.transfer() == Op.ControlTransfer.CALL) {
          for (CodeSite callee : targets(site, path)) {
            sites.noteCall(site, returnSite(site).pc, callee);
          }
        }
      }
    }
    return translation;
  }

  /** Where a path may jump or call, leaving out where it returns to. */
  List<CodeSite> targets(CodeSite site, Op.Done path) {
    if (path.rest() != null) {
      return List.of(path.rest());
    }
    if (path.target().isConstant()) {
      return List.of(sites.at((int) path.target().constant()));
    }
    List<CodeSite> targets = new ArrayList<>();
    for (CodeSite target : path.leaf().targets) {
      if (!isReturn(site, path, target)) {
        targets.add(target);
      }
    }
    return targets;
  }

  /** Where a path goes on in its own routine. */
  List<CodeSite> successors(CodeSite site, Op.Done path) {
    return path.transfer() == Op.ControlTransfer.CALL && path.rest() == null
        ? List.of(returnSite(site))
        : targets(site, path);
  }

  CodeSite returnSite(CodeSite call) {
    return sites.at(Objects.requireNonNull(call.decoded).next());
  }

  /** Whether a path is a return, by its core's word or by where it has gone. */
  static boolean returns(CodeSite site, Op.Done path) {
    if (path.rest() != null || path.target().isConstant()) {
      return false;
    }
    boolean returns = path.transfer() == Op.ControlTransfer.RETURN;
    for (CodeSite target : path.leaf().targets) {
      returns |= isReturn(site, path, target);
    }
    return returns;
  }

  private static boolean isReturn(CodeSite site, Op.Done path, CodeSite target) {
    return target.followsCall
        && path.transfer() != Op.ControlTransfer.CALL
        && (path.transfer() == Op.ControlTransfer.RETURN || target.routine != site.routine);
  }

  private static void addPaths(List<Op> ops, List<Op.Done> paths) {
    if (ops.get(ops.size() - 1) instanceof Op.Done done) {
      paths.add(done);
    }
    for (Op op : ops) {
      if (op instanceof Op.Fork fork) {
        addPaths(fork.otherwise(), paths);
      }
    }
  }
}
