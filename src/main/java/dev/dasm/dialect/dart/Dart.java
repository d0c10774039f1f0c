package dev.dasm.dialect.dart;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.dialect.BuildContext;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.dialect.Syntax;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.Escapes;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DartLexer;
import dev.dasm.grammar.DartParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import java.util.List;
import java.util.regex.Pattern;

/** DART: a machine whose registers, stacks and code are all cells of one unprotected RAM. */
public final class Dart implements Dialect {
  static final Escapes ESCAPES = new Escapes("ntvr0\\\"'");

  @Override
  public String name() {
    return "dart";
  }

  @Override
  public String title() {
    return "DART";
  }

  @Override
  public List<String> extensions() {
    return List.of(".dart1", ".dart");
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DartLexer::new, DartParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DartOpcode.TABLE;
  }

  @Override
  public int defaultMemoryBytes() {
    return 16 << 20;
  }

  @Override
  public int maxArguments() {
    // The first cell of the bank is the program's path.
    return DartBank.XARG.size - 1;
  }

  @Override
  public Pattern signature() {
    return Pattern.compile("(?i)^(printd|printc|allc|mult)\\b|^\\w+\\s+@[a-z]+\\d*\\s*,|^:.*:");
  }

  @Override
  public Syntax syntax() {
    return new DartSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DartLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DartWarnings(new DartSemantics(program), diagnostics);
  }

  @Override
  public Advisor advisor() {
    return new DartMistakes();
  }

  @Override
  public Notation notation(Code code) {
    return new DartNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DartCore(this, code, launch);
  }
}
