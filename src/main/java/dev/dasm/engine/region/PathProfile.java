package dev.dasm.engine.region;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree of the answers that an instruction's tests have given, with how often each did. */
public final class PathProfile {
  public long count;
  public @Nullable PathProfile ifTrue;
  public @Nullable PathProfile ifFalse;

  /** At a leaf: where the instruction went next, in the order first seen. */
  public final List<CodeSite> targets = new ArrayList<>(0);

  private final @Nullable PathProfile parent;

  public PathProfile() {
    this(null);
  }

  private PathProfile(@Nullable PathProfile parent) {
    this.parent = parent;
  }

  /** Counts one run of the path that ends here. */
  public void countFromRoot() {
    for (PathProfile node = this; node != null; node = node.parent) {
      node.count++;
    }
  }

  /** The node after an answer, made if this is its first time. */
  public PathProfile after(boolean answer) {
    if (answer) {
      if (ifTrue == null) {
        ifTrue = new PathProfile(this);
      }
      return ifTrue;
    }
    if (ifFalse == null) {
      ifFalse = new PathProfile(this);
    }
    return ifFalse;
  }
}
