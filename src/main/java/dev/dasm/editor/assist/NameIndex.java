package dev.dasm.editor.assist;

import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Notes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The definitions and uses of a program's names, by the span where each is written. Text in a macro
 * is expanded many times, so one use may have several definitions, and be a definition too.
 */
public final class NameIndex implements Notes {
  private final Map<Span, DefinedName> definitions = new LinkedHashMap<>();
  private final Map<Span, Set<Span>> uses = new LinkedHashMap<>();
  private final Map<Span, Link> links = new HashMap<>();
  private final List<Hint> hints = new ArrayList<>();

  /** A definition. The name is its full one, which may be more than is written there. */
  public record DefinedName(Kind kind, String name, Span span) {}

  /** Text that leads somewhere without a name: an include, or a jump to a number. */
  public record Link(Span span, @Nullable Span target, String explanation) {}

  /** Text that an editor shows inside a line, such as the index of a DarkVM token. */
  public record Hint(Span before, String text, String explanation) {}

  static NameIndex union(List<NameIndex> all) {
    if (all.size() == 1) {
      return all.get(0);
    }
    NameIndex union = new NameIndex();
    for (NameIndex names : all) {
      union.definitions.putAll(names.definitions);
      union.links.putAll(names.links);
      names.uses.forEach((use, targets) -> targets.forEach(target -> union.used(use, target)));
    }
    return union;
  }

  @Override
  public void defined(Kind kind, String name, Span definition) {
    Span place = definition.written();
    definitions.putIfAbsent(place, new DefinedName(kind, name, place));
  }

  @Override
  public void used(Span use, Span definition) {
    uses.computeIfAbsent(use.written(), place -> new LinkedHashSet<>(2)).add(definition.written());
  }

  @Override
  public void included(Span use, SourceFile file) {
    Span line = use.file().span(use.start(), use.file().endOfLine(use.start()));
    links.put(line, new Link(line, file.top(), ""));
  }

  @Override
  public void jump(Span jump, @Nullable Span landing, String explanation) {
    links.put(jump, new Link(jump, landing, explanation));
  }

  @Override
  public void hint(Span before, String text, String explanation) {
    hints.add(new Hint(before, text, explanation));
  }

  public Collection<DefinedName> definitions() {
    return definitions.values();
  }

  public List<Hint> hints() {
    return hints;
  }

  boolean knows(Span place) {
    return definitions.containsKey(place) || uses.containsKey(place);
  }

  public boolean isDefinition(Span place) {
    return definitions.containsKey(place);
  }

  /** The shortest definition or use that a cursor touches. */
  public @Nullable Span at(SourceFile file, int offset) {
    return Stream.concat(definitions.keySet().stream(), uses.keySet().stream())
        .filter(place -> AnalysedFile.touches(place, file, offset))
        .min(Comparator.comparingInt(place -> place.end() - place.start()))
        .orElse(null);
  }

  public @Nullable Link linkAt(SourceFile file, int offset) {
    return links.values().stream()
        .filter(link -> AnalysedFile.touches(link.span, file, offset))
        .findFirst()
        .orElse(null);
  }

  /** What the name at a place means: itself if it is a definition. */
  public List<DefinedName> meanings(Span place) {
    DefinedName own = definitions.get(place);
    return own != null
        ? List.of(own)
        : uses.getOrDefault(place, Set.of()).stream()
            .map(definitions::get)
            .filter(Objects::nonNull)
            .toList();
  }

  /** Each set of places that must keep one name, for the program to keep its meaning. */
  public List<Set<Span>> families() {
    Map<Span, List<Span>> ties = new LinkedHashMap<>();
    definitions.keySet().forEach(place -> ties.put(place, new ArrayList<>()));
    uses.forEach(
        (use, targets) -> {
          for (Span target : targets) {
            ties.computeIfAbsent(use, place -> new ArrayList<>()).add(target);
            ties.computeIfAbsent(target, place -> new ArrayList<>()).add(use);
          }
        });
    List<Set<Span>> families = new ArrayList<>();
    Set<Span> seen = new HashSet<>();
    for (Span first : ties.keySet()) {
      Set<Span> family = new LinkedHashSet<>();
      for (Deque<Span> pending = new ArrayDeque<>(List.of(first)); !pending.isEmpty(); ) {
        Span place = pending.remove();
        if (seen.add(place)) {
          family.add(place);
          pending.addAll(ties.getOrDefault(place, List.of()));
        }
      }
      if (!family.isEmpty()) {
        families.add(family);
      }
    }
    return families;
  }

  /** The family of a place, file by file and from the top down. */
  public List<Span> family(Span place) {
    return families().stream()
        .filter(family -> family.contains(place))
        .flatMap(Set::stream)
        .sorted(Comparator.comparing((Span each) -> each.file().name()).thenComparing(Span::start))
        .toList();
  }
}
