package dev.dasm.grade.intake;

import dev.dasm.grade.Folders;
import dev.dasm.source.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A file or a folder on the disk. No link is followed. */
record DiskNode(Path path, BasicFileAttributes attributes) implements FileNode {
  static DiskNode of(Path path) throws IOException {
    return new DiskNode(
        path, Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
  }

  @Override
  public String name() {
    return FileNames.name(Objects.requireNonNullElse(path.getFileName(), path));
  }

  @Override
  public boolean isFolder() {
    return attributes.isDirectory();
  }

  @Override
  public @Nullable String defect() {
    if (attributes.isSymbolicLink()) {
      return "is a link, which could lead to another's work";
    }
    return attributes.isOther() ? "is a pipe or a device" : null;
  }

  @Override
  public List<FileNode> children() throws IOException {
    List<FileNode> children = new ArrayList<>();
    for (Path child : Folders.entries(path)) {
      children.add(of(child));
    }
    return children;
  }

  @Override
  public long copyTo(OutputStream out, long limit) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return IOUtils.copyLarge(in, out, 0, limit);
    }
  }
}
