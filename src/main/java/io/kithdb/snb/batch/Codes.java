package io.kithdb.snb.batch;

import io.kithdb.column.NumberSet;
import io.kithdb.graph.Messages;
import java.util.Arrays;
import java.util.List;

/** A few small numbers, such as the codes of languages, that a scan looks for. */
public final class Codes {
  private final int[] distinct;
  final NumberSet numbers;

  private Codes(int[] distinct) {
    this.distinct = distinct;
    this.numbers = new NumberSet(distinct);
  }

  /** Some numbers. Negative ones are left out. */
  public static Codes of(int... numbers) {
    int[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int number : sorted) {
      if (number >= 0 && (count == 0 || number != sorted[count - 1])) {
        sorted[count++] = number;
      }
    }
    return new Codes(Arrays.copyOf(sorted, count));
  }

  /** The codes of some languages. */
  public static Codes ofLanguages(Messages messages, List<String> languages) {
    int[] codes = new int[languages.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = messages.findLanguageCode(languages.get(i));
    }
    return of(codes);
  }

  public int size() {
    return distinct.length;
  }

  /** The number at a place in ascending order. */
  public int get(int index) {
    return distinct[index];
  }
}
