package dev.dasm.cli;

import java.io.IOException;
import java.util.zip.ZipFile;

/** Where {@code java -jar} starts. It runs {@link Main} in a {@link QuickClassLoader}. */
public final class JarMain {
  private JarMain() {}

  public static void main(String[] words) throws ReflectiveOperationException {
    ZipFile jar;
    try {
      jar = new ZipFile(System.getProperty("java.class.path"));
    } catch (IOException notOneJar) {
      Main.main(words);
      return;
    }
    QuickClassLoader loader = new QuickClassLoader(jar);
    Thread.currentThread().setContextClassLoader(loader);
    loader
        .loadClass("dev.dasm.cli.Main")
        .getMethod("main", String[].class)
        .invoke(null, (Object) words);
  }
}
