package io.kithdb.generate;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded draws. {@link StrictMath} keeps them the same on every platform. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    this(new SplittableRandom(seed));
  }

  private Dice(SplittableRandom random) {
    this.random = random;
  }

  /** Other dice, for another thread. */
  Dice split() {
    return new Dice(random.split());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  long between(long from, long to) {
    return random.nextLong(from, to);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  <T> T any(List<T> items) {
    return items.get(below(items.size()));
  }

  /** An index below a bound, with the chance of each falling as its rank rises. */
  int popular(int bound) {
    return Math.min(
        bound - 1, (int) (2 * (StrictMath.pow(bound / 2.0 + 1, random.nextDouble()) - 1)));
  }

  /** An exponential draw. */
  long delay(double mean) {
    return (long) (-mean * StrictMath.log(1 - random.nextDouble()));
  }

  /**
   * A count with about a given mean, which is mostly small and now and then up to 25 times that.
   */
  int skewed(double mean) {
    return (int)
        (mean * Math.min(25, 1.1 * (StrictMath.pow(1 - random.nextDouble(), -0.5) - 1))
            + random.nextDouble());
  }
}
