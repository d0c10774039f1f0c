package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Directive.WithoutOperands;
import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Escapes;
import dev.dasm.frontend.Fragment;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.source.Typography;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Dot-VM's preprocessor. It takes one line at a time, and a line that a macro produces is taken
 * like any other. So a macro may hold any directive, and may open what another closes.
 */
public final class Preprocessor {
  /** The option that sets how many arguments a macro may be given. */
  public static final String MAX_MACRO_ARGS = "max-macro-args";

  /** What starts a comment. */
  public static final String COMMENT = ";";

  /** The escapes of Dot-VM's strings. */
  public static final Escapes ESCAPES = new Escapes("abfnrtv\"?\\");

  /** After this many lines from macros, a dry run checks that the rest is within the limits. */
  private static final int LINES_BEFORE_DRY_RUN = 100_000;

  private final BuildContext context;
  private final Consumer<Fragment> out;
  private final ExpansionLimits limits;
  private final Includes includes;
  private final Macros macros;
  private final Conditionals conditionals = new Conditionals();

  /** Made on first use: a program without macros does not load this grammar. */
  private @Nullable LineReader reader;

  private @Nullable OpenMacro openMacro;

  /** The files to {@link #dryRun} on, until that is done. */
  private List<SourceFile> awaitingDryRun = List.of();

  /** A {@code #macro} whose lines are being gathered. */
  private static final class OpenMacro {
    private final Span span;
    private final @Nullable Expansion enclosing;
    private final List<Text> lines = new ArrayList<>();
    private @Nullable Text name;
    private int depth = 1;

    OpenMacro(Span span, @Nullable Expansion enclosing) {
      this.span = span;
      this.enclosing = enclosing;
    }
  }

  /** A preprocessor that gives each line of the expanded program to {@code out}. */
  public Preprocessor(BuildContext context, Consumer<Fragment> out) {
    this.context = context;
    this.out = out;
    this.limits = new ExpansionLimits(context.diagnostics(), context.loader().maxBytes());
    this.includes = new Includes(context);
    this.macros = new Macros(context, limits, this::reader);
  }

  /**
   * Expands a program, and reports its mistakes.
   *
   * @return every file that was read, the first of {@code files} first
   */
  public List<SourceFile> run(List<SourceFile> files) {
    awaitingDryRun = files;
    return expand(files);
  }

  private List<SourceFile> expand(List<SourceFile> files) {
    StringBuilder defines = new StringBuilder();
    for (Map.Entry<String, String> define : context.defines().entrySet()) {
      defines.append("#define " + define.getKey() + " " + define.getValue() + "\n");
    }
    SourceFile commandLine = new SourceFile("<command line>", defines.toString());
    read(commandLine, null);
    for (SourceFile named : files) {
      SourceFile file = includes.named(named);
      if (includes.markIncluded(file)) {
        read(file, null);
      }
    }
    reportUnclosed();
    List<SourceFile> read = includes.files();
    if (!defines.isEmpty()) {
      read.add(commandLine);
    }
    return read;
  }

  /** The macros that are defined at the current line. */
  public Set<String> macroNames() {
    return macros.names();
  }

  /** The text of each macro of one line that has been defined only once. */
  public Map<String, String> aliases() {
    return macros.aliases();
  }

  /** Whether a faulty directive meant to define a name, whose uses are then no further errors. */
  public boolean failedToDefine(String name) {
    return macros.failed.contains(name);
  }

  /** Whether a word is one of those that only a macro's body gives a value. */
  public static boolean isParameter(String word) {
    return Expansion.isParameter(word);
  }

  private void read(SourceFile file, Span.@Nullable Origin origin) {
    SourceFile outer = macros.file;
    macros.file = file;
    Fragment.forEachLine(
        file,
        line -> {
          int end = line.offset() + line.text().length();
          take(Text.written(line.text(), new Span(file, line.offset(), end, origin)), null);
        });
    macros.file = outer;
  }

  /** Takes one line of a file, or of the body of a macro with its {@code parameters}. */
  private void take(Text text, @Nullable Expansion parameters) {
    limits.work(text);
    macros.startLine();
    int start = firstNonBlank(text.text());
    if (start == text.text().length() || text.text().startsWith(COMMENT, start)) {
      return;
    }
    try {
      Directive directive = text.text().charAt(start) == '#' ? reader().directive(text) : null;
      if (openMacro != null) {
        gather(openMacro, text, directive);
      } else if (directive != null) {
        directive(directive, new DirectiveLine(text, start, parameters, reader(), macros, limits));
      } else if (conditionals.isTaking()) {
        code(text, parameters);
      }
    } catch (Mistake mistake) {
      DirectiveMistakes.report(text, mistake, macros, context.diagnostics());
    }
  }

  private void code(Text text, @Nullable Expansion parameters) {
    if (macros.cannotOccurIn(text.text())) {
      emit(text);
      return;
    }
    Range range = reader().whole(text);
    if (parameters != null && Expansion.mayChange(range)) {
      take(parameters.substitute(text, range, limits), null);
      return;
    }
    Use sole = range.sole();
    Macros.Invocation invocation = sole == null ? null : macros.invoke(text, sole);
    if (invocation != null) {
      limits.enter(invocation.origin().site());
      for (Text line : invocation.lines()) {
        take(line.from(invocation.origin()), invocation.parameters());
      }
      limits.leave();
      return;
    }
    Text expanded = macros.expand(text, range, true);
    int start = firstNonBlank(expanded.text());
    if (expanded.text().startsWith("#", start) && reader().directive(expanded) != null) {
      take(expanded, null);
    } else if (start < expanded.text().length()) {
      emit(expanded);
    }
  }

  private void emit(Text line) {
    limits.emit(line);
    out.accept(line);
    if (limits.nestedLines() == LINES_BEFORE_DRY_RUN && !awaitingDryRun.isEmpty()) {
      dryRun();
    }
  }

  /**
   * Expands the whole program once without keeping anything. One that is too large is then refused
   * in a fraction of the time, and before its instructions have filled the heap.
   */
  private void dryRun() {
    BuildContext aside =
        new BuildContext(
            context.options(),
            context.defines(),
            context.includeFolders(),
            context.loader(),
            new Diagnostics(),
            CrossReferences.IGNORED);
    Preprocessor trial = new Preprocessor(aside, line -> {});
    try {
      trial.expand(awaitingDryRun);
    } catch (Diagnostics.Abandoned e) {
      if (trial.limits.refusal != null) {
        throw context.diagnostics().abandon(trial.limits.refusal);
      }
    }
    awaitingDryRun = List.of();
  }

  private void gather(OpenMacro macro, Text text, @Nullable Directive directive) {
    if (directive instanceof Directive.StartMacro) {
      macro.depth++;
    } else if (directive == WithoutOperands.END_MACRO) {
      macro.depth--;
    }
    if (macro.depth > 0) {
      macro.lines.add(text);
      return;
    }
    openMacro = null;
    if (macro.name != null) {
      macros.define(macro.name, macro.lines, macro.enclosing);
    }
  }

  /** Conditionals are followed even in a false branch, to find where it ends. */
  private void directive(Directive directive, DirectiveLine line) {
    if (directive instanceof Directive.If opener) {
      conditionals.open(line.span());
      conditionals.decide(() -> line.holds(opener.condition()));
    } else if (directive instanceof Directive.ElseIf branch) {
      conditionals.nextBranch(line.span(), false);
      conditionals.decide(() -> line.holds(branch.condition()));
    } else if (directive instanceof Directive.Else branch) {
      conditionals.nextBranch(line.span(), true);
      conditionals.decide(() -> line.holds(branch.condition()));
    } else if (directive == WithoutOperands.END_IF) {
      conditionals.close(line.span());
    } else if (conditionals.isTaking()) {
      obey(directive, line);
    }
  }

  private void obey(Directive directive, DirectiveLine line) {
    Span span = line.span();
    if (directive instanceof Directive.Include include) {
      include(includes.find(line.path(include.path()), span), span, include.everyTime());
    } else if (directive instanceof Directive.Define define) {
      Text value = line.operand(define.value());
      macros.define(
          line.name(define.name()), value.text().isEmpty() ? List.of() : List.of(value), null);
    } else if (directive instanceof Directive.StartMacro macro) {
      // The body is gathered even if the name is faulty, so that its lines add no errors.
      openMacro = new OpenMacro(span, line.parameters);
      if (macro.name() == null) {
        throw line.syntaxError();
      }
      openMacro.name = line.name(macro.name());
    } else if (directive instanceof Directive.Fail fail) {
      throw context.diagnostics().abandon(Diagnostic.error(span, line.message(fail.message())));
    } else if (directive == WithoutOperands.START_GROUP) {
      macros.openGroup(span);
    } else if (directive == WithoutOperands.END_GROUP) {
      macros.closeGroup(span);
    } else if (directive == WithoutOperands.END_MACRO) {
      throw new Mistake(
          span,
          "no `#macro` is open here",
          "remove this line, or start the macro with `#macro NAME`");
    } else if (directive == WithoutOperands.UNKNOWN) {
      misspelt(line);
    } else {
      throw line.syntaxError();
    }
  }

  private void include(SourceFile file, Span span, boolean everyTime) {
    context.references().included(span, file);
    if (includes.markIncluded(file) || everyTime) {
      limits.enter(span);
      read(file, new Span.Origin("included here", span));
      limits.leave();
    }
  }

  /** Goes on as if the nearest directive stood there, so that its block and its name are known. */
  private void misspelt(DirectiveLine line) {
    String nearest = DirectiveMistakes.nearest(line.word());
    context.report(DirectiveMistakes.unknown(line.word(), line.span()).suggesting(nearest));
    if (nearest != null) {
      take(line.respelled(nearest), line.parameters);
    }
  }

  private void reportUnclosed() {
    if (openMacro != null) {
      // It has swallowed the rest of the program, so nothing else is worth saying.
      throw context.diagnostics().abandon(unclosed(openMacro.span, "macro", "#endmacro"));
    }
    for (Span group : macros.unclosedGroups()) {
      context.report(unclosed(group, "group", "#endmacrogroup"));
    }
    for (Span conditional : conditionals.unclosed()) {
      context.report(unclosed(conditional, "conditional", "#endif"));
    }
  }

  private static Diagnostic unclosed(Span span, String what, String closer) {
    return Diagnostic.error(span, "this " + what + " is never closed")
        .withHelp("end it with `" + closer + "`");
  }

  private LineReader reader() {
    if (reader == null) {
      reader = new LineReader();
    }
    return reader;
  }

  static int firstNonBlank(String line) {
    int at = 0;
    while (at < line.length() && Typography.isBlank(line.charAt(at))) {
      at++;
    }
    return at;
  }
}
