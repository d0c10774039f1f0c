package dev.dasm.ir;

import dev.dasm.source.Span;

/** A label or a name for data. Its span is that of the name. */
public sealed interface Definition extends Item {
  String name();

  /** Whether other units see the name. */
  boolean global();

  Section section();

  /** Names the next instruction. */
  record Label(String name, boolean global, Span span) implements Definition {
    @Override
    public Section section() {
      return Section.CODE;
    }
  }

  /** Adds bytes to the data, and names them. */
  record Data(String name, boolean global, byte[] bytes, Span span) implements Definition {
    @Override
    public Section section() {
      return Section.DATA;
    }
  }
}
