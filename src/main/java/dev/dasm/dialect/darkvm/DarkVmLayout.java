package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Code;
import dev.dasm.image.DamagedImageException;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a DarkVM program before it runs: the token index of each statement, the label
 * that it is in, and a register for each variable of each label.
 */
final class DarkVmLayout {
  /** The target of a jump that may not be taken. */
  static final int NOWHERE = -1;

  final Scope topLevel = new Scope(null, 0, 0);

  /** The variables' names, by number. */
  final List<String> names = new ArrayList<>();

  /** The place of every string literal. */
  final List<Operand.Place> literals = new ArrayList<>();

  private final int size;
  private final boolean lateRelativeJumps;

  /** The first token of each instruction, and then the number of tokens. */
  private final int[] firstTokens;

  private final Scope[] owners;
  private int variableCount;
  private int mostVariables;
  private boolean balanced = true;

  /** The body of a label, or the code outside all labels. */
  static final class Scope {
    final @Nullable Scope parent;
    final int body;
    final int parameterCount;

    /** The variable numbers that it sets, parameters first, each with its slot. */
    final Map<Integer, Integer> slots = new LinkedHashMap<>();

    /** The index of its {@code end}. */
    int end;

    private Scope(@Nullable Scope parent, int body, int parameterCount) {
      this.parent = parent;
      this.body = body;
      this.parameterCount = parameterCount;
    }

    /**
     * This and the labels around it. Code outside all labels has variables, but encloses nothing.
     */
    List<Scope> visible() {
      List<Scope> scopes = new ArrayList<>(List.of(this));
      for (Scope outer = parent; outer != null && outer.parent != null; outer = outer.parent) {
        scopes.add(outer);
      }
      return scopes;
    }

    /** The slots in which a read of a variable looks for a value, innermost first. */
    List<Integer> lookUp(int variable) {
      List<Integer> found = new ArrayList<>(1);
      for (Scope scope : visible()) {
        Integer slot = scope.slots.get(variable);
        if (slot != null) {
          found.add(slot);
        }
      }
      return found;
    }
  }

  DarkVmLayout(Code code) {
    this(code.size(), code.image().options());
    for (Symbol symbol : code.image().symbols()) {
      if (symbol.kind() == Symbol.Kind.VARIABLE) {
        names.add(symbol.name());
      }
    }
    for (int index = 0; index < size; index++) {
      owners[index + 1] = visit(index, code.get(index), owners[index]);
    }
  }

  /** The layout of instructions that have not been assembled. */
  DarkVmLayout(List<Instruction> instructions, Map<String, String> options) {
    this(instructions.size(), options);
    for (int index = 0; index < size; index++) {
      owners[index + 1] = visit(index, instructions.get(index), owners[index]);
    }
  }

  private DarkVmLayout(int size, Map<String, String> options) {
    this.size = size;
    this.lateRelativeJumps = options.containsKey(DarkVm.LATE_RJMP);
    this.firstTokens = new int[size + 1];
    this.owners = new Scope[size + 1];
    owners[0] = topLevel;
  }

  /** Takes in an instruction, and returns the scope of the next. */
  private Scope visit(int index, Instruction instruction, Scope scope) {
    Opcode opcode = instruction.opcode();
    boolean header = opcode == DarkVmOpcode.HEADER;
    firstTokens[index + 1] = firstTokens[index] + (header ? 1 : tokens(instruction));
    if (header) {
      Scope body = new Scope(scope, index + 1, instruction.operands().size());
      for (Operand parameter : instruction.operands()) {
        declare(body, parameter);
      }
      balanced &= body.slots.size() == body.parameterCount;
      return body;
    }
    if (opcode == DarkVmOpcode.SET) {
      declare(scope, instruction.operand(0));
    } else if (opcode == DarkVmOpcode.END) {
      scope.end = index;
      balanced &= scope.parent != null;
      return Objects.requireNonNullElse(scope.parent, topLevel);
    }
    return scope;
  }

  private void declare(Scope scope, Operand variable) {
    if (scope.slots.putIfAbsent(((Operand.Register) variable).number(), variableCount) == null) {
      variableCount++;
      mostVariables = Math.max(mostVariables, scope.slots.size());
    }
  }

  private int tokens(Instruction instruction) {
    int count = instruction.opcode() == DarkVmOpcode.LONE ? 0 : 1;
    for (Operand operand : instruction.operands()) {
      count += operand instanceof Operand.Nested nested ? tokens(nested.instruction()) : 1;
      if (operand instanceof Operand.Place place && place.section() == Section.DATA) {
        literals.add(place);
      }
    }
    return count;
  }

  /** Checks that labels are closed, and that the entry and each call go to a fitting body. */
  void verify(Code code) {
    DamagedImageException.unless(balanced && owners[size] == topLevel, "its labels are malformed");
    int entry = code.image().entry();
    DamagedImageException.unless(entry == 0 || isBody(entry, 0), "its entry is no label");
    for (int index = 0; index < code.size(); index++) {
      Instruction call = code.get(index);
      if (call.opcode() == DarkVmOpcode.CALL) {
        int target = ((Operand.Place) call.operand(0)).offset();
        DamagedImageException.unless(
            isBody(target, call.operands().size() - 1), "a call fits no label");
      }
    }
  }

  private boolean isBody(int index, int parameters) {
    return index > 0 && owners[index].body == index && owners[index].parameterCount == parameters;
  }

  /** The index of an instruction's first token. Past the last, the number of tokens. */
  int firstToken(int index) {
    return firstTokens[index];
  }

  /** What a jump's operand is added to: nothing, or for a relative jump its own place. */
  int jumpBase(int index, Opcode jump) {
    if (!((DarkVmOpcode) jump).isRelativeJump()) {
      return 0;
    }
    return lateRelativeJumps ? firstTokens[index + 1] - 1 : firstTokens[index];
  }

  /** The instruction where a jump from {@code index} to a token goes on, or {@link #NOWHERE}. */
  int landing(int index, long token) {
    if (token < 0 || token > firstTokens[size]) {
      return NOWHERE;
    }
    int found = Arrays.binarySearch(firstTokens, (int) token);
    int containing = found >= 0 ? found : -found - 2;
    if (containing < size && owners[containing] != owners[index]) {
      return NOWHERE;
    }
    return found >= 0 ? found : containing + 1;
  }

  /** The scope that an instruction runs in. */
  Scope owner(int index) {
    return owners[index];
  }

  String name(int variable) {
    return variable < names.size() ? names.get(variable) : "variable" + variable;
  }

  /** The slots of all scopes together. */
  int variableCount() {
    return variableCount;
  }

  /** The slots of the largest scope. */
  int mostVariables() {
    return mostVariables;
  }
}
