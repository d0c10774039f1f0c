package dev.dasm.editor;

import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Block;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Lays text out in its dialect's style. It changes spaces, commas that mean nothing and the letter
 * case of keywords. Every line keeps its number and its own line end.
 */
public final class Formatter {
  private static final int INDENT = 4;

  /** A longer line does not push its neighbours' comments to the right. */
  private static final int MAX_ALIGNED_WIDTH = 40;

  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

  private final Syntax syntax;
  private final SourceFile file;
  private final List<List<Lexeme>> lines;

  private record Level(Block block, int indent) {}

  private Formatter(Syntax syntax, SourceFile file) {
    this.syntax = syntax;
    this.file = file;
    this.lines = syntax.lines(file);
  }

  /** Formats text that has no syntax errors. It may have a byte-order mark and any line ends. */
  public static String format(Syntax syntax, String text) {
    String tidy = new Formatter(syntax, new SourceFile("", text)).write();
    Matcher ends = LINE_END.matcher(text);
    StringBuilder out = new StringBuilder(text.startsWith("\uFEFF") ? "\uFEFF" : "");
    String end = "\n";
    for (String line : tidy.isEmpty() ? new String[0] : tidy.split("\n", -1)) {
      end = ends.find() ? ends.group() : end;
      // An emptied line must not let a CR before it and its own LF run together.
      boolean joins =
          line.isEmpty() && end.equals("\n") && out.indexOf("\r", out.length() - 1) >= 0;
      out.append(line).append(joins ? "\r" : end);
    }
    return out.toString();
  }

  private String write() {
    String[] code = indented();
    StringBuilder out = new StringBuilder(file.text().substring(0, file.programStart()));
    int lineNumber = 1;
    int column = 0;
    for (int i = 0; i < lines.size(); i++) {
      List<Lexeme> line = lines.get(i);
      out.append("\n".repeat(line.get(0).span().line() - lineNumber)).append(code[i]);
      lineNumber = file.lineOf(last(i).end());
      if (hasTrailingComment(i)) {
        column = continuesComments(i) ? column : commentColumn(code, i);
        out.append(" ".repeat(Math.max(0, column - width(code[i])) + 1));
      }
      if (last(i).role() == Lexeme.Role.COMMENT) {
        out.append(last(i).text().stripTrailing());
      }
    }
    return out.toString();
  }

  /** Each line up to its comment. */
  private String[] indented() {
    Deque<Block> blocks =
        syntax.blocks(lines).stream()
            .sorted(Comparator.comparingInt(block -> block.opener().start()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    Deque<Level> open = new ArrayDeque<>();
    String[] written = new String[lines.size()];
    for (int i = 0; i < lines.size(); i++) {
      List<Lexeme> code = Syntax.code(lines.get(i));
      Lexeme first = lines.get(i).get(0);
      Level level = open.peek();
      int indent;
      if (level != null) {
        indent = level.indent + (level.block.closer().equals(first) ? 0 : INDENT);
      } else if (code.isEmpty()) {
        indent = first.span().column() > 1 && syntax.isIndented(lines.get(i)) ? INDENT : 0;
      } else {
        indent = syntax.isIndented(code) ? INDENT : 0;
      }
      written[i] = " ".repeat(indent) + (code.isEmpty() ? "" : syntax.write(code));
      int end = last(i).end();
      while (!open.isEmpty() && open.element().block.closer().start() < end) {
        open.pop();
      }
      while (!blocks.isEmpty() && blocks.element().opener().start() < end) {
        Block block = blocks.pop();
        if (block.closer().start() >= end) {
          open.push(new Level(block, indent));
        }
      }
    }
    return written;
  }

  /** The comments of consecutive lines start in one column. */
  private int commentColumn(String[] code, int first) {
    int column = 0;
    for (int i = first; i == first || (i < code.length && continuesComments(i)); i++) {
      int width = width(code[i]);
      column = width > MAX_ALIGNED_WIDTH ? column : Math.max(column, width);
    }
    return column;
  }

  private boolean continuesComments(int index) {
    return index > 0
        && hasTrailingComment(index)
        && hasTrailingComment(index - 1)
        && last(index).span().line() == last(index - 1).span().line() + 1;
  }

  private boolean hasTrailingComment(int index) {
    return lines.get(index).size() > 1 && last(index).role() == Lexeme.Role.COMMENT;
  }

  private Lexeme last(int index) {
    return lines.get(index).get(lines.get(index).size() - 1);
  }

  private static int width(String code) {
    return code.codePointCount(code.lastIndexOf('\n') + 1, code.length());
  }
}
