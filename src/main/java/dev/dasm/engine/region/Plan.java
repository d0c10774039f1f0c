package dev.dasm.engine.region;

import java.util.List;
import java.util.Map;

/**
 * The optimised code of a region, for either back end.
 *
 * @param blocks in an order in which only a jump to a loop header goes backwards
 * @param entries the block for each site where it can be entered, the root's first
 * @param tempCount one more than the highest temporary
 * @param instructions how many it holds, with inlined and unrolled copies
 */
public record Plan(
    List<OpBlock> blocks,
    Map<CodeSite, OpBlock> entries,
    List<Exit> exits,
    int tempCount,
    int instructions) {}
