package dev.dasm.replay;

import dev.dasm.page.LexemeStyle;
import dev.dasm.source.Excerpts;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Syntax;
import dev.dasm.toolchain.Executable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The source of a program as the page shows it: lines, cut into pieces that each have a role. */
final class SourceListing {
  /** Of a longer program, only the lines that ran are shown, and their neighbours. */
  private static final int MAX_WHOLE_LENGTH = 200_000;

  private static final int NEIGHBOURS = 2;
  private static final int MAX_LINE_LENGTH = 300;

  private final List<SourceFile> files = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<List<Lexeme>> lexemes = new ArrayList<>();
  private final List<BitSet> wanted = new ArrayList<>();

  SourceListing(Executable program) {
    Syntax syntax = program.dialect().syntax();
    for (SourceFile file : program.image().files()) {
      if (numbers.putIfAbsent(file.name(), files.size()) == null) {
        files.add(file);
        lexemes.add(syntax.lines(file).stream().flatMap(List::stream).toList());
        wanted.add(new BitSet());
      }
    }
  }

  /** Forgets which lines were asked for. */
  void clear() {
    wanted.forEach(BitSet::clear);
  }

  /** The numbers of a span's file and line, which will be shown. A file of no text is number -1. */
  List<Integer> line(Span span) {
    int file = numbers.getOrDefault(span.file().name(), -1);
    if (file >= 0) {
      wanted.get(file).set(Math.max(1, span.line() - NEIGHBOURS), span.line() + NEIGHBOURS + 1);
    }
    return List.of(file, span.line());
  }

  /** Each file's name and lines. A line is its number, and then a role and a text in turn. */
  List<Object> toJson() {
    boolean whole =
        files.stream().mapToLong(file -> file.text().length()).sum() <= MAX_WHOLE_LENGTH;
    List<Object> json = new ArrayList<>();
    for (int number = 0; number < files.size(); number++) {
      SourceFile file = files.get(number);
      List<Object> lines = new ArrayList<>();
      int next = 0;
      List<Lexeme> all = lexemes.get(number);
      int last = file.end().line();
      for (int line = 1; line <= last; line++) {
        while (next < all.size() && all.get(next).end() <= file.lineStart(line)) {
          next++;
        }
        if (whole || wanted.get(number).get(line)) {
          lines.add(pieces(file, line, all.subList(next, all.size())));
        }
      }
      json.add(List.of(file.name(), lines));
    }
    return json;
  }

  private static List<Object> pieces(SourceFile file, int line, List<Lexeme> ahead) {
    int start = file.lineStart(line);
    String text = Excerpts.start(file.lineText(line), MAX_LINE_LENGTH);
    List<Object> pieces = new ArrayList<>(List.of(line));
    int done = 0;
    for (Lexeme lexeme : ahead) {
      int from = Math.max(done, lexeme.start() - start);
      if (from >= text.length()) {
        break;
      }
      pieces.addAll(List.of("", text.substring(done, from)));
      done = Math.min(text.length(), lexeme.end() - start);
      pieces.addAll(List.of(LexemeStyle.of(lexeme), text.substring(from, done)));
    }
    pieces.addAll(List.of("", text.substring(done)));
    return pieces;
  }
}
