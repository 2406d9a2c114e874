package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What an expansion does while it reads lists, to spare later operators the work.
 *
 * @param partnerSlot the slot for the node that the lists hold beside each entry, or -1
 * @param intersect a relationship that the far node must also have to a node that is bound
 * @param cutOff whether it reads only the end of each list that the sort after it may still keep
 */
public record ListOptions(int partnerSlot, @Nullable PatternEdge intersect, boolean cutOff) {
  public static final ListOptions PLAIN = new ListOptions(NONE, null, false);

  public ListOptions withPartner(int slot) {
    return new ListOptions(slot, intersect, cutOff);
  }

  public ListOptions intersecting(PatternEdge edge) {
    return new ListOptions(partnerSlot, edge, cutOff);
  }

  public ListOptions withCutOff() {
    return new ListOptions(partnerSlot, intersect, true);
  }

  BitSet reads() {
    return intersect == null ? new BitSet() : intersect.ends();
  }
}
