package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.testing.Processes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: signals, pipes, full disks, locales and small heaps. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessIT {
  @TempDir Path folder;
  private Process process;

  /** Starts a shell command, in which {@code dasm} runs the jar in a small heap. */
  private void start(String command) throws IOException {
    String java = "\"$JAVA_HOME/bin/java\" -Xmx64m -XX:+UseSerialGC";
    String script = "dasm() { exec " + java + " -jar \"$JAR\" \"$@\"; }\n" + command;
    Path file = Files.writeString(folder.resolve("script"), script);
    ProcessBuilder shell = Processes.prepare(folder, List.of("sh", file.toString()));
    shell.environment().put("JAR", Processes.JAR.toString());
    shell.environment().put("LC_ALL", "C");
    process = shell.redirectError(folder.resolve("errors").toFile()).start();
  }

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  private String errorsAfterExit(int status) throws Exception {
    int actual = process.waitFor();
    String errors = Files.readString(folder.resolve("errors"));
    assertThat(errors, actual, is(status));
    assertThat(errors, not(containsString("java.lang")));
    return errors;
  }

  @Test
  void closedPipeEndsEndlessOutputQuietly() throws Exception {
    Files.writeString(folder.resolve("p.dark"), "printn 1 jmp 0");
    start("dasm p.dark");
    assertThat(process.getInputStream().read(), is((int) '1'));
    process.getInputStream().close();
    assertThat(errorsAfterExit(141), is(""));
  }

  @Test
  void sourceMayComeThroughPipe() throws Exception {
    start("echo 'printn 1' | dasm - && echo 'printn 2' | dasm /dev/stdin");
    assertThat(
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8), is("1\n2\n"));
    assertThat(errorsAfterExit(0), is(""));
  }

  @Test
  void closedInputIsTheEndOfInput() throws Exception {
    Files.writeString(
        folder.resolve("p.dum"),
        "TAG MAIN\nMOV RAX 0\nMOV RBX 4096\nMOV RCX 8\nCALL READ\nCALL PRNUM\nEND");
    start("dasm p.dum <&-");
    assertThat(
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8), is("0\n"));
    assertThat(errorsAfterExit(0), is(""));
  }

  @Test
  void fullDiskIsStatus74() throws Exception {
    Files.writeString(folder.resolve("p.dark"), "printn 1");
    start("dasm p.dark > /dev/full");
    assertThat(errorsAfterExit(74), containsString("cannot write the output"));
  }

  /** SIGTERM takes the same path as SIGINT, which a build in the background would ignore. */
  @Test
  void signalKeepsTheOutputAndSaysWhere() throws Exception {
    Files.writeString(folder.resolve("p.dart1"), "PRINT \"?\"\nCALL wait:\n: wait:\nINS 0");
    start("dasm --no-warnings p.dart1");
    assertThat(process.getInputStream().read(), is((int) '?'));
    process.toHandle().destroy();
    String errors = errorsAfterExit(143);
    assertThat(errors, startsWith("p.dart1:4:1: error: the run was interrupted"));
    assertThat(errors, containsString("p.dart1:2:1: note: called from here"));
  }

  @Test
  void namesAndTextBeyondAsciiWorkInThePlainLocale() throws Exception {
    // The shell makes and removes the files, since this JVM may be in such a locale too.
    start(
        """
        mkdir -p où/déjà && cd où
        printf '#include "déjà/à.dotvm"' > é.dotvm
        printf '#include "ü.dotvm"' > déjà/à.dotvm
        printf ': main\\nprint "é€"\\npop' > déjà/ü.dotvm
        (dasm --no-warnings é.dotvm); status=$?
        cd .. && rm -r où && exit $status
        """);
    assertThat(
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8), is("é€"));
    assertThat(errorsAfterExit(70), startsWith("déjà/ü.dotvm:3:1: error"));
  }

  @Test
  void smallHeapIsNamedByBuild() throws Exception {
    start("yes '; comment' | head -c 60000000 > p.dta; dasm p.dta");
    assertThat(errorsAfterExit(65), containsString("-Xmx"));
  }

  @Test
  void smallHeapIsNamedByRun() throws Exception {
    Files.writeString(folder.resolve("p.dum"), "TAG MAIN\nMOV QWORD [1000000000] 1");
    start("dasm p.dum --memory 1G");
    assertThat(errorsAfterExit(70), containsString("-Xmx"));
  }
}
