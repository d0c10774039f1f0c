package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Expressions;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.source.Span;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.LongStream;
import org.eclipse.lsp4j.debug.DisassembleArguments;
import org.eclipse.lsp4j.debug.DisassembleResponse;
import org.eclipse.lsp4j.debug.DisassembledInstruction;
import org.eclipse.lsp4j.debug.DisassembledInstructionPresentationHint;
import org.eclipse.lsp4j.debug.ReadMemoryArguments;
import org.eclipse.lsp4j.debug.ReadMemoryResponse;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code readMemory} and {@code disassemble}. The protocol counts bytes, so DART's cell N
 * is at 4N. Where code is not in memory, an instruction's address is its index.
 */
record MemoryRequests(Debugger debugger, ClientSources sources) {
  /** A client asks again for the rest. */
  private static final int MAX_READ_BYTES = 1 << 20;

  private static final int MAX_INSTRUCTIONS = 100_000;

  /** The reference to what a value points at, or null if it is no address. */
  @Nullable String reference(@Nullable Object value) {
    Expressions expressions = debugger.expressions();
    return value instanceof Long at
            && expressions.hasAddresses()
            && expressions.space().isMapped(at, 1)
        ? hex(at * elementBytes())
        : null;
  }

  String codeReference(long pc) {
    return pc < 0 ? Long.toString(pc * codeBytes()) : hex(pc * codeBytes());
  }

  long position(String reference, @Nullable Integer offset) {
    return Math.floorDiv(parse(reference, offset), codeBytes());
  }

  /** The name of the place that holds some bytes. */
  String place(String reference, int bytes) {
    long first = Math.floorDiv(parse(reference, 0), elementBytes());
    long last = Math.floorDiv(parse(reference, bytes - 1), elementBytes());
    return "*" + first + "@" + (last - first + 1);
  }

  ReadMemoryResponse read(ReadMemoryArguments request) {
    AddressSpace space = debugger.expressions().space();
    long start = parse(request.getMemoryReference(), request.getOffset());
    int count = Math.max(0, Math.min(request.getCount(), MAX_READ_BYTES));
    int size = elementBytes();
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    long at = start;
    for (; at - start < count && space.isMapped(Math.floorDiv(at, size), 1); at++) {
      data.write((int) (space.peek(at / size) >> (at % size * Byte.SIZE)));
    }
    int unreadable = 0;
    for (; at - start < count && !space.isMapped(Math.floorDiv(at, size), 1); at++) {
      unreadable++;
    }
    ReadMemoryResponse response = new ReadMemoryResponse();
    response.setAddress(start < 0 ? Long.toString(start) : hex(start));
    response.setData(Base64.getEncoder().encodeToString(data.toByteArray()));
    response.setUnreadableBytes(unreadable == 0 ? null : unreadable);
    return response;
  }

  /** Gives exactly as many instructions as are asked for, as the protocol demands. */
  DisassembleResponse disassemble(DisassembleArguments request) {
    if (request.getInstructionCount() > MAX_INSTRUCTIONS) {
      throw new DebuggerException(
          "ask for at most " + MAX_INSTRUCTIONS + " instructions at a time");
    }
    long base = position(request.getMemoryReference(), request.getOffset());
    long first = Objects.requireNonNullElse(request.getInstructionOffset(), 0);
    DisassembleResponse response = new DisassembleResponse();
    response.setInstructions(
        LongStream.range(first, first + request.getInstructionCount())
            .mapToObj(index -> instruction(base + index * debugger.disassembly().stride()))
            .toArray(DisassembledInstruction[]::new));
    return response;
  }

  private DisassembledInstruction instruction(long position) {
    DisassembledInstruction instruction = new DisassembledInstruction();
    instruction.setAddress(codeReference(position));
    if (!debugger.disassembly().hasCode(position)) {
      instruction.setInstruction("??");
      instruction.setPresentationHint(DisassembledInstructionPresentationHint.INVALID);
      return instruction;
    }
    int pc = (int) position;
    instruction.setInstruction(debugger.core().describe(pc));
    instruction.setSymbol(debugger.source().labelAt(pc));
    if (!debugger.disassembly().lacksSource(pc)) {
      Span span = debugger.core().span(pc);
      instruction.setLocation(sources.of(span.file()));
      instruction.setLine(sources.lineToClient(span.line()));
    }
    return instruction;
  }

  private int elementBytes() {
    return debugger.expressions().space().memory().elementBytes();
  }

  private int codeBytes() {
    return debugger.expressions().hasAddresses() && debugger.expressions().space().holdsCode()
        ? elementBytes()
        : 1;
  }

  private static long parse(String reference, @Nullable Integer offset) {
    try {
      boolean isHex = reference.startsWith("0x");
      return Long.parseLong(reference.substring(isHex ? 2 : 0), isHex ? 16 : 10)
          + Objects.requireNonNullElse(offset, 0);
    } catch (NumberFormatException e) {
      throw new DebuggerException("`" + reference + "` is no memory reference");
    }
  }

  private static String hex(long address) {
    return "0x" + Long.toHexString(address);
  }
}
