package dev.dasm;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Processes;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, in the unpacked archive and in a checkout. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final String ECHO = "iiv r0\nofv r0\n";

  @TempDir Path folder;

  @Test
  void theArchiveRunsFromAnywhere() throws IOException {
    Path archive = Path.of("target/dasm-" + Dasm.version() + ".tar.gz").toAbsolutePath();
    assumeTrue(System.getProperty("quick") == null, "a quick build makes no archive");
    Tree.write(folder, "args.dart1", "PRINT XARG1\n");
    Cli.Outcome outcome =
        Processes.shell(
            folder,
            """
            set -e
            mkdir 'my tools' bin
            tar -xzf '%s' -C 'my tools' --strip-components 1
            ln -s '../my tools/bin/dasm' bin/first
            ln -s first bin/dasm
            export PATH="$PWD/bin:$PATH" LC_ALL=C
            mv args.dart1 'é *.dart1'
            dasm 'é *.dart1' -- 'ü * '
            cd 'my tools'
            LC_ALL=C ls bin completion/* editors/*/package.json editors/*/lua/*
            # An archive that is not this JVM's must be passed over in silence.
            for saved in lib/*.jsa; do rm -f "$saved"; echo damaged >"$saved"; done
            DASM_JAVA_OPTS=-XX:+UseG1GC bin/dasm samples/dtvm/hello.dta
            """
                .formatted(archive));
    String expected =
        """
        ü * completion/_dasm
        completion/dasm.bash
        completion/dasm.fish
        editors/neovim/lua/dasm.lua
        editors/vscode/package.json

        bin:
        dasm
        dasm.cmd
        Hello, world!
        """;
    assertThat(outcome, is(new Cli.Outcome(0, expected, "")));
  }

  @Test
  void aCheckoutIsBuiltOnceForEachChange() throws IOException {
    checkOut("cat; echo built; sleep 1; cp '" + Processes.JAR + "' target/dasm.jar");
    Cli.Outcome outcome =
        Processes.shell(
            folder,
            """
            export PATH="$PWD/tools:$PATH"
            echo 1 | ./dasm echo.dta >other &
            echo 2 | ./dasm echo.dta
            wait
            cat other
            echo 3 | ./dasm echo.dta
            touch src/main/Changed.java
            echo 4 | ./dasm echo.dta
            DASM_JAVA_OPTS=-Xlog:class+load ./dasm --version | grep -c 'cli.Main source: shared'
            """);
    assertThat(outcome.out(), is("2 1 3 4 1\n"));
    assertThat(outcome.err(), matchesPattern("(dasm: building .*\nbuilt\n){2}"));
  }

  @Test
  void onlyThePlaygroundsCommandBuildsThePlayground() throws IOException {
    // A jar names its entries in plain text, which is how the launcher looks for one.
    checkOut(
        """
        case $* in *-Pplayground*) entry=dev/dasm/playground/dasm.wasm ;; esac
        echo "built $entry"
        echo "$entry" >target/dasm.jar
        """);
    Tree.write(folder, "jdk/bin/java", "#!/bin/sh\n");
    assertThat(folder.resolve("jdk/bin/java").toFile().setExecutable(true), is(true));
    Cli.Outcome outcome =
        Processes.shell(
            folder,
            """
            export PATH="$PWD/tools:$PATH" JAVA_HOME="$PWD/jdk"
            for command in run playground playground run; do ./dasm $command 2>&1 | grep ^built; done
            """);
    assertThat(outcome.out(), is("built \nbuilt dev/dasm/playground/dasm.wasm\n"));
  }

  @Test
  void aFailedBuildRunsNothing() throws IOException {
    checkOut("exit 1");
    Cli.Outcome outcome = Processes.shell(folder, "PATH=\"$PWD/tools:$PATH\" ./dasm --version");
    assertThat(outcome.status(), is(69));
    assertThat(outcome.err(), endsWith("dasm: error: the build failed\n"));
  }

  /** Lays out a checkout, with a script in the place of Maven. */
  private void checkOut(String maven) throws IOException {
    Tree.write(folder, "pom.xml", "", "src/main/A.java", "", "echo.dta", ECHO);
    Tree.write(folder, "tools/mvn", "#!/bin/sh\n" + maven + "\n");
    assertThat(folder.resolve("tools/mvn").toFile().setExecutable(true), is(true));
    Files.copy(Path.of("dasm"), folder.resolve("dasm"), StandardCopyOption.COPY_ATTRIBUTES);
  }
}
