package dev.dasm.dialect.dumdum;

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
import dev.dasm.grammar.DumdumLexer;
import dev.dasm.grammar.DumdumParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import java.util.List;
import java.util.regex.Pattern;

/** DUMDUM: a small cousin of Intel's x86 assembly, with a stack that grows upward. */
public final class Dumdum implements Dialect {
  /** The quirk under which {@code CMP a b} sets the flags for b - a. */
  public static final String REVERSED_CMP = "reversed-cmp";

  static final Escapes ESCAPES = new Escapes("nrbet0\\\"'");

  @Override
  public String name() {
    return "dumdum";
  }

  @Override
  public String title() {
    return "DUMDUM";
  }

  @Override
  public List<String> extensions() {
    return List.of(".dum", ".stru");
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DumdumLexer::new, DumdumParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DumdumOpcode.TABLE;
  }

  @Override
  public List<String> quirks() {
    return List.of(REVERSED_CMP);
  }

  @Override
  public String entryLine() {
    return "TAG MAIN";
  }

  @Override
  public boolean linksFiles() {
    return true;
  }

  @Override
  public Pattern signature() {
    return Pattern.compile("(?i)^(tag|lea)\\s|^pop\\s+rip\\b|^call\\s+prnum\\b|^mov\\s.*\\[");
  }

  @Override
  public Syntax syntax() {
    return new DumdumSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DumdumLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DumdumWarnings(new DumdumSemantics(program), diagnostics);
  }

  @Override
  public Advisor advisor() {
    return new DumdumMistakes();
  }

  @Override
  public Notation notation(Code code) {
    return new DumdumNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DumdumCore(this, code, launch);
  }
}
