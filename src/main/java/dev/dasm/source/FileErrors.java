package dev.dasm.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Messages for failed file operations, without Java's exception names. */
public final class FileErrors {
  private FileErrors() {}

  public static String describe(IOException error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        error instanceof FileSystemException system ? system.getReason() : error.getMessage();
    return reason == null || reason.isEmpty()
        ? "input/output error"
        : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }

  /** That a file cannot be read, and why. */
  public static String cannotRead(String name, IOException error) {
    return "cannot read `" + name + "`: " + describe(error);
  }

  /** The same error, with a message for the user. */
  public static IOException unreadable(Path path, IOException error) {
    return new IOException(cannotRead(FileNames.name(path), error), error);
  }

  /** Whether a write failed because nobody reads any more. Java keeps only the text of that. */
  public static boolean isClosedPipe(IOException error) {
    return describe(error).contains("pipe");
  }
}
