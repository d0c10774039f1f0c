package dev.dasm.debug.analysis;

import dev.dasm.source.Span;
import org.jspecify.annotations.Nullable;

/** Memory that a pointer should keep within: a string, a variable or a block of the heap. */
final class Extent {
  /** What a value points into when it was made of pointers into different blocks. */
  static final Extent MIXED = new Extent("", 0, 0, null);

  final String name;
  final long start;
  final long size;

  /** Where it was allocated, if it is on the heap. */
  final @Nullable Span allocated;

  @Nullable Span freed;

  Extent(String name, long start, long size, @Nullable Span allocated) {
    this.name = name;
    this.start = start;
    this.size = size;
    this.allocated = allocated;
  }

  long end() {
    return start + size;
  }
}
