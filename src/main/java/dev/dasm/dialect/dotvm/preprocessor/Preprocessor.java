package dev.dasm.dialect.dotvm.preprocessor;

import static dev.dasm.grammar.DotVmPreprocessorLexer.DEFINE;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ELIF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ELNIF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ELSE;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ENDIF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ENDMACRO;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ENDMACROGROUP;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ERROR;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFDEF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFIS;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFNDEF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFNIS;
import static dev.dasm.grammar.DotVmPreprocessorLexer.INCLUDE;
import static dev.dasm.grammar.DotVmPreprocessorLexer.INCLUDE_RECURSIVE;
import static dev.dasm.grammar.DotVmPreprocessorLexer.MACRO;
import static dev.dasm.grammar.DotVmPreprocessorLexer.MACROGROUP;

import dev.dasm.dialect.BuildContext;
import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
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

  /** The escapes of Dot-VM's strings. */
  public static final Escapes ESCAPES = new Escapes("abfnrtv\"?\\");

  /** So many lines out of macros raise the suspicion that they will never end. */
  private static final int SUSPICIOUS_LINES = 100_000;

  private final BuildContext context;
  private final Consumer<Fragment> out;
  private final Budget budget;
  private final Includes includes;
  private final Macros macros;
  private final Conditionals conditionals = new Conditionals();

  /** Made on first use: a program without macros does not load this grammar. */
  private @Nullable LineReader reader;

  private @Nullable OpenMacro openMacro;

  /** The files to {@link #rehearse} on, until that is done. */
  private List<SourceFile> unrehearsed = List.of();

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
    this.budget = new Budget(context.diagnostics(), context.loader().maxBytes());
    this.includes = new Includes(context);
    this.macros = new Macros(context, budget, this::reader);
  }

  /**
   * Expands a program, and reports its mistakes.
   *
   * @return every file that was read, the first of {@code files} first
   */
  public List<SourceFile> run(List<SourceFile> files) {
    unrehearsed = files;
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
    budget.work(text);
    macros.startLine();
    int start = firstNonBlank(text.text());
    if (start == text.text().length() || text.text().charAt(start) == ';') {
      return;
    }
    try {
      int keyword = text.text().charAt(start) == '#' ? reader().keyword(text) : Line.CODE;
      if (openMacro != null) {
        gather(openMacro, text, keyword);
      } else if (keyword != Line.CODE) {
        directive(new Directive(text, start, parameters, reader(), macros, budget), keyword);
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
    Range range = reader().read(text).rest();
    if (parameters != null && Expansion.mayChange(range)) {
      take(parameters.substitute(text, range, budget), null);
      return;
    }
    Use sole = range.sole();
    Macros.Invocation invocation = sole == null ? null : macros.invoke(text, sole);
    if (invocation != null) {
      budget.enter(invocation.origin().site());
      for (Text line : invocation.lines()) {
        take(line.from(invocation.origin()), invocation.parameters());
      }
      budget.leave();
      return;
    }
    Text expanded = macros.expand(text, range, true);
    int start = firstNonBlank(expanded.text());
    if (expanded.text().startsWith("#", start) && reader().keyword(expanded) != Line.CODE) {
      take(expanded, null);
    } else if (start < expanded.text().length()) {
      emit(expanded);
    }
  }

  private void emit(Text line) {
    budget.emit(line);
    out.accept(line);
    if (budget.nestedLines() == SUSPICIOUS_LINES && !unrehearsed.isEmpty()) {
      rehearse();
    }
  }

  /**
   * Expands the whole program once without keeping anything. One that is too large is then refused
   * in a fraction of the time, and before its instructions have filled the heap.
   */
  private void rehearse() {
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
      trial.expand(unrehearsed);
    } catch (Diagnostics.Abandoned e) {
      if (trial.budget.refusal != null) {
        throw context.diagnostics().abandon(trial.budget.refusal);
      }
    }
    unrehearsed = List.of();
  }

  private void gather(OpenMacro macro, Text text, int keyword) {
    macro.depth += keyword == MACRO ? 1 : keyword == ENDMACRO ? -1 : 0;
    if (macro.depth > 0) {
      macro.lines.add(text);
      return;
    }
    openMacro = null;
    if (macro.name != null) {
      macros.define(macro.name, macro.lines, macro.enclosing);
    }
  }

  private void directive(Directive directive, int keyword) {
    Span span = directive.span();
    switch (keyword) {
      case IFDEF, IFNDEF, IFIS, IFNIS, IF -> {
        conditionals.open(span);
        conditionals.decide(() -> directive.holds(keyword));
      }
      case ELIF, ELNIF, ELSE -> {
        conditionals.nextBranch(span, keyword == ELSE);
        conditionals.decide(() -> directive.holds(keyword));
      }
      case ENDIF -> conditionals.close(span);
      default -> {
        if (conditionals.isTaking()) {
          obey(directive, keyword, span);
        }
      }
    }
  }

  private void obey(Directive directive, int keyword, Span span) {
    switch (keyword) {
      case INCLUDE, INCLUDE_RECURSIVE -> {
        SourceFile file = includes.find(directive.path(), span);
        context.references().included(span, file);
        if (includes.markIncluded(file) || keyword == INCLUDE_RECURSIVE) {
          budget.enter(span);
          read(file, new Span.Origin("included here", span));
          budget.leave();
        }
      }
      case DEFINE -> {
        Text value = directive.rest();
        macros.define(directive.name(), value.text().isEmpty() ? List.of() : List.of(value), null);
      }
      case MACRO -> {
        openMacro = new OpenMacro(span, directive.parameters);
        openMacro.name = directive.name();
      }
      case ENDMACRO ->
          throw new Mistake(
              span,
              "no `#macro` is open here",
              "remove this line, or start the macro with `#macro NAME`");
      case MACROGROUP -> macros.openGroup(span);
      case ENDMACROGROUP -> macros.closeGroup(span);
      case ERROR ->
          throw context.diagnostics().abandon(Diagnostic.error(span, directive.message()));
      default -> misspelt(directive);
    }
  }

  /** Goes on as if the nearest directive stood there, so that its block and its name are known. */
  private void misspelt(Directive directive) {
    String word = directive.word();
    String nearest = DirectiveMistakes.nearest(word);
    Diagnostic error = DirectiveMistakes.unknown(word, directive.span()).suggesting(nearest);
    context.report(error);
    if (nearest != null) {
      take(directive.respelled(nearest), directive.parameters);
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
