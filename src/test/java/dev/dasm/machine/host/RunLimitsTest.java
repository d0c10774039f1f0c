package dev.dasm.machine.host;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;

import dev.dasm.BuildException;
import dev.dasm.Dasm;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.machine.Limits;
import dev.dasm.testing.Cli;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of a run, each on both sides, and runs that wait. */
@Timeout(60)
class RunLimitsTest {
  private static final Duration SOON = Duration.ofMillis(50);

  @TempDir Path folder;

  private Result run(String name, String text, RunOptions.Builder options) throws BuildException {
    return Dasm.build(name, text).run(options.workingDirectory(folder).build());
  }

  @ParameterizedTest
  @CsvSource({"3, 0, abc", "2, 124, ab"})
  void output(long limit, int status, String kept) throws BuildException {
    Result result = run("p.dark", "print 'abc'", RunOptions.builder().maxOutput(limit));
    assertThat(result.exitStatus(), is(status));
    assertThat(result.output(), is(kept));
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "2, 124"})
  void bytesWrittenToFiles(long room, int status) throws BuildException {
    RunOptions.Builder options = RunOptions.builder().maxFileBytes(Limits.NEW_FILE_BYTES + room);
    assertThat(run("p.dart1", "FSAVES \"out\", \"abc\"", options).exitStatus(), is(status));
  }

  @Test
  void holeCountsAsWritten() throws IOException {
    String calls =
        "open \"out\" 0x41; lseek 3 %d 0; write 3 \"a\" 1".formatted(Limits.MAX_FILE_BYTES);
    assertThat(
        SystemCallsTest.results(folder, calls).err(), containsString("bytes written to files"));
    assertThat(Files.size(folder.resolve("out")), is(0L));
  }

  @Test
  void openFiles() throws IOException {
    String calls =
        String.join("; ", Collections.nCopies(Limits.MAX_OPEN_FILES - 2, "open \"calls.dotvm\" 0"));
    assertThat(SystemCallsTest.results(folder, calls).out(), endsWith(" 254 255 -24 "));
  }

  @ParameterizedTest
  @CsvSource({"16777215, 64", "16M, 0", "1G, 0", "1073741825, 64"})
  void memoryOption(String size, int status) {
    assertThat(
        Cli.runWithInput(folder, "halt", "-", "--dialect=dtvm", "--memory", size).status(),
        is(status));
  }

  @ParameterizedTest
  @CsvSource({"16777208, 0", "16777209, 70"})
  void guestMemory(long address, int status) throws BuildException {
    String program = "TAG MAIN\nMOV QWORD [" + address + "] 1";
    assertThat(
        run("p.dum", program, RunOptions.builder().memory(16 << 20)).exitStatus(), is(status));
  }

  @Test
  void timeoutEndsSleep() throws BuildException {
    String program = ": main\nmov $mem, 3600\npush $mem\nsyscall 1, 35";
    assertTimedOutAt(
        4, run("p.dotvm", program, RunOptions.builder().timeout(Duration.ofMillis(500))));
  }

  @Test
  void timeoutEndsWaitForInput() throws BuildException, IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      RunOptions.Builder options = RunOptions.builder().input(new PipedInputStream(silent));
      assertTimedOutAt(1, run("p.dta", "iiv 0", options.timeout(SOON)));
    }
  }

  @Test
  void timeoutEndsWriteThatNobodyReads() throws BuildException, IOException {
    try (PipedInputStream unread = new PipedInputStream()) {
      RunOptions.Builder options = RunOptions.builder().output(new PipedOutputStream(unread));
      String program = "push 99999 push 'x'\nprint mul";
      assertTimedOutAt(2, run("p.dark", program, options.timeout(Duration.ofMillis(500))));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void outputReachesItsStreamAfterTheDeadlineOrAnInterrupt(boolean interrupts)
      throws BuildException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    Duration limit = interrupts ? Duration.ofHours(1) : Duration.ofMillis(500);
    RunOptions.Builder options =
        RunOptions.builder().output(new BufferedOutputStream(kept)).timeout(limit);
    Program endless = Dasm.build("p.dta", "ofv 0\nagain:\njmp again");
    if (interrupts) {
      Thread.currentThread().interrupt();
    }
    Result result = endless.run(options.build());
    assertThat(Thread.interrupted(), is(interrupts));
    assertThat(result.exitStatus(), is(interrupts ? 130 : 124));
    assertThat(kept.toString(StandardCharsets.UTF_8), is("0 "));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void timeoutEndsWaitForNamedPipe() throws Exception {
    assertThat(
        new ProcessBuilder("mkfifo", folder.resolve("pipe").toString()).start().waitFor(), is(0));
    assertTimedOutAt(1, run("p.dart1", "FOPEN 0, \"pipe\"", RunOptions.builder().timeout(SOON)));
  }

  private static void assertTimedOutAt(int line, Result result) {
    assertThat(result.exitStatus(), is(124));
    assertThat(result.problem().orElseThrow().line(), is(line));
    assertThat(result.problem().orElseThrow().toString(), containsString("`--timeout` raises"));
  }
}
