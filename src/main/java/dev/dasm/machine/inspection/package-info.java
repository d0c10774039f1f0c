/** Internal: how a machine that stands still is looked into, by a debugger or at a run's end. */
@NullMarked
package dev.dasm.machine.inspection;

import org.jspecify.annotations.NullMarked;
