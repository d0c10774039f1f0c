package dev.dasm.dialect.dtvm;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.dialect.Description;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.DialectFlag;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Escapes;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DtvmLexer;
import dev.dasm.grammar.DtvmParser;
import dev.dasm.image.DamagedImageException;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Syntax;
import java.util.List;
import java.util.Map;

/** DTVM: a register machine whose values are integers or floats. */
public final class Dtvm extends Dialect {
  /** The option that {@code -rN} sets. */
  public static final String REGISTERS = "registers";

  /** The option that {@code -eNAME} sets. */
  public static final String ENTRY = "entry";

  public static final int MAX_REGISTERS = 1024;
  static final String DEFAULT_ENTRY = "_start";
  static final String COMMENT = ";";
  static final Escapes ESCAPES = new Escapes("nt\\\"");
  private static final int DEFAULT_REGISTERS = 8;

  public Dtvm() {
    super(
        new Description("dtvm", "DTVM", COMMENT, ".dta")
            .signature("(?i)^(cil|cfl|ofv|onl|ods|cmpz|halt|jeq|jlt|jgt|data)\\b|^_start:")
            .flags(
                DialectFlag.number(
                    REGISTERS,
                    "-r",
                    "have N registers, up to " + MAX_REGISTERS + " (" + DEFAULT_REGISTERS + ")",
                    new DialectFlag.Bounds(
                        1, MAX_REGISTERS, "there are 1 to " + MAX_REGISTERS + " registers")),
                DialectFlag.name(ENTRY, "-e", "start at this label")));
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DtvmLexer::new, DtvmParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DtvmOpcode.TABLE;
  }

  @Override
  public Syntax syntax() {
    return new DtvmSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DtvmLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DtvmWarnings(new DtvmSemantics(program), diagnostics);
  }

  @Override
  protected Advisor advisor() {
    return new DtvmMistakes();
  }

  @Override
  public void verify(Code code) {
    String count = code.image().options().getOrDefault(REGISTERS, "1");
    DamagedImageException.unless(count.matches("[1-9][0-9]{0,3}"), "it has no register count");
    int registers = registerCount(code.image().options());
    DamagedImageException.unless(registers <= MAX_REGISTERS, "it has too many registers");
    for (int index = 0; index < code.size(); index++) {
      for (Operand operand : code.get(index).operands()) {
        boolean beyond = operand instanceof Operand.Register used && used.number() >= registers;
        DamagedImageException.unless(!beyond, "it uses a register that it does not have");
      }
    }
  }

  @Override
  public Notation notation(Code code) {
    return new DtvmNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DtvmCore(this, code, launch);
  }

  static int registerCount(Map<String, String> options) {
    String count = options.get(REGISTERS);
    return count == null ? DEFAULT_REGISTERS : Integer.parseInt(count);
  }
}
