package dev.dasm.machine;

import java.util.List;

/**
 * What a core needs besides its image: a host, a memory size and the arguments.
 *
 * @param memoryBytes the guest's memory
 * @param arguments the program's path, then its arguments
 */
public record Launch(Host host, int memoryBytes, List<String> arguments) {}
