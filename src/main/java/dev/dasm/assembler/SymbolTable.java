package dev.dasm.assembler;

import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Operand.Name;
import dev.dasm.ir.Operand.Place;
import dev.dasm.ir.Section;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import dev.dasm.source.Typography;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a program. A name is looked up in its own unit first, and then among the globals.
 */
final class SymbolTable {
  /** An unknown name is one mistake, however often it is used. This many uses are shown. */
  private static final int MAX_USES_SHOWN = 4;

  private final Assembly.Naming naming;
  private final Supplier<Advisor> advisor;
  private final Diagnostics diagnostics;
  private final CrossReferences references;

  /** Each name's definitions in source order. Only a repeatable label has several. */
  private final List<Map<String, List<Entry>>> units = new ArrayList<>();

  private final Map<String, Entry> globals = new HashMap<>();

  private final Map<String, Diagnostic> unknown = new LinkedHashMap<>();

  private record Entry(Definition definition, Place place) {}

  SymbolTable(
      Assembly assembly,
      Supplier<Advisor> advisor,
      Diagnostics diagnostics,
      CrossReferences references) {
    this.naming = assembly.naming();
    this.advisor = advisor;
    this.diagnostics = diagnostics;
    this.references = references;
  }

  void define(int unit, Definition definition, Place place) {
    String key = key(definition.name(), definition.section());
    Entry entry = new Entry(definition, place);
    List<Entry> own = namesOf(unit).get(key);
    Entry global = definition.global() ? globals.putIfAbsent(key, entry) : null;
    if (global != null) {
      diagnostics.report(repeated(entry, global, false));
    } else if (own != null) {
      boolean tolerated =
          naming.repeatableLabels()
              && definition.section() == Section.CODE
              && own.get(0).definition().section() == Section.CODE;
      diagnostics.report(repeated(entry, own.get(0), tolerated));
    }
    if (own == null) {
      own = new ArrayList<>(1);
      namesOf(unit).put(key, own);
    }
    own.add(entry);
    references.defined(
        place.section() == Section.CODE ? CrossReferences.Kind.LABEL : CrossReferences.Kind.DATA,
        definition.name(),
        definition.span());
  }

  /** What a name means in the instruction at {@code index}. An unknown one is noted. */
  Operand resolve(int unit, int index, Name name) {
    String key = key(name.name(), name.section());
    List<Entry> own = namesOf(unit).get(key);
    Entry entry = own == null ? globals.get(key) : nearestAbove(own, index);
    if (entry == null) {
      if (name.fallback() != null) {
        return name.fallback();
      }
      noteUnknown(unit, key, name);
      return new Operand.Int(0, name.span());
    }
    references.used(name.span(), entry.definition().span());
    Section found = entry.place().section();
    if (!name.refersTo(found)) {
      String message =
          "`%s` is a %s, not a %s"
              .formatted(name.name(), naming.noun(found), naming.noun(name.section()));
      diagnostics.report(
          Diagnostic.error(name.span(), message)
              .withHelp("a jump or a call goes to a " + naming.labelNoun())
              .withNote(entry.definition().span(), "it is defined here"));
    }
    return entry.place();
  }

  /** Reports the names that could not be resolved. */
  void reportUnknown() {
    for (Diagnostic error : unknown.values()) {
      diagnostics.report(error);
    }
  }

  private void noteUnknown(int unit, String key, Name name) {
    Diagnostic first = unknown.get(key);
    if (first == null
        && unknown.size() < BuildLimits.MAX_ERRORS
        && !diagnostics.isExcused(name.span().text())) {
      unknown.put(key, unknown(unit, name));
    } else if (first != null
        && first.notes().size() < MAX_USES_SHOWN - 1
        && !first.span().isSameText(name.span())) {
      unknown.put(key, first.withNote(name.span(), "it is used here too"));
    }
  }

  /** The last definition at or above an instruction, or else the first. */
  private static Entry nearestAbove(List<Entry> entries, int index) {
    int low = 0;
    int high = entries.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (entries.get(middle).place().offset() <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return entries.get(low);
  }

  private Diagnostic repeated(Entry second, Entry first, boolean tolerated) {
    Definition definition = second.definition();
    Span original = first.definition().span();
    if (!tolerated && original.isSameText(definition.span())) {
      return Diagnostic.error(
              definition.span(),
              "the "
                  + naming.noun(definition.section())
                  + " `"
                  + definition.name()
                  + "` is defined each time this line is read")
          .withHelp(advisor.get().howToVary(definition))
          .withNote(original, "it is first defined here");
    }
    String message =
        "the "
            + naming.noun(definition.section())
            + " `"
            + definition.name()
            + "` is defined twice";
    Diagnostic diagnostic =
        tolerated
            ? Diagnostic.warning(definition.span(), message)
                .withHelp("a use means the nearest definition above it; rename one to be sure")
            : Diagnostic.error(definition.span(), message).withHelp("rename one of the two");
    return diagnostic.withNote(original, "it is first defined here");
  }

  private Diagnostic unknown(int unit, Name name) {
    int typographic = Typography.find(name.name());
    if (typographic >= 0) {
      Diagnostic error = Typography.error(name.name().charAt(typographic), name.span());
      return Diagnostic.error(name.span(), error.message()).withHelp(error.help());
    }
    Diagnostic error =
        Diagnostic.error(
            name.span(), "unknown " + naming.noun(name.section()) + " `" + name.name() + "`");
    for (Map<String, List<Entry>> other : units) {
      List<Entry> hidden = other.get(key(name.name(), name.section()));
      if (hidden != null) {
        return error
            .withHelp("make that one global, or define one in this file")
            .withNote(hidden.get(0).definition().span(), "this one is private to its file");
      }
    }
    List<String> visible =
        Stream.concat(
                namesOf(unit).values().stream().map(each -> each.get(0)), globals.values().stream())
            .map(Entry::definition)
            .filter(definition -> name.refersTo(definition.section()))
            .map(Definition::name)
            .limit(Spelling.MAX_CANDIDATES)
            .toList();
    String nearest = Spelling.nearest(name.name(), visible);
    Diagnostic advised = advisor.get().unknown(name);
    if (nearest != null && nearest.equalsIgnoreCase(name.name())) {
      return error
          .suggesting(nearest)
          .withHelp("did you mean `" + nearest + "`? Letter case matters in a name");
    }
    return advised != null
        ? advised
        : error.withHelp(advisor.get().howToDefine(name)).suggesting(nearest);
  }

  private String key(String name, @Nullable Section section) {
    String folded = naming.ignoresCase() ? name.toLowerCase(Locale.ROOT) : name;
    // No name holds a space.
    return section == Section.DATA && !naming.sharedNames() ? " " + folded : folded;
  }

  private Map<String, List<Entry>> namesOf(int unit) {
    while (units.size() <= unit) {
      units.add(new LinkedHashMap<>());
    }
    return units.get(unit);
  }
}
