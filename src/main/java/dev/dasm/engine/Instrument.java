package dev.dasm.engine;

import dev.dasm.machine.Decoded;

/**
 * Lets a tool add micro-ops to the guest's instructions: a breakpoint, a counter, a check. They are
 * compiled with the rest. When what it adds at a position changes, tell {@link
 * ExecutionEngine#codeChanged}.
 */
public interface Instrument {
  Instrument NONE =
      new Instrument() {
        @Override
        public Decoded apply(int pc, Decoded instruction) {
          return instruction;
        }
      };

  Decoded apply(int pc, Decoded instruction);
}
