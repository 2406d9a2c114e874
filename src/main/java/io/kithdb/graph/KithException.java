package io.kithdb.graph;

import org.jspecify.annotations.Nullable;

/**
 * The root of the library's exceptions. Mistakes in a program itself are reported with the JDK's:
 * {@link NullPointerException}, {@link IllegalArgumentException} and {@link IllegalStateException}.
 */
public class KithException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message fit to show to a user. */
  public KithException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
