package dev.dasm.syntax;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import dev.dasm.editor.Formatter;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.toolchain.Dialects;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a new dialect gets from its grammar and its opcode table, with no syntax of its own. */
class SyntaxTest {
  private final Syntax plain = new Syntax(Dialects.named("dart"), List.of());

  @Test
  void tellsTheRolesOfTokens() {
    assertThat(
        plain.lines(new SourceFile("", "cmp x, 'a' ; b")).get(0).stream()
            .map(Lexeme::role)
            .toList(),
        contains(Role.MNEMONIC, Role.NAME, Role.OTHER, Role.STRING, Role.COMMENT));
  }

  @Test
  void formatsWithoutPartingWhatTouches() {
    assertThat(Formatter.format(plain, "add   @r0 ,1"), is("    ADD @r0, 1\n"));
  }
}
