package dev.dasm.dialect.dotvm;

import dev.dasm.flow.AbstractMachine;
import dev.dasm.flow.Content;
import dev.dasm.flow.Warnings;
import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Vocabulary;

/** Dot-VM's own warnings, mostly of a {@code $} amiss. */
final class DotVmWarnings extends Warnings {
  private static final int STANDARD_DESCRIPTORS = 3;
  private static final int TRANSFER_ARGUMENTS = 3;

  private final DotVmSemantics semantics;

  /** A register's address is of use only to a program that reads or writes through one. */
  private final List<Span> registerAddresses = new ArrayList<>();

  private boolean mayFollowRegisterAddress;

  /** A descriptor above 2 is of use only to a program that opens a file. */
  private final List<Diagnostic> transfersOnFiles = new ArrayList<>();

  private boolean mayOpenFile;

  /** The system calls that look like {@code syscall 1, 3} for {@code syscall 3, 1}. */
  private final List<Span> exchangedCalls = new ArrayList<>();

  /** Whether a system call so far reads input. */
  private boolean readsInput;

  DotVmWarnings(DotVmSemantics semantics, Diagnostics diagnostics) {
    super(
        semantics,
        new Vocabulary("`call`", "`jump ret`", "`jump ret`", "`ifeq`", "`: main`"),
        diagnostics);
    this.semantics = semantics;
  }

  @Override
  protected void inspect(Instruction instruction, AbstractMachine m) {
    Opcode opcode = instruction.opcode();
    int next = m.index() + 1;
    if (opcode == DotVmOpcode.IFEQ
        && next < program.size()
        && program.get(next).opcode() == DotVmOpcode.LABEL_LINE) {
      warn(
          instruction.span(),
          "this `ifeq` can only skip the label after it",
          "a label's line is an instruction too: put the one to be skipped right after the `ifeq`");
    } else if (opcode == DotVmOpcode.IFEQ) {
      checkIndentedBlock(m.index());
    } else if (opcode == DotVmOpcode.SYSCALL) {
      checkSyscall(instruction, m);
    } else if (opcode == DotVmOpcode.MOVN && instruction.operand(0) instanceof Operand.Int bytes) {
      checkWidth(
          instruction.operand(2),
          bytes.value(),
          bytes.value() == 1 ? "1 byte" : bytes.value() + " bytes");
    }
    for (int i = 0; i < instruction.operands().size(); i++) {
      Operand operand = instruction.operand(i);
      // These change the top of the stack before they evaluate an operand.
      boolean moved = opcode == DotVmOpcode.POP || (opcode == DotVmOpcode.PUSH && i > 0);
      checkUse(instruction, operand);
      if (!moved || !readsStack(operand)) {
        checkOperand(operand, i == DotVmSemantics.destination(instruction), m);
      } else {
        mayFollowRegisterAddress |= opcode == DotVmOpcode.POP || !isTopSlot(operand);
      }
    }
  }

  /** Finds two lines that are indented under an {@code ifeq}, as if it guarded both. */
  private void checkIndentedBlock(int index) {
    if (index + 2 >= program.size()) {
      return;
    }
    Span test = program.span(index);
    Span first = program.span(index + 1);
    Span second = program.span(index + 2);
    Effect guarded = program.get(index + 1).opcode().effect();
    // A second `ifeq` guards the second line, and a jump makes that line the other case.
    if (isIndentedUnder(test, first)
        && isIndentedUnder(test, second)
        && first.column() == second.column()
        && !guarded.leaves()
        && !guarded.isConditionalJump()) {
      report(
          noting(
              warning(
                  second,
                  "this runs whatever the `ifeq` finds, although it is indented",
                  "`ifeq` guards one instruction: test for the opposite, and `jump` past the block"),
              test,
              "this guards only the line after it"));
    }
  }

  private static boolean isIndentedUnder(Span head, Span line) {
    return head.origin() == null
        && line.origin() == null
        && head.file().equals(line.file())
        && indentation(line).startsWith(indentation(head))
        && line.column() > head.column();
  }

  private static String indentation(Span line) {
    return line.file().text().substring(line.file().lineStart(line.line()), line.start());
  }

  private void checkUse(Instruction instruction, Operand operand) {
    boolean prints = instruction.opcode() == DotVmOpcode.PRINT;
    boolean comparesNumber =
        instruction.opcode() == DotVmOpcode.IFEQ
            && instruction.operand(instruction.operands().size() - 1) instanceof Operand.Int;
    boolean leavesSlots =
        instruction.opcode() == DotVmOpcode.SUB
            && instruction.operand(1) instanceof Operand.Int bytes
            && bytes.value() % Long.BYTES != 0;
    if (DotVmSemantics.isStackPointer(operand)
        && (leavesSlots
            || comparesNumber
            || (prints && !instruction.span().text().contains("\"sp")))) {
      report(
          Diagnostic.warning(
                  operand.span(), "this is the address of the top of the stack, not its value")
              .suggesting("$sp"));
    } else if (operand instanceof Operand.Register name
        && DotVmRegister.of(name) == DotVmRegister.MEM
        && (instruction.opcode().effect() == Effect.ADD
            || (!prints
                && instruction.operands().indexOf(operand)
                    != DotVmSemantics.destination(instruction)))) {
      report(addressOfRegister(operand.span()));
    } else if (prints && readsInput && operand.span().text().equalsIgnoreCase("$mem")) {
      warn(
          operand.span(),
          "this prints the address of the block, not the text in it",
          "`print` shows only a literal as text; `push $sys, $mem, 1` and `syscall 3, 1` write what was read");
    } else if (operand.refersTo(Section.DATA)) {
      if (instruction.opcode() == DotVmOpcode.IFEQ) {
        warn(
            operand.span(),
            COMPARES_ADDRESS,
            "compare one byte at a time with its code, such as 121 for `y`");
      } else if (prints
          && instruction.operands().size() > 1
          && operand.span().text().contains("%d")) {
        warn(
            operand.span(),
            "`print` has no formats, so `%d` is printed as it stands",
            "write the parts in turn, as in `print \"n is \", $rax`");
      }
    }
  }

  private static boolean readsStack(Operand operand) {
    return isTopSlot(operand)
        || (operand instanceof Operand.Indirect load && readsStack(load.address()));
  }

  private static boolean isTopSlot(Operand operand) {
    return operand instanceof Operand.Indirect load
        && DotVmSemantics.isStackPointer(load.address());
  }

  private void checkOperand(Operand operand, boolean stores, AbstractMachine m) {
    if (operand instanceof Operand.Register) {
      if (!stores && !DotVmSemantics.isStackPointer(operand)) {
        registerAddresses.add(operand.span());
      }
      return;
    }
    if (stores) {
      checkStore(operand, semantics.value(operand, m));
    }
    if (readsStack(operand) && m.holdsFewerThan(1)) {
      warn(
          operand.span(),
          "this reads the top of the stack, which is empty here",
          "push a value first; a value that is popped is gone");
    } else if (operand instanceof Operand.Indirect load
        && !(load.address() instanceof Operand.Register)) {
      Content address = semantics.value(load.address(), m);
      mayFollowRegisterAddress |= address.mayBe(Content.REGISTER_ADDRESS);
      checkAddress(address, operand.span(), "each `$` loads from an address: write one `$` fewer");
    }
  }

  private void checkStore(Operand dest, Content address) {
    mayFollowRegisterAddress |= address.mayBe(Content.REGISTER_ADDRESS);
    if (!(dest instanceof Operand.Indirect pointer
        && pointer.address() instanceof Operand.Register register)) {
      checkAddress(
          address, dest.span(), "the destination comes first; free memory starts at `$mem`");
    } else if (address.is(Content.SMALL)) {
      String name = DotVmRegister.of(register).spelling();
      report(
          Diagnostic.warning(
                  dest.span(),
                  "this stores where `%1$s` points, but `%1$s` is never given an address"
                      .formatted(name))
              .suggesting(name)
              .withHelp("write `%1$s` without the `$` to change `%1$s` itself".formatted(name)));
    }
  }

  private void checkSyscall(Instruction call, AbstractMachine m) {
    Content id = call.operands().isEmpty() ? Content.UNKNOWN : semantics.value(call.operand(1), m);
    if (id.isConstant() && DotVmServices.exits(id.value())) {
      return;
    }
    boolean transfers =
        id.isConstant() && (id.value() == DotVmServices.READ || id.value() == DotVmServices.WRITE);
    readsInput |= id.isConstant() && id.value() == DotVmServices.READ;
    int next = m.index() + 1;
    if (transfers
        && next < program.size()
        && m.get(DotVmRegister.RAX.ordinal()).is(Content.UNSET)) {
      for (Operand operand : program.get(next).operands()) {
        if (operand.span().text().equalsIgnoreCase("$rax")) {
          warn(
              operand.span(),
              "`rax` is never set before, so this is 0",
              "a system call leaves its result in `sys`: read it with `$sys`");
        }
      }
    }
    mayOpenFile |= !id.isConstant() || id.value() == DotVmServices.OPEN;
    mayFollowRegisterAddress |= !transfers || m.peek(1).mayBe(Content.REGISTER_ADDRESS);
    if (transfers
        && call.operand(0) instanceof Operand.Int given
        && given.value() < TRANSFER_ARGUMENTS) {
      warn(
          call.span(),
          "this call takes 3 arguments, so the count of bytes is 0",
          "push the count, the address and the descriptor, as in `push 3, \"hi\\n\", 1`, and pop all 3");
    }
    if (id.isConstant()
        && id.value() == TRANSFER_ARGUMENTS
        && m.peek(1).is(Content.ADDRESS)
        && call.operand(0) instanceof Operand.Int given
        && given.value() <= DotVmServices.WRITE) {
      exchangedCalls.add(call.span());
    }
    if (!transfers || m.holdsFewerThan(TRANSFER_ARGUMENTS)) {
      return;
    }
    Content descriptor = m.peek(0);
    Content count = m.peek(2);
    boolean countIsDescriptor = count.isConstant() && count.value() == id.value();
    if (descriptor.isConstant()
        && descriptor.value() >= STANDARD_DESCRIPTORS
        && countIsDescriptor) {
      transfersOnFiles.add(
          noting(
              warning(
                  call.span(),
                  "this takes the count for its descriptor: the arguments are in reverse order",
                  "the first argument is pushed last, as in `push 3, \"hi\\n\", 1`"),
              descriptor.source(),
              "this is pushed last"));
    } else {
      checkAddress(
          m.peek(1),
          call.span(),
          "the second argument is the address of the bytes: push the count, the address, and then the descriptor");
    }
  }

  @Override
  protected void finish() {
    for (Diagnostic warning : mayOpenFile ? List.<Diagnostic>of() : transfersOnFiles) {
      report(warning);
    }
    for (Span call : mayOpenFile ? List.<Span>of() : exchangedCalls) {
      warn(
          call,
          "this is system call 3, which closes a file",
          "the count of arguments comes first, and then the id: `syscall 3, 1` writes, and `syscall 3, 0` reads");
    }
    for (Span address : mayFollowRegisterAddress ? List.<Span>of() : registerAddresses) {
      report(addressOfRegister(address));
    }
  }

  @Override
  protected Diagnostic addressAsNumber(Content address, Span use) {
    return DotVmRegister.find(address.source().text()) != null
        ? addressOfRegister(address.source())
        : addressAsNumber(
            address,
            use,
            "`$` before an address loads what is there; `print` shows only a literal as text, and `syscall 3, 1` any string");
  }

  private static Diagnostic addressOfRegister(Span name) {
    return Diagnostic.warning(name, "this is the address of `" + name.text() + "`, not its value")
        .suggesting(DotVmRegister.find(name.text()) == null ? null : "$" + name.text());
  }

  @Override
  protected String unusedCopyHelp() {
    return "the destination comes first; `mov rax, 5` sets rax, and `mov $rax, 5` stores where rax points";
  }

  @Override
  protected String unusedResultHelp(Instruction instruction) {
    return "it is pushed, and no register changes: store it with `pop`, as in `pop rax`";
  }
}
