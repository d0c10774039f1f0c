package dev.dasm.flow;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.lessThan;

import dev.dasm.BuildOptions;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Executable;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The analysis visits each instruction a bounded number of times, whatever the program's shape. */
class FlowAnalysisTest {
  private static final int COPIES = 500;

  /** In the part that is repeated, N is the number of the copy, and M the next number. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      loops in a row   | iiv r0         | cil 0 r1¶lN:¶ofv r1¶inc r1¶cmp r1 r0¶jlt lN         | halt
      chain of calls   | call f0¶halt   | fN:¶inc r1¶push r1¶call fM¶pop r2¶ofv r2¶ret        | fN:¶ret
      one shared call  | iiv r0         | cil N r1¶call f¶ofv r2                              | halt¶f:¶mov r1 r2¶ret
      overlapping loops | l0:¶iiv r0    | lM:¶inc r1¶ofv r1¶iiv r2¶cmp r2 r0¶jlt lN           | halt
      """)
  void workGrowsLinearly(String shape, String start, String part, String end) {
    long small = work(start, part, end, COPIES);
    long large = work(start, part, end, 4 * COPIES);
    assertThat(large, greaterThan(3 * small));
    assertThat(large, lessThan(5 * small));
  }

  private static long work(String start, String part, String end, int copies) {
    StringBuilder text = new StringBuilder(start);
    for (int i = 0; i < copies; i++) {
      text.append('¶').append(part.replace("N", "" + i).replace("M", "" + (i + 1)));
    }
    text.append('¶').append(end.replace("N", "" + copies));
    SourceFile file = new SourceFile("p.dta", text.toString().replace('¶', '\n'));
    Build build =
        new Builder(BuildOptions.builder().build().settings())
            .checking()
            .build(List.of(file), null);
    Executable program = build.executable();
    LinkedProgram linked = new LinkedProgram(build.assembly(), program.code());
    return FlowAnalysis.run(program.dialect().warnings(linked, new Diagnostics()));
  }
}
