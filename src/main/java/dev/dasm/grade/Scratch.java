package dev.dasm.grade;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** A temporary folder with a subfolder for each run. It is deleted after Ctrl-C too. */
public final class Scratch implements AutoCloseable {
  private final Path root;
  private final Thread cleaner = new Thread(this::deleteAtExit);
  private long count;

  public Scratch() {
    try {
      root = Files.createTempDirectory("dasm-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** Makes an empty folder. */
  public synchronized Path newFolder() {
    try {
      return Files.createDirectory(root.resolve(Long.toString(++count)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes an empty file. */
  public synchronized Path newFile() {
    try {
      return Files.createFile(root.resolve(Long.toString(++count)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lends an empty folder. */
  public <T> T lend(Function<Path, T> use) {
    Path folder = newFolder();
    try {
      return use.apply(folder);
    } finally {
      delete(folder);
    }
  }

  @Override
  public void close() {
    delete(root);
    Runtime.getRuntime().removeShutdownHook(cleaner);
  }

  /** Deletes a file or a folder that it made. */
  public static void delete(Path path) {
    try {
      Folders.delete(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs may still be making and deleting files, so one pass is not always enough. */
  private synchronized void deleteAtExit() {
    for (int pass = 0; pass < 10 && Files.exists(root); pass++) {
      try {
        Folders.delete(root);
      } catch (IOException changedMeanwhile) {
        Thread.onSpinWait();
      }
    }
  }
}
