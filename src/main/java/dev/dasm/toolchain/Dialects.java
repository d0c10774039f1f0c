package dev.dasm.toolchain;

import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.DialectFlag;
import dev.dasm.dialect.darkvm.DarkVm;
import dev.dasm.dialect.dart.Dart;
import dev.dasm.dialect.dotvm.DotVm;
import dev.dasm.dialect.dtvm.Dtvm;
import dev.dasm.dialect.dumdum.Dumdum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The registry of dialects. */
public final class Dialects {
  public static final List<Dialect> ALL =
      List.of(new Dart(), new DarkVm(), new DotVm(), new Dumdum(), new Dtvm());

  private Dialects() {}

  public static @Nullable Dialect named(String name) {
    for (Dialect dialect : ALL) {
      if (dialect.name().equalsIgnoreCase(name)) {
        return dialect;
      }
    }
    return null;
  }

  /** The dialect that a file's extension belongs to. */
  public static @Nullable Dialect ofFile(String name) {
    String extension = name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
    for (Dialect dialect : ALL) {
      if (dialect.extensions().contains(extension)) {
        return dialect;
      }
    }
    return null;
  }

  /** The flag that sets an option of an image, or null if that is a quirk or unknown. */
  public static @Nullable DialectFlag flag(String key) {
    for (Dialect dialect : ALL) {
      for (DialectFlag flag : dialect.flags()) {
        if (flag.key().equals(key)) {
          return flag;
        }
      }
    }
    return null;
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Dialect dialect : ALL) {
      names.add(dialect.name());
    }
    return names;
  }

  public static List<String> quirks() {
    List<String> quirks = new ArrayList<>();
    for (Dialect dialect : ALL) {
      quirks.addAll(dialect.quirks());
    }
    return quirks;
  }
}
