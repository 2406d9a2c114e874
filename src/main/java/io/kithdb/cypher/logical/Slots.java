package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.BitSet;
import java.util.Collection;

/** Sets of slots. */
public final class Slots {
  private Slots() {}

  /** Some slots, of which negative ones are left out. */
  public static BitSet of(int... slots) {
    BitSet set = new BitSet();
    for (int slot : slots) {
      if (slot >= 0) {
        set.set(slot);
      }
    }
    return set;
  }

  public static BitSet of(Collection<Integer> slots) {
    BitSet set = new BitSet();
    slots.forEach(set::set);
    return set;
  }

  /** What any of some expressions reads. */
  public static BitSet readBy(Collection<Expr> exprs) {
    BitSet set = new BitSet();
    exprs.forEach(expr -> set.or(Exprs.reads(expr)));
    return set;
  }

  public static BitSet union(BitSet first, BitSet second) {
    BitSet set = (BitSet) first.clone();
    set.or(second);
    return set;
  }

  public static BitSet common(BitSet first, BitSet second) {
    BitSet set = (BitSet) first.clone();
    set.and(second);
    return set;
  }

  public static BitSet without(BitSet all, BitSet dropped) {
    BitSet set = (BitSet) all.clone();
    set.andNot(dropped);
    return set;
  }

  public static boolean within(BitSet part, BitSet whole) {
    for (int slot = part.nextSetBit(0); slot >= 0; slot = part.nextSetBit(slot + 1)) {
      if (!whole.get(slot)) {
        return false;
      }
    }
    return true;
  }
}
