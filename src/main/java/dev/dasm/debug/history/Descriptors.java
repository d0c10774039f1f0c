package dev.dasm.debug.history;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The guest's descriptors, kept apart from the real ones. The guest's are part of a snapshot. The
 * real ones stay as the furthest step left them, until that future is dropped; then each file is
 * opened again, at the place where the guest has it.
 */
final class Descriptors {
  private static final int NO_SUCH = -1;

  private final Host world;
  private final List<@Nullable DescriptorState> entries = new ArrayList<>();
  private final Map<Integer, Integer> realFiles = new HashMap<>();

  /** An open file, or with no path the standard stream of its own number. */
  record DescriptorState(@Nullable String path, int flags, long offset) {}

  Descriptors(Host world) {
    this.world = world;
    entries.addAll(Collections.nCopies(Host.STDERR + 1, new DescriptorState(null, 0, 0)));
  }

  boolean isStandard(int descriptor) {
    DescriptorState entry = entry(descriptor);
    return entry != null && entry.path == null;
  }

  /** The real descriptor behind one of the guest's. It is negative if there is none. */
  int real(int descriptor) {
    DescriptorState entry = entry(descriptor);
    if (entry == null || entry.path == null) {
      return entry == null ? NO_SUCH : descriptor;
    }
    Integer real = realFiles.get(descriptor);
    if (real == null) {
      real = world.open(entry.path, entry.flags & ~(Host.O_TRUNC | Host.O_EXCL));
      world.seek(real, entry.offset, 0);
      realFiles.put(descriptor, real);
    }
    return real;
  }

  /** Really opens a file, and returns the guest's descriptor for it or an error. */
  int openReal(String path, int flags) {
    int real = world.open(path, flags);
    if (real < 0) {
      return real;
    }
    int free = entries.contains(null) ? entries.indexOf(null) : entries.size();
    realFiles.put(free, real);
    return free;
  }

  /** Really closes a file. A standard stream stays open, for a run that goes another way. */
  int closeReal(int descriptor) {
    Integer real = realFiles.remove(descriptor);
    if (real != null) {
      return world.close(real);
    }
    return entry(descriptor) == null ? Errno.EBADF : 0;
  }

  void closeAllReal() {
    realFiles.values().forEach(world::close);
    realFiles.clear();
  }

  void opened(int descriptor, String path, int flags) {
    if (descriptor == entries.size()) {
      entries.add(null);
    }
    entries.set(descriptor, new DescriptorState(path, flags, 0));
  }

  void closed(int descriptor) {
    if (entry(descriptor) != null) {
      entries.set(descriptor, null);
    }
  }

  /** Notes the result of a call that moves a file's position by that much, or to there. */
  void moved(int descriptor, long result, boolean relative) {
    DescriptorState entry = entry(descriptor);
    if (entry != null && entry.path != null && result >= 0) {
      long offset = relative ? entry.offset + result : result;
      entries.set(descriptor, new DescriptorState(entry.path, entry.flags, offset));
    }
  }

  /** What puts the guest's descriptors back as they are now. */
  Runnable save() {
    List<@Nullable DescriptorState> saved = new ArrayList<>(entries);
    return () -> {
      entries.clear();
      entries.addAll(saved);
    };
  }

  private @Nullable DescriptorState entry(int descriptor) {
    return descriptor >= 0 && descriptor < entries.size() ? entries.get(descriptor) : null;
  }
}
