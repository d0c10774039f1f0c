package dev.dasm.debug.dap;

import org.eclipse.lsp4j.debug.Capabilities;

/** The optional parts of the protocol that the adapter supports. */
final class AdapterCapabilities {
  private AdapterCapabilities() {}

  static Capabilities all() {
    Capabilities can = new Capabilities();
    can.setSupportsConfigurationDoneRequest(true);
    can.setSupportsStepBack(true);
    can.setSupportsConditionalBreakpoints(true);
    can.setSupportsFunctionBreakpoints(true);
    can.setSupportsInstructionBreakpoints(true);
    can.setSupportsDataBreakpoints(true);
    can.setSupportsDataBreakpointBytes(true);
    can.setSupportsSetVariable(true);
    can.setSupportsEvaluateForHovers(true);
    can.setSupportsReadMemoryRequest(true);
    can.setSupportsDisassembleRequest(true);
    can.setSupportsSteppingGranularity(true);
    can.setSupportsExceptionInfoRequest(true);
    can.setSupportsDelayedStackTraceLoading(true);
    can.setSupportsTerminateRequest(true);
    can.setSupportsLogPoints(true);
    can.setSupportsHitConditionalBreakpoints(true);
    can.setSupportsValueFormattingOptions(true);
    return can;
  }
}
