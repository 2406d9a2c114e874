package io.kithdb.batch;

import io.kithdb.graph.Messages;
import java.util.List;

/** A few small numbers, such as the codes of languages, that a filter looks up without a branch. */
public final class Codes {
  /** 1 at each number. The last entry is 0, and stands for all higher numbers. */
  final byte[] wanted;

  private Codes(byte[] wanted) {
    this.wanted = wanted;
  }

  /** Some numbers. Negative ones are left out. */
  public static Codes of(int... numbers) {
    int highest = 0;
    for (int number : numbers) {
      highest = Math.max(highest, number);
    }
    byte[] wanted = new byte[highest + 2];
    for (int number : numbers) {
      if (number >= 0) {
        wanted[number] = 1;
      }
    }
    return new Codes(wanted);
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
