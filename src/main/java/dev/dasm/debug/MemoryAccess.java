package dev.dasm.debug;

import dev.dasm.machine.inspection.AddressSpace;

/** Some elements of the guest's {@link AddressSpace} that a step read or wrote. */
public record MemoryAccess(long address, long count, boolean written) {}
