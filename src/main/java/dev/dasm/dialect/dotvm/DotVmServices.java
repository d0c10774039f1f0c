package dev.dasm.dialect.dotvm;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import dev.dasm.machine.Stop;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** Linux's x86-64 system calls, emulated on a {@link Host}. */
final class DotVmServices {
  static final int MAX_ARGUMENTS = 6;

  static final int READ = 0;
  static final int WRITE = 1;
  static final int OPEN = 2;
  private static final int CLOSE = 3;
  private static final int LSEEK = 8;
  private static final int NANOSLEEP = 35;
  private static final int EXIT = 60;
  private static final int UNLINK = 87;
  private static final int TIME = 201;
  private static final int EXIT_GROUP = 231;

  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private final Host host;
  private final DotVmMemory memory;
  private final byte[] scratch = new byte[256];

  DotVmServices(Host host, DotVmMemory memory) {
    this.host = host;
    this.memory = memory;
  }

  static boolean exits(long id) {
    return id == EXIT || id == EXIT_GROUP;
  }

  /** Makes any call but an exit, and returns its result. */
  long call(long id, long[] arguments) {
    int descriptor = (int) arguments[0];
    return switch (id == (int) id ? (int) id : -1) {
      case READ -> transfer(false, descriptor, arguments[1], arguments[2]);
      case WRITE -> transfer(true, descriptor, arguments[1], arguments[2]);
      case OPEN -> withPath(arguments[0], path -> host.open(path, (int) arguments[1]));
      case CLOSE -> host.close(descriptor);
      case LSEEK -> host.seek(descriptor, arguments[1], (int) arguments[2]);
      case NANOSLEEP -> sleep(arguments[0]);
      case UNLINK -> withPath(arguments[0], host::unlink);
      case TIME -> time(arguments[0]);
      default ->
          throw Stop.fault(
              "there is no system call " + id,
              "there are read 0, write 1, open 2, close 3, lseek 8, nanosleep 35, exit 60 and 231,"
                  + " unlink 87 and time 201");
    };
  }

  /** Reads or writes. A bad descriptor is reported before a bad buffer. */
  long transfer(boolean writes, int descriptor, long address, long count) {
    if (count == 0 || !memory.isMapped(address, count)) {
      int status =
          writes ? host.write(descriptor, scratch, 0, 0) : host.read(descriptor, scratch, 0, 0);
      return status < 0 || count == 0 ? status : badBuffer(address);
    }
    byte[] bytes = count <= scratch.length ? scratch : new byte[(int) count];
    if (writes) {
      memory.read(address, bytes, (int) count);
      return host.write(descriptor, bytes, 0, (int) count);
    }
    int result = host.read(descriptor, bytes, 0, (int) count);
    memory.write(address, bytes, result);
    return result;
  }

  private long badBuffer(long address) {
    host.noteBadBuffer(address);
    return Errno.EFAULT;
  }

  private long withPath(long address, Function<String, Integer> call) {
    for (int length = 0; length <= Limits.MAX_PATH_BYTES; length++) {
      if (!memory.isMapped(address, length + 1L)) {
        return badBuffer(address);
      }
      if (memory.read(address + length, 1)[0] == 0) {
        return call.apply(new String(memory.read(address, length), StandardCharsets.UTF_8));
      }
    }
    return Errno.ENAMETOOLONG;
  }

  private long sleep(long timespec) {
    if (!memory.isMapped(timespec, 2L * Long.BYTES)) {
      return Errno.EFAULT;
    }
    long seconds = DotVmMemory.word(memory.read(timespec, Long.BYTES));
    long nanos = DotVmMemory.word(memory.read(timespec + Long.BYTES, Long.BYTES));
    if (seconds < 0 || nanos < 0 || nanos >= NANOS_PER_SECOND) {
      return Errno.EINVAL;
    }
    host.sleep(Math.min(seconds, Long.MAX_VALUE / NANOS_PER_SECOND - 1) * NANOS_PER_SECOND + nanos);
    return 0;
  }

  private long time(long address) {
    if (address != 0 && !memory.isMapped(address, Long.BYTES)) {
      return Errno.EFAULT;
    }
    long now = host.time();
    memory.write(address, DotVmMemory.bytes(now), address == 0 ? 0 : Long.BYTES);
    return now;
  }
}
