package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.Quantifier;

/** The expressions that put each item of a list into a slot. Each is an operation on that list. */
final class Loops {
  private Loops() {}

  static Scalars.Unary comprehension(int slot, Scalar where, Scalar value) {
    return (list, frame) -> {
      Lists.Builder result = new Lists.Builder(frame);
      for (Object item : Expect.list(list)) {
        frame.work(1);
        frame.slots()[slot] = item;
        if (where.holds(frame)) {
          result.add(value.evaluate(frame));
        }
      }
      return result.build();
    };
  }

  static Scalars.Unary quantified(Quantifier quantifier, int slot, Scalar where) {
    // Each quantifier counts the items with one answer, and is decided by the first or the second.
    boolean counted = quantifier != Quantifier.ALL;
    int deciding = quantifier == Quantifier.SINGLE ? 2 : 1;
    return (list, frame) -> {
      int count = 0;
      boolean open = false;
      for (Object item : Expect.list(list)) {
        frame.work(1);
        frame.slots()[slot] = item;
        Object answer = where.evaluate(frame);
        if (answer == null) {
          open = true;
        } else if ((Boolean) answer == counted && ++count == deciding) {
          return quantifier == Quantifier.ANY;
        }
      }
      if (open) {
        return null;
      }
      return quantifier == Quantifier.SINGLE ? count == 1 : quantifier != Quantifier.ANY;
    };
  }

  static Scalars.Unary reduce(int total, Scalar initial, int slot, Scalar step) {
    return (list, frame) -> {
      Object result = initial.evaluate(frame);
      for (Object item : Expect.list(list)) {
        frame.work(1);
        frame.slots()[total] = result;
        frame.slots()[slot] = item;
        result = step.evaluate(frame);
      }
      return result;
    };
  }
}
