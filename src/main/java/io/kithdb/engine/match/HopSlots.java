package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

/**
 * The variables of a relationship pattern, as it is walked.
 *
 * @param near the slot of the node that is bound already
 * @param far the slot of the other node
 * @param relationship the slot for the relationship or the list of them, or -1 if nobody reads it
 */
public record HopSlots(int near, int far, int relationship) {
  public boolean bindsRelationship() {
    return relationship != NONE;
  }
}
