package dev.dasm.editor.assist;

import dev.dasm.frontend.Fragment;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Explains the instruction, register, name or jump under the cursor. */
public final class Hovers {
  /** A longer expansion or comment loses its end. */
  private static final int MAX_LINES = 40;

  private final AnalysedFile view;
  private final List<Paragraph> paragraphs = new ArrayList<>();

  /** Either code, or prose in Markdown. Text from the program is only ever in code. */
  public record Paragraph(String text, boolean isCode) {}

  /** What to show, and the word that it is about. */
  public record Tooltip(@Nullable Span subject, List<Paragraph> paragraphs) {}

  private Hovers(AnalysedFile view) {
    this.view = view;
  }

  /** Null if there is nothing to explain. */
  public static @Nullable Tooltip at(AnalysedFile view, int offset) {
    return new Hovers(view).explain(offset);
  }

  private @Nullable Tooltip explain(int offset) {
    NameIndex names = view.names();
    Span subject = names.at(view.file(), offset);
    Lexeme word = view.wordAt(offset);
    if (word != null && word.role() == Lexeme.Role.BUILT_IN_MACRO) {
      subject = null;
    }
    if (subject != null) {
      explainName(subject, names);
    } else if (word != null) {
      subject = word.span();
      explainWord(word);
    }
    NameIndex.Link link = names.linkAt(view.file(), offset);
    if (link != null && !link.explanation().isEmpty()) {
      prose(link.explanation());
      Span target = link.target();
      if (target != null && !target.text().isEmpty()) {
        code(List.of(target.text().split("\n")));
      }
    }
    return paragraphs.isEmpty() ? null : new Tooltip(subject, paragraphs);
  }

  private void explainWord(Lexeme word) {
    InstructionSet set = view.dialect().instructions();
    Opcode opcode = word.role() == Lexeme.Role.MNEMONIC ? set.find(word.text()) : null;
    Term term = view.syntax().term(word.text());
    if (opcode != null) {
      code(set.usage(opcode));
      prose(opcode.help());
    } else if (term != null && term.role() == word.role()) {
      code(List.of(term.usage()));
      prose(term.help());
    }
  }

  private void explainName(Span place, NameIndex names) {
    for (NameIndex.DefinedName name : names.meanings(place).stream().limit(1).toList()) {
      Span definition = name.span();
      String where = definition.file().equals(view.file()) ? "" : " of another file";
      code(withComments(definition));
      prose(
          "A "
              + view.noun(name.kind())
              + ", defined "
              + (view.isFile(definition.file())
                  ? "on line " + definition.line() + where + "."
                  : "by an option."));
      if (name.kind() == CrossReferences.Kind.MACRO && !definition.equals(place)) {
        explainExpansion(place);
      }
    }
  }

  /** The line of a definition, under the comments right above it. */
  private List<String> withComments(Span definition) {
    SourceFile file = definition.file();
    Deque<String> lines = new ArrayDeque<>(List.of(file.lineText(definition.line()).strip()));
    for (int above = definition.line() - 1; above >= 1 && lines.size() < MAX_LINES; above--) {
      String text = file.lineText(above).strip();
      if (!text.startsWith(view.dialect().lineComment())) {
        break;
      }
      lines.push(text);
    }
    return List.copyOf(lines);
  }

  /** Shows what the line of a use comes to, the first time that it is expanded. */
  private void explainExpansion(Span use) {
    List<String> lines = new ArrayList<>();
    view.program()
        .expand(
            view.syntax(),
            new Consumer<>() {
              private boolean done;

              @Override
              public void accept(Fragment line) {
                if (!done && comesFrom(line, use)) {
                  lines.add(line.text().strip());
                  done = lines.size() > MAX_LINES;
                } else {
                  done |= !lines.isEmpty();
                }
              }
            });
    if (!lines.isEmpty()) {
      prose("This line expands to:");
      code(lines);
    }
  }

  private static boolean comesFrom(Fragment line, Span use) {
    return line.span(0, 1).chain().stream()
        .anyMatch(step -> step.file().equals(use.file()) && step.line() == use.line());
  }

  private void code(List<String> lines) {
    String text =
        String.join("\n", lines.subList(0, Math.min(lines.size(), MAX_LINES)))
            + (lines.size() > MAX_LINES ? "\n..." : "");
    paragraphs.add(new Paragraph(text, true));
  }

  private void prose(String markdown) {
    paragraphs.add(new Paragraph(markdown, false));
  }
}
