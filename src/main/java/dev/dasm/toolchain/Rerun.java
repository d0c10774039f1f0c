package dev.dasm.toolchain;

import dev.dasm.machine.host.HostRecording;

/** What it takes to run a program again exactly as before, with no effect outside the machine. */
public record Rerun(RunSettings settings, HostRecording recording) {}
