package dev.dasm.debug.dap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.Executable;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisassembleArguments;
import org.eclipse.lsp4j.debug.DisassembleResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ReadMemoryArguments;
import org.eclipse.lsp4j.debug.ReadMemoryResponse;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetInstructionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetInstructionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.SteppingGranularity;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** Answers the protocol's requests. The program starts once it is both launched and configured. */
public final class DebugAdapter implements IDebugProtocolServer {
  private static final Pattern GOTO = Pattern.compile("\\s*goto\\s+(\\d{1,18})\\s*");

  private final Path home;
  private final Queue<Runnable> followUps = new ArrayDeque<>();
  private ClientSources sources = new ClientSources(new InitializeRequestArguments());
  private final OutputThrottle throttle = new OutputThrottle();
  private @Nullable ClientBreakpoints breakpoints;
  private @Nullable EventSender events;
  private volatile @Nullable LaunchedProgram run;
  private boolean takesInvalidated;
  private boolean hex;
  private boolean configured;
  private boolean disconnected;

  DebugAdapter(Path home) {
    this.home = home;
  }

  void connect(DapClient client) {
    events = new EventSender(client, throttle);
    breakpoints = new ClientBreakpoints(sources, events);
  }

  /** Sends the events that had to wait for a response. */
  void followUp() {
    while (!followUps.isEmpty()) {
      followUps.remove().run();
    }
  }

  boolean canMove() {
    LaunchedProgram current = run;
    return current != null && current.canMove();
  }

  void move() {
    run().move();
  }

  /** The one method that another thread may call. */
  void wantPause(boolean wanted) {
    LaunchedProgram current = run;
    if (current != null) {
      current.debugger().wantPause(wanted);
    }
    throttle.setHurried(wanted);
  }

  boolean isDisconnected() {
    return disconnected;
  }

  void leave() {
    disconnected = true;
  }

  void endRun() {
    LaunchedProgram current = run;
    if (current != null) {
      current.close();
    }
  }

  @Override
  public CompletableFuture<Capabilities> initialize(InitializeRequestArguments client) {
    sources = new ClientSources(client);
    breakpoints = new ClientBreakpoints(sources, events());
    takesInvalidated = Objects.equals(client.getSupportsInvalidatedEvent(), true);
    followUps.add(events()::initialized);
    return completedFuture(AdapterCapabilities.all());
  }

  @Override
  public CompletableFuture<Void> launch(Map<String, Object> arguments) {
    if (run != null) {
      throw new DebuggerException("a program has been launched already");
    }
    LaunchRequest request = LaunchRequest.of(arguments, home);
    Build build = request.build();
    build.diagnostics().forEach(events()::report);
    Executable program = build.executable();
    if (program == null) {
      throw ErrorResponses.buildFailed(build);
    }
    sources.add(program, request.directory());
    run = new LaunchedProgram(program, request, events(), breakpoints());
    if (!request.noDebug()) {
      followUps.add(() -> breakpoints().attach(run().debugger()).forEach(events()::changed));
    }
    return configured ? then(run()::start) : done();
  }

  @Override
  public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments unused) {
    boolean starts = !configured && run != null;
    configured = true;
    return starts ? then(run()::start) : done();
  }

  @Override
  public CompletableFuture<Void> terminate(TerminateArguments unused) {
    endRun();
    return then(events()::terminated);
  }

  @Override
  public CompletableFuture<Void> disconnect(DisconnectArguments unused) {
    return then(this::leave);
  }

  @Override
  public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
    SourceBreakpoint[] lines =
        Objects.requireNonNullElse(request.getBreakpoints(), new SourceBreakpoint[0]);
    SetBreakpointsResponse response = new SetBreakpointsResponse();
    response.setBreakpoints(breakpoints().setLines(request.getSource(), lines));
    return completedFuture(response);
  }

  @Override
  public CompletableFuture<SetFunctionBreakpointsResponse> setFunctionBreakpoints(
      SetFunctionBreakpointsArguments request) {
    SetFunctionBreakpointsResponse response = new SetFunctionBreakpointsResponse();
    response.setBreakpoints(breakpoints().setLabels(request.getBreakpoints()));
    return completedFuture(response);
  }

  @Override
  public CompletableFuture<SetInstructionBreakpointsResponse> setInstructionBreakpoints(
      SetInstructionBreakpointsArguments request) {
    SetInstructionBreakpointsResponse response = new SetInstructionBreakpointsResponse();
    response.setBreakpoints(breakpoints().setInstructions(request.getBreakpoints()));
    return completedFuture(response);
  }

  @Override
  public CompletableFuture<SetDataBreakpointsResponse> setDataBreakpoints(
      SetDataBreakpointsArguments request) {
    SetDataBreakpointsResponse response = new SetDataBreakpointsResponse();
    response.setBreakpoints(breakpoints().setData(request.getBreakpoints()));
    return completedFuture(response);
  }

  /** There are no filters, since every fault stops. Some clients ask all the same. */
  @Override
  public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
      SetExceptionBreakpointsArguments unused) {
    return completedFuture(new SetExceptionBreakpointsResponse());
  }

  @Override
  public CompletableFuture<DataBreakpointInfoResponse> dataBreakpointInfo(
      DataBreakpointInfoArguments request) {
    return completedFuture(variables().watchable(request));
  }

  @Override
  public CompletableFuture<ContinueResponse> continue_(ContinueArguments unused) {
    run().resume();
    ContinueResponse response = new ContinueResponse();
    response.setAllThreadsContinued(true);
    return completedFuture(response);
  }

  @Override
  public CompletableFuture<Void> next(NextArguments request) {
    run().step(Debugger::next, request.getGranularity());
    return done();
  }

  @Override
  public CompletableFuture<Void> stepIn(StepInArguments request) {
    run().step(debugger -> debugger.step(1), request.getGranularity());
    return done();
  }

  @Override
  public CompletableFuture<Void> stepOut(StepOutArguments unused) {
    run().forwards(at -> at.inspector().callSites().length == 0 ? at.resume() : at.finish());
    return done();
  }

  @Override
  public CompletableFuture<Void> stepBack(StepBackArguments request) {
    boolean byLine = request.getGranularity() == SteppingGranularity.LINE;
    run().plan(byLine ? LineStepping::backwards : debugger -> debugger.stepBack(1));
    return done();
  }

  @Override
  public CompletableFuture<Void> reverseContinue(ReverseContinueArguments unused) {
    run().plan(Debugger::resumeBack);
    return done();
  }

  @Override
  public CompletableFuture<Void> pause(PauseArguments unused) {
    return then(run()::pause);
  }

  @Override
  public CompletableFuture<ThreadsResponse> threads() {
    org.eclipse.lsp4j.debug.Thread only = new org.eclipse.lsp4j.debug.Thread();
    only.setId(EventSender.THREAD);
    only.setName("program");
    ThreadsResponse response = new ThreadsResponse();
    response.setThreads(new org.eclipse.lsp4j.debug.Thread[] {only});
    return completedFuture(response);
  }

  @Override
  public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
    return completedFuture(frames().trace(request));
  }

  @Override
  public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
    return completedFuture(variables().scopes(frames().call(request.getFrameId())));
  }

  @Override
  public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
    return completedFuture(variables().list(request));
  }

  @Override
  public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments request) {
    if (run().isMoving()) {
      throw new DebuggerException("pause the program first");
    }
    return completedFuture(variables().set(request));
  }

  @Override
  public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
    boolean typed = "repl".equals(request.getContext());
    if (!typed || !(run().offerInput(request.getExpression()) || goTo(request.getExpression()))) {
      return completedFuture(variables().evaluate(request, frames().call(request.getFrameId())));
    }
    EvaluateResponse response = new EvaluateResponse();
    response.setResult("");
    return completedFuture(response);
  }

  /** An extension of the protocol, for an editor that never asks for a value's format. */
  @JsonRequest
  public CompletableFuture<Void> toggleHexadecimal(@Nullable Object unused) {
    hex = !hex;
    return takesInvalidated ? then(events()::invalidated) : done();
  }

  @Override
  public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments unused) {
    return completedFuture(run().describeFault());
  }

  @Override
  public CompletableFuture<SourceResponse> source(SourceArguments request) {
    Integer given = request.getSource() == null ? null : request.getSource().getSourceReference();
    SourceResponse response = new SourceResponse();
    response.setContent(sources.text(given == null ? request.getSourceReference() : given));
    return completedFuture(response);
  }

  @Override
  public CompletableFuture<ReadMemoryResponse> readMemory(ReadMemoryArguments request) {
    return completedFuture(memories().read(request));
  }

  @Override
  public CompletableFuture<DisassembleResponse> disassemble(DisassembleArguments request) {
    return completedFuture(memories().disassemble(request));
  }

  /** Starts the move if a line of the console is {@code goto STEP}, and says whether it is. */
  private boolean goTo(String line) {
    Matcher command = GOTO.matcher(line);
    if (!command.matches()) {
      return false;
    }
    long step = Long.parseLong(command.group(1));
    run().plan(debugger -> debugger.goTo(step));
    followUps.add(events()::continued);
    return true;
  }

  private LaunchedProgram run() {
    LaunchedProgram current = run;
    if (current == null) {
      throw new DebuggerException("no program has been launched");
    }
    return current;
  }

  private EventSender events() {
    return Objects.requireNonNull(events);
  }

  private ClientBreakpoints breakpoints() {
    return Objects.requireNonNull(breakpoints);
  }

  private StackFrames frames() {
    return new StackFrames(run().debugger(), sources);
  }

  private MemoryRequests memories() {
    return new MemoryRequests(run().debugger(), sources);
  }

  private VariableRequests variables() {
    return new VariableRequests(run().debugger(), memories(), hex);
  }

  private CompletableFuture<Void> then(Runnable followUp) {
    followUps.add(followUp);
    return done();
  }

  private static CompletableFuture<Void> done() {
    return completedFuture(null);
  }
}
