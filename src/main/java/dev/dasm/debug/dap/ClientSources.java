package dev.dasm.debug.dap;

import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.SourceIndex;
import dev.dasm.source.FileUris;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Executable;
import java.io.IOException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.Source;
import org.jspecify.annotations.Nullable;

/** Converts files, lines and columns to and from the forms that the client asked for. */
final class ClientSources {
  private final boolean uris;
  private final int firstLine;
  private final int firstColumn;

  /** The texts that are in no file. A source reference counts them from 1. */
  private final List<String> texts = new ArrayList<>();

  private final Map<SourceFile, Source> known = new LinkedHashMap<>();

  ClientSources(InitializeRequestArguments client) {
    uris = "uri".equals(client.getPathFormat());
    firstLine = Objects.equals(client.getLinesStartAt1(), false) ? 0 : 1;
    firstColumn = Objects.equals(client.getColumnsStartAt1(), false) ? 0 : 1;
  }

  /** Takes in the files of a program. Those of an image may be gone, and are served from it. */
  void add(Executable program, Path directory) {
    for (SourceFile file : program.image().files()) {
      Path path = SourceIndex.path(program, file, directory);
      if (Files.isRegularFile(path)) {
        Source source = new Source();
        source.setName(String.valueOf(path.getFileName()));
        source.setPath(uris ? path.toUri().toString() : path.toString());
        known.put(file, source);
      } else {
        known.put(file, ofText(file.name(), file.text()));
      }
    }
  }

  Source of(SourceFile file) {
    return known.computeIfAbsent(file, other -> ofText(other.name(), other.text()));
  }

  Source ofText(String name, String text) {
    if (!texts.contains(text)) {
      texts.add(text);
    }
    Source source = new Source();
    source.setName(name);
    source.setSourceReference(texts.indexOf(text) + 1);
    return source;
  }

  String text(int reference) {
    if (reference < 1 || reference > texts.size()) {
      throw new DebuggerException("there is no source " + reference);
    }
    return texts.get(reference - 1);
  }

  SourceFile file(Source wanted) {
    for (Map.Entry<SourceFile, Source> entry : known.entrySet()) {
      Source source = entry.getValue();
      if (source.getPath() == null
          ? source.getSourceReference().equals(wanted.getSourceReference())
          : isSameFile(source.getPath(), wanted.getPath())) {
        return entry.getKey();
      }
    }
    throw new DebuggerException("this file is not part of the program");
  }

  int lineToClient(int line) {
    return line - 1 + firstLine;
  }

  int lineFromClient(int line) {
    return line + 1 - firstLine;
  }

  int columnToClient(int column) {
    return column - 1 + firstColumn;
  }

  /** The protocol counts UTF-16 units. */
  int column(Span span) {
    return span.start() - span.file().lineStart(span.line()) + firstColumn;
  }

  private boolean isSameFile(String own, @Nullable String other) {
    try {
      return other != null && Files.isSameFile(path(own), path(other));
    } catch (IOException | IllegalArgumentException | FileSystemNotFoundException noFile) {
      return false;
    }
  }

  private Path path(String name) {
    return uris ? FileUris.path(name) : Path.of(name);
  }
}
