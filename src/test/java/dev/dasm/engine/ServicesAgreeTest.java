package dev.dasm.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.lessThan;

import dev.dasm.Dasm;
import dev.dasm.machine.Limits;
import dev.dasm.toolchain.Executable;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input, the heap and strings, called from compiled code. */
class ServicesAgreeTest {
  private static final String INPUT = "12\n-7 apples\n\n  +40\n".repeat(3000);

  @ParameterizedTest
  @ValueSource(strings = {"alloc.dart1", "append.dark", "sum.dta", "wc.dotvm", "wc.dum"})
  void theyStayInCompiledCodeAndKeepTheirResults(String file) throws Exception {
    Executable program = Dasm.open(Path.of("bench/services", file)).executable();
    Runs.Seen expected = Runs.run(program, Mode.STEPWISE, 400_000, Limits.NONE, INPUT);
    assertThat(Runs.run(program, Runs.JIT, 400_000, Limits.NONE, INPUT), equalTo(expected));
    Runs.Machine machine = Runs.machine(program, Runs.JIT, INPUT);
    machine.engine().run(400_000);
    assertThat(machine.engine().evaluated(), lessThan(3000L));
  }

  @ParameterizedTest
  @CsvSource({
    "9223372036854775807, 9223372036854775807 0",
    "-9223372036854775808, -9223372036854775808 0",
    "9223372036854775808, 0.5 1",
    "-9223372036854775809, 0.5 1",
    "92233720368547758070, 0.5 1",
    "+007x, 7 0",
    "-, 0.5 1",
  })
  void anIntegerThatCannotBeReadLeavesItsRegisterAlone(String line, String printed) {
    Executable program = Runs.build("dtvm", "a:\ncfl 0.5 0\niiv 0\nipf 1\nofv 0\nofv 1\njmp a");
    String output =
        Runs.run(program, Runs.JIT, 6 * 500, Limits.NONE, (line + "\n").repeat(500)).output();
    assertThat(output, equalTo((printed + " ").repeat(500)));
  }
}
