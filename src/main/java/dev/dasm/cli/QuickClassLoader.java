package dev.dasm.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the classes of a run straight from the jar.
 *
 * <p>Most of a short run is loading some 400 classes. Java's own loader first asks its parents, and
 * makes a URL and a code source for each, all in code that is not yet compiled. This one does not,
 * and can load ahead on a second core.
 */
final class QuickClassLoader extends ClassLoader implements Runnable {
  /** The folders to load ahead, in the order in which a run needs them. */
  private static final String[] AHEAD = {
    "org/antlr/v4/runtime/atn/",
    "dev/dasm/ir/",
    "dev/dasm/assembler/",
    "dev/dasm/flow/",
    "dev/dasm/machine/",
    "dev/dasm/engine/",
  };

  static {
    registerAsParallelCapable();
  }

  private final ZipFile jar;

  QuickClassLoader(ZipFile jar) {
    super(QuickClassLoader.class.getClassLoader());
    this.jar = jar;
  }

  /** Starts a thread that loads what a run is likely to need. */
  void loadAhead() {
    Thread thread = new Thread(this, "dasm-class-loader");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.")) {
      return Class.forName(name, false, getPlatformClassLoader());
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

  @Override
  public void run() {
    // The first lambda of a process takes as long as fifty classes.
    Runnable first = () -> {};
    first.run();
    List<String> files = new ArrayList<>();
    for (Enumeration<? extends ZipEntry> all = jar.entries(); all.hasMoreElements(); ) {
      String file = all.nextElement().getName();
      if (file.startsWith("dev/") || file.startsWith(AHEAD[0])) {
        files.add(file);
      }
    }
    for (String folder : AHEAD) {
      for (String file : files) {
        if (file.startsWith(folder) && file.endsWith(".class")) {
          link(file.substring(0, file.length() - ".class".length()).replace('/', '.'));
        }
      }
    }
    for (String name :
        new String[] {
          "ClassWriter", "MethodWriter", "SymbolTable", "ByteVector", "Label", "FieldWriter"
        }) {
      link("org.objectweb.asm." + name);
    }
  }

  /** Loads and verifies a class. Initialising it too could deadlock with the main thread. */
  @SuppressWarnings("ReturnValueIgnored") // Reflection is the one way to have a class linked.
  private void link(String name) {
    try {
      Class.forName(name, false, this).getFields();
    } catch (ClassNotFoundException | LinkageError | OutOfMemoryError e) {
      // If the run needs this class, it meets the same error and reports it.
    }
  }
}
