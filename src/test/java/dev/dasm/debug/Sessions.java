package dev.dasm.debug;

import dev.dasm.Program;
import dev.dasm.RunOptions;
import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.Memory;
import dev.dasm.machine.StackMemory;
import dev.dasm.machine.host.SystemHost;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Starts debuggers for tests. */
public final class Sessions {
  private Sessions() {}

  static Debugger debug(Program program, RunOptions.Builder options, String in, OutputStream out) {
    InputStream input = new ByteArrayInputStream(in.getBytes(StandardCharsets.UTF_8));
    return new Debugger(
        program.executable(),
        options.build().settings(),
        new SystemHost.Streams(input, out, out, false));
  }

  public static Debugger debug(Program program) {
    return debug(program, RunOptions.builder(), "", OutputStream.nullOutputStream());
  }

  /** All that a user can see of a machine. */
  static List<Object> state(ImageCore core) {
    return List.of(
        core.steps(),
        core.pc(),
        core.describe(core.pc()),
        core.inspector().registerValues(),
        core.inspector().stackValues(),
        core.inspector().otherValues(),
        Arrays.toString(core.inspector().callSites()),
        core.memories().stream().map(Sessions::digest).toList());
  }

  /** What the cells that are not zero add up to, whatever the window. */
  private static long digest(Memory memory) {
    long digest = 0;
    for (int at = memory.low(); !(memory instanceof StackMemory) && at < memory.high(); at++) {
      digest += memory.read(at, 1) * (at * 0x9E3779B97F4A7C15L >>> 7);
    }
    return digest;
  }
}
