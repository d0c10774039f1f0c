package dev.dasm.debug.dap;

import dev.dasm.debug.CallFrame;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.IntegerFormat;
import dev.dasm.debug.Lvalue;
import dev.dasm.machine.inspection.Inspector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.ValueFormat;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.jspecify.annotations.Nullable;

/**
 * Answers the requests about scopes, variables and expressions.
 *
 * @param hex whether integers are shown in hexadecimal when a request does not say
 */
record VariableRequests(Debugger debugger, MemoryRequests memories, boolean hex) {

  private static final int STACK = 2;
  private static final int DATA = 3;
  private static final int RUN = 4;

  /** The registers or variables of frame N have this reference plus N. */
  private static final int FIRST_FRAME = 5;

  /**
   * The id of a variable to watch starts with the position that sees it, as in {@code 12:total}.
   */
  private static final Pattern DATA_ID = Pattern.compile("(\\d{1,9}):(.+)");

  /** For a client that does not ask for the stack by pages. */
  private static final int MAX_SLOTS = 10_000;

  ScopesResponse scopes(CallFrame frame) {
    boolean local = debugger.inspector().hasLocalVariables();
    Scope registers = scope(local ? "Variables" : "Registers", FIRST_FRAME + frame.number());
    registers.setPresentationHint(local ? "locals" : "registers");
    Scope stack = scope("Stack", STACK);
    stack.setIndexedVariables(debugger.inspector().stackSize());
    List<Scope> scopes = new ArrayList<>(List.of(registers, stack));
    if (!debugger.expressions().dataNames().isEmpty()) {
      scopes.add(scope("Data", DATA));
    }
    scopes.add(scope("Run", RUN));
    ScopesResponse response = new ScopesResponse();
    response.setScopes(scopes.toArray(Scope[]::new));
    return response;
  }

  VariablesResponse list(VariablesArguments request) {
    Inspector inspector = debugger.inspector();
    int scope = request.getVariablesReference();
    int start = Math.max(0, Objects.requireNonNullElse(request.getStart(), 0));
    int count = Objects.requireNonNullElse(request.getCount(), 0);
    IntegerFormat format = format(request.getFormat());
    IntegerFormat slotFormat = format == IntegerFormat.DECIMAL ? IntegerFormat.ADDRESS : format;
    Stream<Variable> all =
        switch (scope) {
          case STACK ->
              IntStream.range(start, inspector.stackSize())
                  .mapToObj(
                      index ->
                          variable(
                              "stack[" + index + "]", inspector.stackValue(index), slotFormat));
          case DATA ->
              debugger.expressions().dataNames().stream()
                  .skip(start)
                  .map(name -> data(name, format));
          case RUN ->
              Stream.of(variable("step", debugger.core().steps(), IntegerFormat.DECIMAL))
                  .skip(start);
          default ->
              debugger.expressions().visibleValues(frameOf(scope)).entrySet().stream()
                  .skip(start)
                  .map(each -> variable(each.getKey(), each.getValue(), format));
        };
    VariablesArgumentsFilter other =
        scope == STACK ? VariablesArgumentsFilter.NAMED : VariablesArgumentsFilter.INDEXED;
    long most = request.getFilter() == other ? 0 : count > 0 ? count : MAX_SLOTS;
    VariablesResponse response = new VariablesResponse();
    response.setVariables(all.limit(most).toArray(Variable[]::new));
    if (scope == RUN) {
      Stream.of(response.getVariables()).forEach(step -> step.setEvaluateName(null));
    }
    return response;
  }

  EvaluateResponse evaluate(EvaluateArguments request, CallFrame frame) {
    Object value = debugger.expressions().evaluate(request.getExpression(), frame.number());
    EvaluateResponse response = new EvaluateResponse();
    response.setResult(format(request.getFormat()).show(value, debugger));
    response.setMemoryReference(memories.reference(value));
    return response;
  }

  SetVariableResponse set(SetVariableArguments request) {
    if (request.getVariablesReference() == RUN) {
      throw new DebuggerException("type `goto STEP` in the debug console");
    }
    int scope = request.getVariablesReference();
    int frame = scope < FIRST_FRAME ? 0 : frameOf(scope);
    Lvalue place = debugger.expressions().find(request.getName(), frame);
    debugger.set(place, debugger.expressions().evaluate(request.getValue(), frame));
    SetVariableResponse response = new SetVariableResponse();
    response.setValue(
        format(request.getFormat()).show(debugger.expressions().read(place), debugger));
    return response;
  }

  /** Says whether something can be watched, or why not. */
  DataBreakpointInfoResponse watchable(DataBreakpointInfoArguments request) {
    DataBreakpointInfoResponse response = new DataBreakpointInfoResponse();
    try {
      String name = request.getName();
      if (Objects.equals(request.getAsAddress(), true)) {
        name = memories.place(name, Objects.requireNonNullElse(request.getBytes(), 1));
      }
      int scope = Objects.requireNonNullElse(request.getVariablesReference(), 0);
      int frame = scope < FIRST_FRAME ? 0 : frameOf(scope);
      int pc = debugger.frames(frame + 1).get(frame).pc();
      String found = debugger.expressions().findAt(name, pc).name();
      response.setDataId(debugger.inspector().hasLocalVariables() ? pc + ":" + found : found);
      response.setDescription(found);
    } catch (DebuggerException refusal) {
      response.setDescription(refusal.getMessage());
    }
    return response;
  }

  static Lvalue watched(Debugger debugger, String dataId) {
    Matcher id = DATA_ID.matcher(dataId);
    return id.matches() && debugger.disassembly().hasCode(Integer.parseInt(id.group(1)))
        ? debugger.expressions().findAt(id.group(2), Integer.parseInt(id.group(1)))
        : debugger.expressions().find(id.matches() ? id.group(2) : dataId);
  }

  private int frameOf(int scope) {
    if (scope < FIRST_FRAME || scope - FIRST_FRAME > debugger.inspector().callSites().length) {
      throw new DebuggerException("there are no variables " + scope);
    }
    return scope - FIRST_FRAME;
  }

  private IntegerFormat format(@Nullable ValueFormat wanted) {
    boolean inHex = (wanted == null || wanted.getHex() == null) ? hex : wanted.getHex();
    return inHex ? IntegerFormat.HEXADECIMAL : IntegerFormat.DECIMAL;
  }

  private Variable data(String name, IntegerFormat format) {
    Variable variable = variable(name, debugger.expressions().evaluate(name), format);
    variable.setMemoryReference(memories.reference(debugger.expressions().address(name)));
    return variable;
  }

  private Variable variable(String name, @Nullable Object value, IntegerFormat format) {
    Variable variable = new Variable();
    variable.setName(name);
    variable.setEvaluateName(name);
    variable.setValue(format.show(value, debugger));
    variable.setMemoryReference(memories.reference(value));
    return variable;
  }

  private static Scope scope(String name, int reference) {
    Scope scope = new Scope();
    scope.setName(name);
    scope.setVariablesReference(reference);
    return scope;
  }
}
