package io.kithdb.cypher.logical;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Which variables determine which others, as an immutable list that plans share the tail of. */
final class Dependencies {
  static final Dependencies EMPTY = new Dependencies(new BitSet(), new BitSet(), null);

  private final BitSet from;
  private final BitSet to;
  private final @Nullable Dependencies rest;

  private Dependencies(BitSet from, BitSet to, @Nullable Dependencies rest) {
    this.from = from;
    this.to = to;
    this.rest = rest;
  }

  /** These, and that rows which agree in some slots agree in some others. */
  Dependencies with(BitSet determining, BitSet determined) {
    return new Dependencies(determining, determined, this);
  }

  /** Some slots with all that they determine. */
  BitSet closure(BitSet slots) {
    BitSet known = (BitSet) slots.clone();
    for (int before = -1; before != known.cardinality(); ) {
      before = known.cardinality();
      for (Dependencies each = this; each != null; each = each.rest) {
        if (Slots.within(each.from, known)) {
          known.or(each.to);
        }
      }
    }
    return known;
  }
}
