package io.kithdb.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Assertions on errors. */
public final class Failures {
  private Failures() {}

  /** Checks that an action throws, with a message that holds each of some parts. */
  public static <T extends Throwable> T assertFails(
      Class<T> type, Executable action, String... parts) {
    T failure = assertThrows(type, action);
    assertContains(failure.getMessage(), parts);
    return failure;
  }

  public static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no <" + part + "> in <" + text + ">");
    }
  }
}
