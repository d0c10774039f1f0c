package dev.dasm.docs;

import dev.dasm.options.Words;
import dev.dasm.source.Span;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** As much of a shell as the manual's examples use, with dasm running in process. */
final class Shell {

  private Path directory;
  private int status;

  Shell(Path directory) {
    this.directory = directory;
  }

  String read(String name) throws IOException {
    return Files.readString(directory.resolve(name));
  }

  void save(String name, String text) throws IOException {
    Tree.write(directory, name, text);
  }

  /** Runs a pipeline, and returns its output followed by its error output. */
  String run(String line, String typed) throws IOException {
    String stream = typed;
    String target = null;
    StringBuilder errors = new StringBuilder();
    List<String> command = new ArrayList<>();
    Iterator<String> words = Words.split(line.replaceFirst("\\s+# .*", ""), Span.NONE).iterator();
    while (words.hasNext()) {
      String word = words.next();
      if (word.equals("|")) {
        stream = execute(command, stream, errors);
        command = new ArrayList<>();
      } else if (word.equals("<")) {
        stream = read(words.next());
      } else if (word.equals(">")) {
        target = words.next();
      } else {
        command.add(word.equals("$?") ? Integer.toString(status) : word);
      }
    }
    stream = execute(command, stream, errors);
    if (target != null) {
      save(target, stream);
      return errors.toString();
    }
    return stream + errors;
  }

  private String execute(List<String> command, String input, StringBuilder errors)
      throws IOException {
    List<String> words = command.subList(1, command.size());
    status = 0;
    return switch (command.get(0)) {
      case "dasm", "./dasm" -> {
        Cli.Outcome outcome = Cli.runWithInput(directory, input, words.toArray(String[]::new));
        status = outcome.status();
        errors.append(outcome.err());
        yield outcome.out();
      }
      case "cd" -> {
        directory = directory.resolve(words.get(0)).normalize();
        yield "";
      }
      case "cat" -> read(words.get(0));
      case "echo" -> String.join(" ", words) + "\n";
      case "printf" -> words.get(0).translateEscapes();
      default -> throw new AssertionError("cannot run " + command + "; put it in a `sh` block");
    };
  }
}
