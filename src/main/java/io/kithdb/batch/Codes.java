package io.kithdb.batch;

import io.kithdb.column.NumberSet;
import io.kithdb.graph.Messages;
import java.util.List;

/** A few small numbers, such as the codes of languages, that a scan looks for. */
public final class Codes {
  final NumberSet numbers;

  private Codes(NumberSet numbers) {
    this.numbers = numbers;
  }

  /** Some numbers. Negative ones are left out. */
  public static Codes of(int... numbers) {
    return new Codes(new NumberSet(numbers));
  }

  /** The codes of some languages. */
  public static Codes ofLanguages(Messages messages, List<String> languages) {
    int[] codes = new int[languages.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = messages.findLanguageCode(languages.get(i));
    }
    return of(codes);
  }
}
