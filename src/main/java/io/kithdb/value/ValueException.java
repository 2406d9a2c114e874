package io.kithdb.value;

import io.kithdb.graph.KithException;
import org.jspecify.annotations.Nullable;

/** An operation does not apply to its values. The evaluator adds the place in the text. */
public final class ValueException extends KithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message fit to show to a user. */
  public ValueException(String message) {
    super(message, null);
  }

  /** The same, with the failure that caused the problem. */
  public ValueException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The message, which is never null. */
  public String problem() {
    return String.valueOf(getMessage());
  }

  /** The error for a value of the wrong kind, where {@code expected} reads like "a list". */
  public static ValueException expected(String expected, @Nullable Object found) {
    return new ValueException("expected " + expected + " but found " + Kind.of(found).phrase());
  }
}
