package io.kithdb.engine.path;

import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;

/**
 * A relationship pattern of variable length, as it is walked.
 *
 * @param farIsBound whether the far node is known, so that only the ways to it count
 * @param wanted the kinds that the far node may have
 * @param againstPattern whether the walk goes from the pattern's right end to its left
 * @param lengthSlot the slot for the number of relationships of each match, or -1 if it is unread
 */
public record Span(
    HopSlots ends,
    Walk walk,
    Length length,
    boolean farIsBound,
    NodeKinds wanted,
    boolean againstPattern,
    int lengthSlot) {}
