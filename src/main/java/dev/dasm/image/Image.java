package dev.dasm.image;

import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.List;
import java.util.SortedMap;

/**
 * An assembled program. Nothing changes one, so any number of machines may share it.
 *
 * @param options the build options that shape the program
 * @param entry the index of the first instruction to run
 * @param files the source, the first file first
 * @param spans where each instruction is written
 */
public record Image(
    String dialect,
    SortedMap<String, String> options,
    int entry,
    byte[] code,
    byte[] data,
    List<Symbol> symbols,
    List<SourceFile> files,
    List<Span> spans) {

  public int instructionCount() {
    return spans.size();
  }

  /** The labels of a name, or if there are none, those that differ only in marks or letter case. */
  public List<Symbol> labels(String name) {
    List<Symbol> alike =
        symbols.stream()
            .filter(
                each ->
                    each.kind() == Symbol.Kind.LABEL && Symbol.isLabelSpelling(name, each.name()))
            .toList();
    List<Symbol> exact = alike.stream().filter(each -> each.name().equals(name)).toList();
    return exact.isEmpty() ? alike : exact;
  }

  /** Where an instruction is written. Past the last one, that is the end of the first file. */
  public Span span(int index) {
    return index >= 0 && index < spans.size() ? spans.get(index) : files.get(0).end();
  }
}
