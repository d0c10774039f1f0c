package dev.dasm.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the classes of a run straight from the jar.
 *
 * <p>Most of a short run is loading some 400 classes. Java's own loader first asks its parents, and
 * makes a URL and a code source for each, all in code that is not yet compiled. This one does not.
 */
final class QuickClassLoader extends ClassLoader {
  private final ZipFile jar;

  QuickClassLoader(ZipFile jar) {
    super(QuickClassLoader.class.getClassLoader());
    this.jar = jar;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.")) {
      try {
        return Class.forName(name, false, null);
      } catch (ClassNotFoundException notInTheBootLoader) {
        return getParent().loadClass(name);
      }
    }
    if (!name.startsWith("dev.dasm.")
        && !name.startsWith("org.antlr.")
        && !name.startsWith("org.objectweb.")) {
      return getParent().loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
    if (entry == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] bytes = new byte[(int) entry.getSize()];
    try (InputStream in = jar.getInputStream(entry)) {
      return defineClass(name, bytes, 0, in.readNBytes(bytes, 0, bytes.length));
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
