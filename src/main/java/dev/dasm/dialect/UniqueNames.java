package dev.dasm.dialect;

import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives each label and datum of an image a distinct name. Linked files may define one name twice:
 * the first {@code loop} stays, and the second becomes {@code loop_2}.
 */
final class UniqueNames {
  private final Map<Integer, List<String>> labels = new HashMap<>();
  private final Map<Integer, String> data = new HashMap<>();

  /** The names in the image, which a name made up here must avoid. */
  private final Set<String> written = new HashSet<>();

  private final Set<String> given = new HashSet<>();
  private final Map<String, Integer> lastNumbers = new HashMap<>();

  /**
   * Names the symbols of an image.
   *
   * @param entry the label at which a program starts, or null if the language has none
   * @param keeps whether a symbol's name means the same in a program of one file
   */
  UniqueNames(Image image, @Nullable String entry, Predicate<Symbol> keeps) {
    for (Symbol symbol : image.symbols()) {
      written.add(symbol.name());
    }
    for (Symbol symbol : image.symbols()) {
      if (symbol.kind() == Symbol.Kind.VARIABLE) {
        continue;
      }
      boolean isLabel = symbol.kind() == Symbol.Kind.LABEL;
      boolean falseEntry =
          symbol.name().equals(entry) && !(isLabel && symbol.value() == image.entry());
      String name = symbol.name();
      if (falseEntry || !keeps.test(symbol) || !given.add(name)) {
        name = numbered(name.matches("[A-Za-z_][\\w.]*") ? name : isLabel ? "label" : "data");
      }
      if (isLabel) {
        labelsAt(symbol.value()).add(name);
      } else {
        data.put(symbol.value(), name);
      }
    }
    if (entry != null && image.entry() != 0 && given.add(entry)) {
      labelsAt(image.entry()).add(entry);
    }
  }

  /** The labels of an instruction, in the order of their definitions. */
  List<String> labels(int index) {
    return labels.getOrDefault(index, List.of());
  }

  /** The label by which to refer to an instruction: the nearest, or else a new one. */
  String label(int index) {
    List<String> names = labelsAt(index);
    if (names.isEmpty()) {
      names.add(numbered("label"));
    }
    return names.get(names.size() - 1);
  }

  String datum(int offset) {
    return data.computeIfAbsent(offset, unnamed -> numbered("data"));
  }

  private List<String> labelsAt(int index) {
    return labels.computeIfAbsent(index, unnamed -> new ArrayList<>(1));
  }

  private String numbered(String stem) {
    String name;
    do {
      name = stem + "_" + lastNumbers.merge(stem, 2, (last, first) -> last + 1);
    } while (written.contains(name) || !given.add(name));
    return name;
  }
}
