package dev.dasm.toolchain;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.image.Image;
import dev.dasm.ir.Assembly;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program that is ready to run.
 *
 * @param path its first source file or its image, as the user named it
 * @param folder the folder of that file, which the program may read; null if it has none
 * @param aliases those of its {@link Assembly}; an image keeps none
 */
public record Executable(
    Dialect dialect, Code code, String path, @Nullable Path folder, Map<String, String> aliases) {
  public Image image() {
    return code.image();
  }
}
