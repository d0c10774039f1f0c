package dev.dasm.editor.lsp;

import static dev.dasm.editor.lsp.Editor.await;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import dev.dasm.dialect.Dialect;
import dev.dasm.ir.Opcode;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Completion, hover, fixes, symbols, folds, colours and hints. In a table, a slash ends a line. */
class AssistanceTest {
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

  private Position open(String name, String text) {
    return editor.open(name, text.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a.dart1 => PR|                                  => PRINTD MOV    => R0
          a.dart1 => : loop:/MOV @|                       => R0 RETV       => loop MOV
          a.dart1 => : loop:/JMP l|                       => loop          => JMP
          a.dum   => TAG MAIN/SET n 1/JMP |               => MAIN          => n RAX WRITE
          a.dum   => TAG MAIN/CALL |                      => MAIN PRNUM    => RAX
          a.dum   => TAG MAIN/MOV |                       => RAX r10 QWORD => MAIN
          a.dum   => TAG MAIN/SET n 1/LEA RAX [r0 + |     => n RBX MAIN    => QWORD
          a.dum   => TAG MAIN/MOV BYTE [r0 + 1] |         => AL            => BYTE
          a.dum   => T|                                   => TAG SET       => RAX
          a.dta   => data s "x"/a:/.x:/b:/.y:/jmp |       => a a.x .y      => s r0 .x
          a.dta   => data s "x"/a:/ods |                  => s             => a
          a.dta   => cil 1, |                             => r0 r7         => cil
          a.dotvm => : main/ifeq |                        => eq ge         => rax main
          a.dotvm => #define N 1/: main/ifeq eq, $|       => rax N         => eq
          a.dotvm => : main/jump |                        => main ret      => rax
          a.dotvm => #macro M/#endmacro/#macro open/#(|   => M             => push
          a.dotvm => #|                                   => #define push  => rax
          a.dark  => @f #n end/@main call | end           => f             => n push
          a.dark  => @f #n end/@main set x 1 print | end  => x pop true    => n f
          """)
  void offersWhatFits(String name, String text, String wanted, String unwanted) {
    List<String> labels =
        editor.complete(name, open(name, text)).stream().map(CompletionItem::getLabel).toList();
    assertThat(labels, hasItems(wanted.split(" ")));
    for (String word : unwanted.split(" ")) {
      assertThat(labels, not(hasItem(word)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"NOP ; M|", "PRINT \"M|\"", "PRINT \"a b|"})
  void offersNothingInProse(String text) {
    assertThat(editor.complete("a.dart1", open("a.dart1", text)), is(empty()));
  }

  @Test
  void completesAnInstructionWithItsOperandShapes() {
    CompletionItem lea =
        editor.complete("a.dum", open("a.dum", "  le|")).stream()
            .filter(item -> item.getLabel().equals("LEA"))
            .findFirst()
            .orElseThrow();
    assertThat(lea.getDetail(), is("LEA register [pointer]"));
    assertThat(
        lea.getTextEdit().getLeft(),
        is(new TextEdit(Editor.range(0, 2, 4), "LEA ${1:register} [${2:pointer}]")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a.dart1 => a|dd @R0, 1                                    => ADD dest, value
          a.dart1 => PUSH r2|00                                     => `@R200` is its address, 65736
          a.dum   => TAG MAIN/MOV A|H 1                             => Bits 8 to 15 of RAX
          a.dum   => TAG MAIN/CALL pr|num                           => Prints RAX
          a.dum   => TAG MAIN/CALL op|en/; Mine./TAG open           => ; Mine./TAG open
          a.dta   => cil 5 |3                                       => Register 3
          a.dta   => c|mz 0                                         => Compares a register with zero
          a.dotvm => : main/push $s|p                               => top of the stack
          a.dotvm => #macro M/push ARG_1/pop/#endmacro/#(|M 7)/nop  => /push 7/pop/```
          a.dotvm => #define N 5/: main/push |N, 1                  => /push 5, 1/```
          a.dotvm => #macro M/push AR|G_1/#endmacro                 => An argument
          a.dotvm => ; ```/: ma|in                                  => ````dasm-dotvm/; ```/: main/````
          a.dark  => push 1/print pop/jmp |2                        => Goes to token 2, on line 2.
          a.dark  => push 1/print pop/rj|mp -3                      => inside a statement, and so on to token 2
          a.dark  => jmp |2                                         => ends the program
          a.dark  => jmp |3                                         => outside the program
          a.dark  => jmp |3 @f pop end                              => another label
          """)
  void explainsWhatIsUnderTheCursor(String name, String text, String part) {
    assertThat(editor.hover(name, open(name, text)), containsString(part.replace('/', '\n')));
  }

  @Test
  void hasHelpForEveryInstructionOfEveryDialect() {
    for (Dialect dialect : Dialects.ALL) {
      String name = "a" + dialect.extensions().get(0);
      for (Opcode opcode : dialect.instructions().opcodes()) {
        if (opcode.isWritten()) {
          assertThat(
              editor.hover(name, open(name, "|" + opcode.mnemonic())),
              containsString(opcode.help()));
        }
      }
    }
  }

  @Test
  void appliesASuggestion() throws IOException {
    open("a.dum", "TAG MAIN/TAG again/  JMP agian/");
    CodeAction fix =
        await(
                editor.service.codeAction(
                    new CodeActionParams(
                        editor.id("a.dum"),
                        Editor.range(2, 7, 7),
                        new CodeActionContext(List.of()))))
            .get(0)
            .getRight();
    assertThat(editor.edited("a.dum", fix.getEdit()), is("TAG MAIN\nTAG again\n  JMP again\n"));
  }

  @Test
  void nestsSymbolsDespiteAnUnclosedString() {
    open("a.dark", "@main/set a 1 set a 2/@f #n/print \"/end/end/");
    assertThat(outline("a.dark"), is("main 0-5 (a 1-1, f 2-4 (n 2-2))"));
  }

  @Test
  void listsAndFoldsLabelsAndBlocks() {
    open(
        "a.dotvm",
        "; a/; b/#macro M/#ifdef X/nop/#else/nop/#endif/#endmacro/: main/oops 1/nop//: last/nop");
    assertThat(outline("a.dotvm"), is("M 2-8, main 9-11, last 13-14"));
    assertThat(
        await(editor.service.foldingRange(new FoldingRangeRequestParams(editor.id("a.dotvm"))))
            .stream()
            .map(fold -> fold.getStartLine() + "-" + fold.getEndLine())
            .toList(),
        contains("0-1", "2-7", "3-4", "5-6", "9-11", "13-14"));
  }

  @Test
  void coloursAWordByItsMeaning() {
    open("a.dta", "add:/cil 1 1 ; 😀/jmp add");
    assertThat(
        colours("a.dta"),
        contains(
            "0:0+3 function",
            "1:0+3 keyword",
            "1:4+1 number",
            "1:6+1 variable",
            "1:8+4 comment",
            "2:0+3 keyword",
            "2:4+3 function"));
    open("a.dark", "print 'a//bc'");
    assertThat(colours("a.dark"), contains("0:0+5 keyword", "0:6+2 string", "2:0+3 string"));
  }

  @Test
  void showsTheTokenIndexOfEachStatement() {
    open("a.dark", "@f #a #b -! no token !- end/call f 1 add  print 'x'");
    assertThat(hints("a.dark"), contains("0:0 0:", "0:24 1:", "1:0 2:", "1:14 6:"));
  }

  @Test
  void keepsCountingPastAStatementWithAMistake() {
    Position jump = open("a.dark", "set 5 5/push 1/call nobody/jmp |3");
    assertThat(hints("a.dark"), contains("0:0 0:", "1:0 3:", "2:0 5:", "3:0 7:"));
    assertThat(editor.definitions("a.dark", jump), contains("a.dark:1:0"));
  }

  @Test
  void followsARelativeJumpAsTheQuirkSays() {
    String program = "rjmp |2/pop/pop/";
    assertThat(editor.definitions("a.dark", open("a.dark", program)), contains("a.dark:1:0"));
    assertThat(
        editor.definitions("a.dark", open("a.dark", program + "-- args: --quirk late-rjmp")),
        contains("a.dark:2:0"));
  }

  private String outline(String name) {
    return outline(
        await(editor.service.documentSymbol(new DocumentSymbolParams(editor.id(name)))).stream()
            .map(Either::getRight)
            .toList());
  }

  private static String outline(List<DocumentSymbol> symbols) {
    return symbols.stream()
        .map(
            symbol ->
                "%s %d-%d%s"
                    .formatted(
                        symbol.getName(),
                        symbol.getRange().getStart().getLine(),
                        symbol.getRange().getEnd().getLine(),
                        symbol.getChildren().isEmpty()
                            ? ""
                            : " (" + outline(symbol.getChildren()) + ")"))
        .collect(Collectors.joining(", "));
  }

  private List<String> colours(String name) {
    List<Integer> data =
        await(editor.service.semanticTokensFull(new SemanticTokensParams(editor.id(name))))
            .getData();
    List<String> colours = new ArrayList<>();
    int line = 0;
    int column = 0;
    for (int i = 0; i < data.size(); i += 5) {
      line += data.get(i);
      column = data.get(i + 1) + (data.get(i) == 0 ? column : 0);
      colours.add(
          line
              + ":"
              + column
              + "+"
              + data.get(i + 2)
              + " "
              + Conversions.LEGEND.getTokenTypes().get(data.get(i + 3)));
    }
    return colours;
  }

  private List<String> hints(String name) {
    Range all = new Range(new Position(0, 0), new Position(99, 0));
    return await(editor.service.inlayHint(new InlayHintParams(editor.id(name), all))).stream()
        .map(hint -> Editor.show(hint.getPosition()) + " " + hint.getLabel().getLeft())
        .toList();
  }
}
