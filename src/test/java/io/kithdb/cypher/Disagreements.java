package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.testing.cypher.Answers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** Gathers the queries to which two ways give different answers, to report the shortest. */
final class Disagreements {
  private final List<String> failures = new ArrayList<>();
  private int asked;
  private int answered;

  void compare(
      String place, String text, Supplier<List<String>> expected, Supplier<List<String>> actual) {
    asked++;
    try {
      List<String> lines = expected.get();
      answered += lines.isEmpty() ? 0 : 1;
      assertEquals("", Answers.difference(lines, actual.get()));
    } catch (RuntimeException | AssertionError e) {
      failures.add(
          "\n%.300s:\n%s\n%.500s at %s\n"
              .formatted(
                  place,
                  text,
                  e,
                  Arrays.stream(e.getStackTrace())
                      .filter(frame -> frame.getClassName().startsWith("io."))
                      .limit(4)
                      .toList()));
    }
  }

  /** Enough of the queries must have had rows, too. */
  void assertNone() {
    failures.sort(Comparator.comparing(String::length));
    assertTrue(
        failures.isEmpty(),
        () ->
            failures.size()
                + " of "
                + asked
                + " failed; the shortest:"
                + failures.stream().limit(8).toList());
    assertTrue(answered > asked / 4, answered + " of " + asked + " queries have rows");
  }
}
