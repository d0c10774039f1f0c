/**
 * The flow analysis: finds what is legal but almost surely wrong, in any dialect. {@link
 * dev.dasm.flow.FlowAnalysis} runs its passes.
 */
@NullMarked
package dev.dasm.flow;

import org.jspecify.annotations.NullMarked;
