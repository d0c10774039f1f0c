package dev.dasm.debug;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.machine.inspection.AddressSpace;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The labels and data of an image that have an address in its machine, by name. */
final class SymbolAddresses {
  private final Image image;
  private final Map<String, Symbol> data = new LinkedHashMap<>();
  private final Map<String, Long> labels = new HashMap<>();
  private final Map<String, Long> labelsInAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  SymbolAddresses(ImageCore core, Image image) {
    this.image = image;
    AddressSpace space = core.inspector().addresses();
    for (Symbol symbol : image.symbols()) {
      if (symbol.kind() == Symbol.Kind.DATA && space != null && space.dataAddress() >= 0) {
        data.putIfAbsent(symbol.name(), symbol);
      } else if (symbol.kind() == Symbol.Kind.LABEL && space != null && space.codeAddress(0) >= 0) {
        long address = space.codeAddress(core.position(symbol.value()));
        labels.putIfAbsent(symbol.name(), address);
        labelsInAnyCase.putIfAbsent(symbol.name(), address);
      }
    }
  }

  Set<String> dataNames() {
    return Collections.unmodifiableSet(data.keySet());
  }

  @Nullable Symbol data(String name) {
    return data.get(name);
  }

  /** The address of a label, which may be written with its colon, or in another letter case. */
  @Nullable Long label(String word) {
    String name = word.endsWith(":") ? word.substring(0, word.length() - 1) : word;
    return labels.containsKey(name) ? labels.get(name) : labelsInAnyCase.get(name);
  }

  /** An image keeps no types, but a number is a whole word, and hardly ever looks like a string. */
  boolean isText(Symbol symbol, int wordWidth) {
    int zero = symbol.value();
    while (zero < image.data().length && image.data()[zero] != 0) {
      zero++;
    }
    boolean endsAtZero = zero == symbol.value() + symbol.size() - 1;
    return symbol.size() > 1 && (endsAtZero || symbol.size() != wordWidth);
  }
}
