package dev.dasm.toolchain;

import dev.dasm.engine.Mode;
import dev.dasm.machine.Limits;
import dev.dasm.machine.host.BlockingCalls;
import dev.dasm.machine.host.Clock;
import dev.dasm.machine.host.DiskFiles;
import dev.dasm.machine.host.GuestFiles;
import dev.dasm.machine.host.Sandbox;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.machine.host.ThreadedCalls;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * The settings of one run. Its standard streams are given separately.
 *
 * @param memoryBytes empty for the dialect's default
 * @param directory the working directory
 * @param allowedFolders where the program may change files, beside the working directory
 * @param files whether it may use files at all
 * @param ownFolder whether it may read the folder of its source
 * @param clock the time that it sees, if that is fixed
 * @param trace whether to write a line for each step to standard error
 */
public record RunSettings(
    Mode mode,
    Limits limits,
    OptionalInt memoryBytes,
    List<String> arguments,
    Path directory,
    List<Path> allowedFolders,
    boolean files,
    boolean ownFolder,
    OptionalLong clock,
    boolean virtualSleep,
    boolean trace) {

  /** These settings with other tiers. */
  public RunSettings withMode(Mode other) {
    return new RunSettings(
        other,
        limits,
        memoryBytes,
        arguments,
        directory,
        allowedFolders,
        files,
        ownFolder,
        clock,
        virtualSleep,
        trace);
  }

  /** These settings for a run in another working directory, with other arguments. */
  public RunSettings forRun(Path folder, List<String> words) {
    return new RunSettings(
        mode,
        limits,
        memoryBytes,
        words,
        folder,
        allowedFolders,
        files,
        ownFolder,
        clock,
        virtualSleep,
        trace);
  }

  /**
   * A host with the files on the disk that these settings allow. Its time limit starts now.
   *
   * @param refusals hears of each access that the sandbox refuses
   */
  public SystemHost host(
      Executable program, SystemHost.Streams streams, Consumer<String> refusals) {
    List<Path> writable = new ArrayList<>();
    List<Path> readable = new ArrayList<>();
    if (files) {
      writable.add(directory.toAbsolutePath());
      writable.addAll(allowedFolders);
      if (ownFolder && program.folder() != null) {
        readable.add(program.folder());
      }
    }
    Sandbox sandbox = new Sandbox(directory, writable, readable, refusals);
    Clock time = startClock(new ThreadedCalls());
    return new SystemHost(streams, new DiskFiles(sandbox, limits.fileBytes(), time), time, limits);
  }

  /** A host for a platform with files and blocking calls of its own, such as a browser. */
  public SystemHost host(SystemHost.Streams streams, GuestFiles ownFiles, BlockingCalls calls) {
    return new SystemHost(streams, ownFiles, startClock(calls), limits);
  }

  private Clock startClock(BlockingCalls calls) {
    return new Clock(limits.timeoutNanos(), clock, virtualSleep, calls);
  }

  /** The warning of an access that the sandbox of {@link #host} refused. */
  public Diagnostic refusal(Span span, String what) {
    return Diagnostic.warning(span, what)
        .withHelp(
            files
                ? "`--allow-dir DIR` lets it use a folder"
                : "`--no-files` closes all folders, those of `--allow-dir` too");
  }
}
