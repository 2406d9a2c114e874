package io.kithdb.cypher.logical;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Which variables determine which others, as an immutable list that plans share the tail of. */
final class FunctionalDependencies {
  static final FunctionalDependencies EMPTY =
      new FunctionalDependencies(new BitSet(), new BitSet(), null);

  private final BitSet from;
  private final BitSet to;
  private final @Nullable FunctionalDependencies rest;

  private FunctionalDependencies(BitSet from, BitSet to, @Nullable FunctionalDependencies rest) {
    this.from = from;
    this.to = to;
    this.rest = rest;
  }

  /** These, and that rows which agree in some slots agree in some others. */
  FunctionalDependencies with(BitSet determining, BitSet determined) {
    return new FunctionalDependencies(determining, determined, this);
  }

  /** Some slots with all that they determine. */
  BitSet closure(BitSet slots) {
    BitSet known = (BitSet) slots.clone();
    for (int before = -1; before != known.cardinality(); ) {
      before = known.cardinality();
      for (FunctionalDependencies each = this; each != null; each = each.rest) {
        if (Slots.within(each.from, known)) {
          known.or(each.to);
        }
      }
    }
    return known;
  }
}
