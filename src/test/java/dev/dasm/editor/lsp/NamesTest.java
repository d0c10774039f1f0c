package dev.dasm.editor.lsp;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Definitions, references and renaming, in one file and across several. A slash ends a line. */
class NamesTest {
  @TempDir Path folder;
  private Editor editor;

  @BeforeEach
  void start() throws IOException {
    editor = Editor.start(folder);
  }

  @AfterEach
  void stop() throws IOException {
    editor.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a.dart1 => : |Go:/JMP go/JE GO: ; go                         => : z:/JMP z/JE z: ; go
          a.dart1 => : |go:/JMP go:, ,                                 => : z:/JMP z:, ,
          a.dum   => SET n 1/TAG MAIN/LEA RAX [|n+n]                   => SET z 1/TAG MAIN/LEA RAX [z+z]
          a.dum   => TAG MAIN/TAG a/JE |a/TAG b/JE b                   => TAG MAIN/TAG z/JE z/TAG b/JE b
          a.dta   => @|a/jmp @a/a:/jmp a                               => @z/jmp @z/a:/jmp a
          a.dta   => a:/.|x:/jeq .x/b:/.x:/jeq .x/jmp a.x              => a:/.z:/jeq .z/b:/.x:/jeq .x/jmp a.z
          a.dta   => |a:/.x:/b:/jeq a.x/jmp a                          => z:/.x:/b:/jeq z.x/jmp z
          a.dta   => data a "a"/a:/ods |a/jmp a                        => data z "a"/a:/ods z/jmp a
          a.dark  => @f #n print |n end @g #n print n end              => @f #z print z end @g #n print n end
          a.dark  => @f set |n 1 @g print n set n 2 end end            => @f set z 1 @g print z set z 2 end end
          a.dark  => @f set |n 1 @g set n 2 print n end end            => @f set z 1 @g set n 2 print n end end
          a.dark  => set n 1 @f set |n 1 end print n                   => set n 1 @f set z 1 end print n
          a.dark  => @f set f 1 call |f end                            => @z set f 1 call z end
          a.dotvm => #define |N 1/#ifndef N/#define N 2/#endif/: main/push #(N), "N" => #define z 1/#ifndef z/#define z 2/#endif/: main/push #(z), "N"
          a.dotvm => #macro J/jump ARG_1/#endmacro/: main/: |a/#(J a)  => #macro J/jump ARG_1/#endmacro/: main/: z/#(J z)
          a.dotvm => #macro UNUSED/jump a/#endmacro/: main/: |a        => #macro UNUSED/jump z/#endmacro/: main/: z
          """)
  void renamesEveryUseAndNothingElse(String name, String text, String renamed) throws IOException {
    Position at = editor.open(name, text.replace('/', '\n'));
    assertThat(editor.edited(name, editor.rename(name, at, "z")), is(renamed.replace('/', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a.dart1 => : |a:/: b:                                => B    => defined twice
          a.dart1 => : |a:/JMP a                               => R1   => is taken
          a.dart1 => : |a:/JMP a                               => a;b  => is no name
          a.dart1 => |NOP                                      => z    => no label
          a.dum   => TAG MAIN/TAG |a/TAG b                     => b    => is taken
          a.dum   => TAG MAIN/TAG |a/NOP                       => END  => is taken
          a.dum   => TAG |MAIN                                 => z    => would not build
          a.dta   => onl/|_start:/halt                         => z    => meaning of its own
          a.dark  => set |a 1 set b 2                          => b    => is taken
          a.dark  => set |a 1                                  => push => would not build
          a.dotvm => #define N 1/: main/: a#(N)/jump |a1       => z    => put together
          """)
  void refusesANameThatWouldChangeTheProgram(String name, String text, String newName, String why) {
    Position at = editor.open(name, text.replace('/', '\n'));
    CompletionException refusal =
        assertThrows(CompletionException.class, () -> editor.rename(name, at, newName));
    assertThat(refusal.getCause().getMessage(), containsString(why));
  }

  @Test
  void findsADefinitionAfterAnErrorThatEndsTheBuild() {
    Position at = editor.open("a.dotvm", "#include \"gone.dotvm\"\n: main\njump |end\n: end\n");
    assertThat(editor.definitions("a.dotvm", at), contains("a.dotvm:3:2"));
  }

  @Test
  void showsInAFileThatIsNotOpenWhatAnEditOfItsIncludeBreaks() throws IOException {
    editor.save("main.dotvm", "#include \"lib/all.dotvm\"\n: main\n#(SAY 1)\n");
    editor.save("lib/all.dotvm", "#include \"say.dotvm\"\n");
    editor.open("lib/say.dotvm", "#define SAY print ARG_1\n");
    assertThat(editor.errors("main.dotvm"), is(empty()));
    editor.type("lib/say.dotvm", Editor.range(0, 8, 11), "TELL");
    assertThat(editor.errors("main.dotvm"), contains(startsWith("2:2 unknown macro `SAY`")));
    assertThat(editor.problems("lib/say.dotvm"), is(empty()));
    editor.type("lib/say.dotvm", Editor.range(0, 8, 18), "SAY pint");
    assertThat(editor.errors("main.dotvm"), contains(startsWith("2:0 unknown instruction")));
    assertThat(editor.errors("lib/say.dotvm"), contains(startsWith("0:12 unknown instruction")));
  }

  @Test
  void renamesAMacroInEveryProgramThatIncludesIt() throws IOException {
    editor.save("lib.dotvm", "#define N 1\n");
    editor.save("other.dotvm", "#include \"lib.dotvm\"\n: main\npush N\n");
    editor.save("unrelated.dotvm", "#define N 2\n: main\npush N\n");
    Position at = editor.open("main.dotvm", "#include \"lib.dotvm\"\n: main\nprint |N\n");
    assertThat(editor.definitions("main.dotvm", at), contains("lib.dotvm:0:8"));
    assertThat(editor.definitions("main.dotvm", new Position(0, 12)), contains("lib.dotvm:0:0"));
    assertThat(
        editor.references("main.dotvm", at),
        contains("lib.dotvm:0:8", "main.dotvm:2:6", "other.dotvm:2:5"));
    WorkspaceEdit edit = editor.rename("main.dotvm", at, "ONE");
    assertThat(edit.getChanges().keySet(), hasSize(3));
    assertThat(editor.edited("other.dotvm", edit), endsWith("push ONE\n"));
  }

  @Test
  void noticesAFileThatAppearsOnTheDisk() throws IOException {
    editor.open("main.dotvm", "#include \"lib.dotvm\"\n: main\n");
    assertThat(editor.errors("main.dotvm"), contains(containsString("cannot include")));
    editor.save("lib.dotvm", "");
    editor
        .server
        .getWorkspaceService()
        .didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of()));
    assertThat(editor.errors("main.dotvm"), is(empty()));
  }

  @Test
  void linksTheFilesThatExportWhatAProgramLacks() throws IOException {
    editor.save("main.dum", "TAG MAIN\nCALL show\nTAG own\nEND\n");
    editor.save("second.dum", "TAG MAIN\nTAG GLOBAL show\nEND\n");
    editor.save("deep.dum", "TAG GLOBAL deep\nPOP RIP\n");
    Position at = editor.open("util.dum", "TAG GLOBAL |show\nCALL deep\nTAG own\nPOP RIP\n");
    assertThat(editor.errors("util.dum"), is(empty()));
    assertThat(editor.references("util.dum", at), contains("main.dum:1:5", "util.dum:0:11"));
    assertThat(editor.references("util.dum", new Position(2, 5)), contains("util.dum:2:4"));
    assertThat(editor.definitions("util.dum", new Position(1, 6)), contains("deep.dum:0:11"));
  }

  @Test
  void buildsAsAnArgsCommentSays() throws IOException {
    editor.save("elsewhere/util.dum", "TAG GLOBAL show\nPOP RIP\n");
    editor.open("src/main.dum", "; args: ../elsewhere/util.dum\nTAG MAIN\nCALL show\n");
    assertThat(editor.errors("src/main.dum"), is(empty()));
    editor.open("a.dta", "inc 12\n");
    assertThat(editor.errors("a.dta"), contains(containsString("no register 12")));
    editor.open("a.dta", "; args: -r16\ninc 12\n");
    assertThat(editor.errors("a.dta"), is(empty()));
    editor.open("a.dta", "; args: --bogus\n");
    assertThat(editor.problems("a.dta"), contains(startsWith("0:2 unknown option")));
  }

  @Test
  void buildsWithTheServersOptionsWhereTheyApply() throws IOException {
    editor.save("inc/lib.dotvm", "");
    try (Editor other = Editor.start(folder, "-r16", "-I", "inc", "-D", "N=1")) {
      other.open("a.dta", "inc 12\n");
      Position at = other.open("a.dotvm", "#include \"lib.dotvm\"\n: main\npush |N\n");
      assertThat(other.errors("a.dta"), is(empty()));
      assertThat(other.errors("a.dotvm"), is(empty()));
      assertThat(other.definitions("a.dotvm", at), is(empty()));
      assertThat(other.hover("a.dotvm", at), containsString("by an option"));
    }
  }
}
