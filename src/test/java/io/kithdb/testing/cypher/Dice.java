package io.kithdb.testing.cypher;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded choices. */
public final class Dice {
  private final SplittableRandom random;

  public Dice(long seed) {
    this.random = new SplittableRandom(seed);
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public boolean percent(int chance) {
    return below(100) < chance;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  public String oneOf(String... choices) {
    return pick(List.of(choices));
  }

  /** Up to a number of different things. */
  public <T> List<T> some(int most, Supplier<T> thing) {
    return Stream.generate(thing).limit(below(most + 1)).distinct().toList();
  }
}
