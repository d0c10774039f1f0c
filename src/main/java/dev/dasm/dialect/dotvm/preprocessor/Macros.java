package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
import dev.dasm.frontend.BuildContext;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The macros in force, built-in ones and groups included, and their expansion within a line. */
final class Macros {
  private static final int DEFAULT_MAX_ARGUMENTS = 16;

  /** A use that takes more expansions than this is worked out only once in a line. */
  private static final int COSTLY_EXPANSIONS = 1000;

  private final BuildContext context;
  private final ExpansionLimits limits;
  private final Supplier<LineReader> reader;
  private final int maxArguments;
  private final Map<String, Macro> defined = new LinkedHashMap<>();
  private final Set<String> redefined = new HashSet<>();
  private final Deque<Group> groups = new ArrayDeque<>();
  private final Map<String, Text> costly = new HashMap<>();
  private int definitionCount;
  private int groupCount;
  private long expansionCount;

  /** The file whose lines are being read. */
  SourceFile file = Span.NONE.file();

  /** The names that faulty directives meant to define. */
  final Set<String> failed = new HashSet<>();

  private record Group(int index, Span span) {}

  /** A use of a macro, with the lines that it produces. */
  record Invocation(Expansion parameters, Span.Origin origin, List<Text> lines) {}

  Macros(BuildContext context, ExpansionLimits limits, Supplier<LineReader> reader) {
    this.context = context;
    this.limits = limits;
    this.reader = reader;
    String max = context.options().get(Preprocessor.MAX_MACRO_ARGS);
    this.maxArguments = max == null ? DEFAULT_MAX_ARGUMENTS : Integer.parseInt(max);
  }

  void define(Text name, List<Text> lines, @Nullable Expansion enclosing) {
    Range range = reader.get().whole(name);
    Use word = range.sole();
    if (word == null || word.isExplicit() || range.end() - range.start() != name.text().length()) {
      throw new Mistake(
          name.span(),
          "`" + name.text() + "` cannot name a macro",
          "a name is made of letters, digits and `_`, `-`, `.` and `@`");
    }
    Macro macro = new Macro(name.text(), name.span(), ++definitionCount, lines, enclosing);
    context.references().defined(CrossReferences.Kind.MACRO, macro.name(), macro.span());
    Macro earlier = defined.put(macro.name(), macro);
    if (earlier != null) {
      redefined.add(macro.name());
      context.report(
          Diagnostic.warning(macro.span(), "the macro `" + macro.name() + "` is redefined")
              .withHelp("rename one of the two, or guard this one with `#ifndef`")
              .withNote(earlier.span(), "this definition is replaced"));
    }
  }

  Set<String> names() {
    return Collections.unmodifiableSet(defined.keySet());
  }

  Map<String, String> aliases() {
    Map<String, String> aliases = new HashMap<>();
    for (Macro macro : defined.values()) {
      if (macro.lines().size() == 1 && !redefined.contains(macro.name())) {
        // The text of a macro that is never used need not parse, so the comment is cut off by hand.
        String text = macro.lines().get(0).text();
        int comment = text.indexOf(';');
        aliases.put(macro.name(), (comment < 0 ? text : text.substring(0, comment)).strip());
      }
    }
    return aliases;
  }

  /** Whether a line is sure to have nothing to expand. All built-in names have an underscore. */
  boolean cannotOccurIn(String line) {
    return defined.isEmpty() && line.indexOf('#') < 0 && line.indexOf('_') < 0;
  }

  boolean isDefined(Text name) {
    Macro macro = defined.get(name.text());
    if (macro != null) {
      context.references().used(name.span(), macro.span());
    }
    return macro != null || builtIn(name.text()) != null;
  }

  /** The value of the single-line macro with a name, or else the name. */
  String valueOf(Text name) {
    Macro macro = isDefined(name) ? defined.get(name.text()) : null;
    if (macro == null) {
      return Objects.requireNonNullElse(builtIn(name.text()), name.text());
    }
    return switch (macro.lines().size()) {
      case 0 -> "";
      case 1 -> {
        Text value = macro.lines().get(0);
        Range range = reader.get().whole(value);
        yield value.text().substring(range.start(), range.end());
      }
      default -> name.text();
    };
  }

  void openGroup(Span span) {
    groups.push(new Group(++groupCount, span));
  }

  void closeGroup(Span span) {
    if (groups.poll() == null) {
      throw new Mistake(
          span,
          "no `#macrogroup` is open here",
          "remove this line, or start the group with `#macrogroup`");
    }
  }

  List<Span> unclosedGroups() {
    List<Span> spans = new ArrayList<>();
    for (Group group : groups) {
      spans.add(group.span());
    }
    return spans;
  }

  /** The expansion that a word or a {@code #( )} calls for, or null if it names no macro. */
  @Nullable Invocation invoke(Text line, Use use) {
    Range nameRange = use.name();
    String name =
        use.word().isEmpty() && nameRange != null ? computedName(line, nameRange) : use.word();
    Macro macro = defined.get(name);
    if (macro == null) {
      return null;
    }
    Span site = line.span(use.start(), use.end());
    if (use.arguments().size() > maxArguments) {
      throw new Mistake(
          site,
          "`%s` is given %d arguments, more than the limit of %d"
              .formatted(name, use.arguments().size(), maxArguments),
          "`--max-macro-args N` raises the limit");
    }
    List<Text> arguments = new ArrayList<>();
    for (Range argument : use.arguments()) {
      arguments.add(line.slice(argument.start(), argument.end()));
    }
    context
        .references()
        .used(
            nameRange == null ? site : line.span(nameRange.start(), nameRange.end()), macro.span());
    Expansion own = new Expansion(macro, arguments, ++expansionCount);
    return new Invocation(
        Objects.requireNonNullElse(macro.enclosing(), own),
        new Span.Origin("in this expansion of `" + name + "`", site),
        macro.lines());
  }

  /** This counts as nesting too, or each of 256 macros could add 256 levels to Java's stack. */
  private String computedName(Text line, Range name) {
    limits.enter(line.span(name.start(), name.end()));
    try {
      return expand(line, name, false).text();
    } finally {
      limits.leave();
    }
  }

  /** A range of a line with each {@code #( )} expanded, and each bare word too if asked. */
  Text expand(Text line, Range range, boolean bareWords) {
    Text.Builder out = new Text.Builder();
    int copied = range.start();
    for (Use use : range.uses()) {
      Text value = bareWords || use.isExplicit() ? rememberedValue(line, use) : null;
      if (value != null) {
        out.append(line, copied, use.start()).append(value);
        limits.checkLength(out.length(), line);
        copied = use.end();
      }
    }
    return out.append(line, copied, range.end()).build(line);
  }

  /** Forgets what uses expanded to, since the next line may see other definitions. */
  void startLine() {
    if (!costly.isEmpty()) {
      costly.clear();
    }
  }

  /** Macros that double each other thus reach the limit on length in a few steps, not millions. */
  private @Nullable Text rememberedValue(Text line, Use use) {
    Text value =
        costly.isEmpty() ? null : costly.get(line.text().substring(use.start(), use.end()));
    if (value != null) {
      limits.work(value);
      expansionCount += COSTLY_EXPANSIONS;
      return value;
    }
    long before = expansionCount;
    value = valueInLine(line, use);
    if (value != null
        && expansionCount - before > COSTLY_EXPANSIONS
        && !value.text().contains(Expansion.ID_MARK)) {
      costly.put(line.text().substring(use.start(), use.end()), value);
    }
    return value;
  }

  private @Nullable Text valueInLine(Text line, Use use) {
    Invocation invocation = invoke(line, use);
    if (invocation == null) {
      String value = builtIn(use.word());
      if (value == null && use.name() != null) {
        throw unknown(line.slice(use.name().start(), use.name().end()));
      }
      return value == null ? null : Text.made(value, line.span(use.start(), use.end()));
    }
    Span site = invocation.origin().site();
    if (invocation.lines().size() > 1) {
      throw new Mistake(
          site,
          "a macro of several lines must stand alone on its line",
          "its arguments go inside the brackets, as in `#(NAME a, b)`");
    }
    if (invocation.lines().isEmpty()) {
      limits.work(line);
      return Text.made("", site);
    }
    limits.enter(site);
    try {
      Text body = invocation.lines().get(0).from(invocation.origin());
      limits.work(body);
      Text own = invocation.parameters().substitute(body, reader.get().whole(body), limits);
      return expand(own, reader.get().whole(own), true);
    } finally {
      limits.leave();
    }
  }

  private Mistake unknown(Text name) {
    if (Expansion.isParameter(name.text())) {
      return new Mistake(
          name.span(),
          "`" + name.text() + "` has a value only inside a macro",
          "move this line into a `#macro`");
    }
    return new Mistake(
        Diagnostic.error(name.span(), "unknown macro `" + name.text() + "`")
            .withHelp("a macro must be defined above its first use")
            .suggesting(Spelling.nearest(name.text(), names())));
  }

  private @Nullable String builtIn(String name) {
    int group = groups.isEmpty() ? 0 : groups.element().index();
    return switch (name) {
      case "GROUP_INDEX", "__GROUP_INDEX__" -> Integer.toString(group);
      case "GROUP_ID", "__GROUP_ID__" -> "@g" + group + "@";
      case "MAX_MACRO_ARGS" -> Integer.toString(maxArguments);
      case "__FILE__" -> {
        String path = file.name().replace(File.separatorChar, '/');
        yield Preprocessor.ESCAPES.quote(path.substring(path.lastIndexOf('/') + 1), '"');
      }
      default -> null;
    };
  }
}
