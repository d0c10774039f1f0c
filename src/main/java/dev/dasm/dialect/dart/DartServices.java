package dev.dasm.dialect.dart;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.image.Image;
import dev.dasm.machine.Console;
import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Launch;
import dev.dasm.machine.Limits;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The instructions of DART that are too long for micro-ops: the heap, strings, files, COMPILE. */
final class DartServices {
  /** The program's path always takes this much, so that its length moves no address. */
  private static final int PATH_CELLS = Limits.MAX_PATH_BYTES + 1;

  private final Dialect dialect;
  private final DartMemory ram;
  private final Host host;
  private final Console console;
  final DartHeap heap;

  /** Loads the program and its command line, and starts the heap after them. */
  DartServices(Dialect dialect, DartMemory ram, int[] program, Launch launch, Console console) {
    this.dialect = dialect;
    this.ram = ram;
    this.host = launch.host();
    this.console = console;
    int end = place(DartBank.CODE, program, program.length);
    for (int i = 0; i < launch.arguments().size(); i++) {
      int[] text = string(launch.arguments().get(i).getBytes(StandardCharsets.UTF_8));
      ram.set((long) DartBank.XARG.base() + i, end);
      end = place(end, text, Math.max(text.length, i == 0 ? PATH_CELLS : 0));
    }
    ram.set(DartBank.XAC.base(), launch.arguments().size());
    heap = new DartHeap(end, ram.cells.ceiling());
  }

  private int place(int address, int[] cells, int room) {
    if (!ram.cells.contains(address, room)) {
      throw Stop.outOfMemory("the program does not fit in RAM");
    }
    ram.set(address, cells);
    return address + room;
  }

  /** Runs an instruction on the values of its operands. */
  void run(DartOpcode opcode, int first, int second) {
    switch (opcode) {
      case MOV -> {
        int[] text = new int[ram.length(second) + 1];
        Arrays.setAll(text, i -> ram.get((long) second + i));
        ram.set(first, text);
      }
      case ALLC -> ram.set(writable(first), allocate(second));
      case FREE -> free(first);
      case PRINT -> print(first);
      case INS -> ram.set(first, string(console.readLine(ram.cells.ceiling())));
      case TIME -> ram.set(first, (int) host.time());
      case STRLEN -> ram.set(first, ram.length(second));
      case COMPILE -> ram.set(writable(first), compile(text(second)));
      case FOPEN -> ram.set(first, cells(load(text(second)), 0));
      case FSAVES -> save(text(first), ram.string(second));
      case FSAVE -> {
        int count = ram.get(second + 1L);
        if (count < 0) {
          throw Stop.fault("`FSAVE` cannot write " + count + " bytes");
        }
        save(text(first), ram.bytes(ram.get(second), count));
      }
      case FDELETE -> {
        int result = host.unlink(text(first));
        check(result == Errno.ENOENT ? 0 : result, "delete", text(first));
      }
      case FSIZE -> {
        long size = host.size(text(second));
        ram.set(first, (int) Operator.clamp32(Math.max(-1, size)));
      }
      default -> throw new IllegalArgumentException(opcode + " is stated in micro-ops");
    }
  }

  /** Prints a string. A line end or a separator, the commonest in a loop, allocates nothing. */
  long print(long address) {
    int length = ram.length(address);
    return length == 1
        ? console.printByte(ram.get(address))
        : console.print(ram.bytes(address, length));
  }

  /** Faults now if a result could not be stored, so that no block is lost. */
  private int writable(int address) {
    ram.set(address, ram.get(address));
    return address;
  }

  /** Returns the address of a new block of zeros. */
  int allocate(int size) {
    if (size < 1) {
      throw Stop.fault("`ALLC` cannot allocate " + size + " cells", "ask for 1 or more");
    }
    int address = heap.allocate(size);
    if (address < 0) {
      throw Stop.outOfMemory("RAM has no room for a block of " + size + " cells");
    }
    ram.clear(address, size + 1);
    Memory.Listener listener = ram.cells.listener();
    if (listener != null) {
      listener.allocated(address, size);
    }
    return address;
  }

  /** Frees a block. It returns a number so as to be a helper. */
  int free(int address) {
    heap.free(address);
    Memory.Listener listener = ram.cells.listener();
    if (listener != null) {
      listener.freed(address);
    }
    return 0;
  }

  private int compile(String source) {
    BuildContext context = BuildContext.plain();
    Image image;
    try {
      List<SourceFile> files = List.of(new SourceFile("<COMPILE>", source));
      image = dialect.assemble(dialect.lower(files, context), context);
    } catch (Diagnostics.Abandoned e) {
      image = null;
    }
    if (image == null) {
      Diagnostic error = context.diagnostics().sorted().get(0);
      int line = error.span().line();
      throw new Stop(
          Stop.Kind.FAULT,
          "`COMPILE` failed in line %d of its text, `%s`: %s"
              .formatted(line, error.span().file().lineText(line).strip(), error.message()),
          error.help());
    }
    int[] program = DartInstruction.encode(new Code(image, DartOpcode.TABLE));
    int address = allocate(program.length);
    ram.set(address, program);
    return address;
  }

  private byte[] load(String path) {
    int file = check(host.open(path, Host.O_RDONLY), "read", path);
    try {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      byte[] chunk = new byte[8192];
      // One byte more than RAM has cells is enough to fault on.
      while (content.size() <= ram.cells.ceiling()) {
        int count = check(host.read(file, chunk, 0, chunk.length), "read", path);
        if (count == 0) {
          break;
        }
        content.write(chunk, 0, count);
      }
      return content.toByteArray();
    } finally {
      host.close(file);
    }
  }

  private void save(String path, byte[] content) {
    int file = check(host.open(path, Host.O_WRONLY | Host.O_CREAT | Host.O_TRUNC), "write", path);
    try {
      check(host.write(file, content, 0, content.length), "write", path);
    } finally {
      host.close(file);
    }
  }

  private static int check(int result, String action, String path) {
    if (result < 0) {
      throw Stop.fault("cannot " + action + " `" + path + "`: " + Errno.describe(result));
    }
    return result;
  }

  private String text(int address) {
    return new String(ram.string(address), StandardCharsets.UTF_8);
  }

  private static int[] string(byte[] bytes) {
    return cells(bytes, 1);
  }

  private static int[] cells(byte[] bytes, int zerosAfter) {
    int[] cells = new int[bytes.length + zerosAfter];
    for (int i = 0; i < bytes.length; i++) {
      cells[i] = bytes[i] & 0xFF;
    }
    return cells;
  }
}
