package dev.dasm.toolchain;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.BuildException;
import dev.dasm.BuildOptions;
import dev.dasm.Dasm;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.SettingComment;
import dev.dasm.options.Words;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Corpus;
import dev.dasm.testing.RandomPrograms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The listing shows what a program sees, and the source behaves as the program does. */
class DisassemblyTest {
  private static final Pattern OPTIONS =
      Pattern.compile("^\\S+ This program needs the options: (.*)");

  @TempDir Path folder;

  @Test
  void dartListsTheCellsThatTheProgramReads() throws IOException {
    write("p.dart1", "PRINTD PC\nPRINTC ' '\nPRINTD \"a\"\n");
    String[] seen = Cli.run(folder, "run", "p.dart1").out().split(" ", -1);
    List<String> rows = Cli.run(folder, "disasm", "p.dart1").out().lines().toList();
    assertThat(
        rows.get(1),
        matchesPattern(" *" + seen[0] + "  26 0 0 0x20010 0x1 +PRINTD PC +p.dart1:1  PRINTD PC"));
    assertThat(rows.get(4), matchesPattern(".* RET +\\(added by the build\\)"));
    assertThat(rows.get(6), matchesPattern(" *" + seen[1] + "  61 00 +\"a\""));
  }

  @Test
  void dumdumListsTheAddressesThatTheProgramReads() throws IOException {
    write("p.dum", "SET n 7\nTAG MAIN\nMOV RAX RIP\nCALL PRNUM\nLEA RAX [n]\nCALL PRNUM\n");
    List<String> seen = Cli.run(folder, "run", "p.dum").out().lines().toList();
    List<String> rows = Cli.run(folder, "disasm", "p.dum").out().lines().toList();
    assertThat(rows.get(3), matchesPattern(seen.get(0) + " .* CALL PRNUM +p.dum:4 .*"));
    assertThat(rows.get(8), matchesPattern(" *" + seen.get(1) + "  07( 00){7} +SET n 7"));
  }

  @Test
  void darkVmListsTokenIndexesAndKeepsEachRowOnItsLine() throws IOException {
    write("p.dark", "@f #a #b\nprint 'x\n\u001B'\nend\njmp 6\n");
    List<String> rows = Cli.run(folder, "disasm", "p.dark").out().lines().toList();
    assertThat(rows.get(2), containsString("print \"x\\n<U+001B>\""));
    assertThat(rows.get(4), matchesPattern(" *4 .* jmp 6 .*"));
  }

  @Test
  void anImageListsAsItsSourceDoes() throws IOException {
    write("p.dta", "a:\ncil 3 r0 ; three\njmp a\n");
    Cli.run(folder, "build", "p.dta");
    Cli.Outcome listed = Cli.run(folder, "disasm", "p.dimg");
    assertThat(listed.out(), containsString("p.dta:2  cil 3 r0 ; three"));
    assertThat(listed, is(Cli.run(folder, "disasm", "p.dta")));
    assertThat(
        Cli.run(folder, "disasm", "p.dimg", "--source").out(), is("a:\n    cil 3 r0\n    jmp a\n"));
  }

  @Test
  void linkedFilesKeepTheirPrivateNamesApart() throws Exception {
    write(
        "a.dum",
        """
        SET v 1
        SET v_2 "1234567"
        TAG MAIN
        CALL other
        MOV QWORD RAX [v]
        CALL PRNUM
        LEA RAX [END]
        CALL PRNUM
        JMP last
        TAG END
        """);
    write(
        "b.dum",
        """
        SET v -2
        SET END 'e'
        TAG GLOBAL other
        MOV QWORD RAX [v]
        CALL PRNUM
        CALL prnum
        TAG PRNUM
        POP RIP
        TAG GLOBAL last
        """);
    write("c.dum", "TAG 12\nTAG END\nTAG MAIN_2\nCALL PRNUM\n");
    String source = roundTrip("a.dum", "b.dum", "c.dum");
    assertThat(source, startsWith("SET v 1\nSET v_2 \"1234567\"\nSET v_3 -2\nSET END_"));
  }

  @Test
  void repeatedTagsAreNumbered() throws Exception {
    write("p.dum", "TAG main\nJMP a\nTAG a\nJMP b\nTAG a\nEND\nTAG b\nCALL PRNUM\nJMP a\n");
    assertThat(roundTrip("p.dum"), containsString("CALL PRNUM\n    JMP a_2\n"));
  }

  @Test
  void aLabelPastedFromABuiltInNameIsRenamed() throws Exception {
    write("p.dotvm", "#define E\n: main\njump GROUP#(E)_ID\n: GROUP#(E)_ID\n: @g0@\nprint 1\n");
    assertThat(roundTrip("p.dotvm"), containsString(": GROUP_ID_2\n"));
  }

  @Test
  void theTextCarriesTheOptionsThatItCan() throws Exception {
    write("p.dta", "data go \"a\\n\"\n_start:\nonl\ngo:\n.in:\nods go\n");
    assertThat(roundTrip("p.dta", "-ego"), not(containsString("options")));
    write("p.dum", "TAG MAIN\nCMP 1 2\nJL END\nCALL PRNUM\nTAG END\n");
    assertThat(roundTrip("p.dum", "--quirk", "reversed-cmp"), startsWith("TAG MAIN\n    CMP 2 1"));
    write("p.dark", "rjmp 4 print 1 print 2 print 3");
    assertThat(roundTrip("p.dark", "--quirk", "late-rjmp"), startsWith("rjmp 5\n"));
  }

  @Test
  void aCommentNamesTheOtherOptions() throws Exception {
    write("p.dta", "inc 11\n");
    assertThat(roundTrip("p.dta", "-r12"), startsWith("; This program needs the options: -r12\n"));
    write("p.dark", "push 4 rjmp pop print 1 print 2 push 6 push 3 print div");
    assertThat(
        roundTrip("p.dark", "--quirk", "late-rjmp", "--quirk", "top-first-div"),
        startsWith("-- This program needs the options: --quirk late-rjmp --quirk top-first-div\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"samples", "src/test/resources/conformance"})
  void everyProgramThatBuildsComesBack(String root) throws Exception {
    List<Path> programs = Corpus.sources(Path.of(root));
    int built = 0;
    for (Path file : programs) {
      List<String> words = new ArrayList<>(List.of(file.getFileName().toString()));
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      for (SettingComment comment : SettingComment.allIn(new SourceFile("", text))) {
        if (comment.key().text().equals("args")) {
          words.addAll(Words.split(comment.value().text(), comment.value()));
        }
      }
      Program program;
      try {
        program = open(file.getParent(), words);
      } catch (BuildException | SettingException | IOException meantToFail) {
        continue;
      }
      roundTrip(program);
      built++;
    }
    assertThat(built, greaterThan(programs.size() / 2));
  }

  @ParameterizedTest
  @MethodSource("dev.dasm.toolchain.Dialects#names")
  void randomProgramsComeBack(String dialect) throws Exception {
    for (long seed = 0; seed < 30; seed++) {
      roundTrip(RandomPrograms.build(dialect, seed));
    }
  }

  private String roundTrip(String... words) throws Exception {
    return roundTrip(open(folder, List.of(words)));
  }

  /** Disassembles a program, and checks that the text runs as it does. */
  private static String roundTrip(Program program) throws Exception {
    Disassembly disassembly = new Disassembly(program.executable());
    String source = disassembly.source();
    Matcher options = OPTIONS.matcher(source);
    String words =
        "--dialect " + program.dialect() + " " + (options.find() ? options.group(1) : "");
    Arguments arguments = Arguments.parse(Words.split(words, Span.NONE), BuildFlags.ALL);
    Program again = Dasm.build("again", source, BuildFlags.read(arguments, Path.of("")));
    assertThat(disassembly.listing() + source, behaviour(again), is(behaviour(program)));
    return source;
  }

  private static Program open(Path directory, List<String> words) throws Exception {
    Arguments arguments = Arguments.parse(words, BuildFlags.ALL);
    List<Path> files = arguments.operands().stream().map(Path::of).toList();
    return Dasm.open(files, BuildFlags.read(arguments, directory));
  }

  /** The output and the final state. Images of one name give DART programs the same XARG0. */
  private static String behaviour(Program program) throws Exception {
    RunOptions.Builder options =
        RunOptions.builder().engine(RunOptions.Engine.INTERPRETER).maxSteps(2000).input("12\n3\n");
    Result result =
        Dasm.open("it.dimg", program.toImage(), BuildOptions.builder().build())
            .run(options.clock(1).virtualSleep().noFiles().build());
    return result.output() + result.stateJson();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
