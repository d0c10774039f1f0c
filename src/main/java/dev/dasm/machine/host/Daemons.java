package dev.dasm.machine.host;

import java.util.concurrent.ThreadFactory;

/** Threads that may block for ever, and so must not keep the JVM alive. */
public final class Daemons {
  private Daemons() {}

  public static ThreadFactory named(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
