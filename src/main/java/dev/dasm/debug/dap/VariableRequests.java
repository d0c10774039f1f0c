package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Literals;
import dev.dasm.debug.Lvalue;
import dev.dasm.machine.inspection.Inspector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.jspecify.annotations.Nullable;

/**
 * The machine's values. They are the same in every frame, and each is named as a {@link Lvalue}.
 */
record VariableRequests(Debugger debugger, MemoryRequests memories) {
  private static final int REGISTERS = 1;
  private static final int STACK = 2;
  private static final int DATA = 3;
  private static final int RUN = 4;

  /** For a client that does not ask for the stack by pages. */
  private static final int MAX_SLOTS = 10_000;

  ScopesResponse scopes() {
    Scope registers = scope("Registers", REGISTERS);
    registers.setPresentationHint("registers");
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
    Stream<Variable> all =
        switch (scope) {
          case REGISTERS ->
              inspector.registerValues().entrySet().stream()
                  .skip(start)
                  .map(register -> variable(register.getKey(), register.getValue()));
          case STACK ->
              IntStream.range(start, inspector.stackSize())
                  .mapToObj(index -> variable("stack[" + index + "]", inspector.stackValue(index)));
          case DATA -> debugger.expressions().dataNames().stream().skip(start).map(this::data);
          case RUN -> Stream.of(variable("step", debugger.core().steps())).skip(start);
          default -> throw new DebuggerException("there are no variables " + scope);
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

  EvaluateResponse evaluate(String expression) {
    Object value = debugger.expressions().evaluate(expression);
    EvaluateResponse response = new EvaluateResponse();
    response.setResult(Literals.show(value));
    response.setMemoryReference(memories.reference(value));
    return response;
  }

  SetVariableResponse set(SetVariableArguments request) {
    if (request.getVariablesReference() == RUN) {
      throw new DebuggerException("type `goto STEP` in the debug console");
    }
    Lvalue place = debugger.expressions().find(request.getName());
    debugger.set(place, debugger.expressions().evaluate(request.getValue()));
    SetVariableResponse response = new SetVariableResponse();
    response.setValue(Literals.show(debugger.expressions().read(place)));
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
      response.setDataId(debugger.expressions().find(name).name());
      response.setDescription(response.getDataId());

    } catch (DebuggerException refusal) {
      response.setDescription(refusal.getMessage());
    }
    return response;
  }

  private Variable data(String name) {
    Variable variable = variable(name, debugger.expressions().evaluate(name));
    variable.setMemoryReference(memories.reference(debugger.expressions().address(name)));
    return variable;
  }

  private Variable variable(String name, @Nullable Object value) {
    Variable variable = new Variable();
    variable.setName(name);
    variable.setEvaluateName(name);
    variable.setValue(Literals.show(value));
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
