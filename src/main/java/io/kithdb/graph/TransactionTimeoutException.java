package io.kithdb.graph;

/** A transaction was open for longer than its time limit, and has been rolled back. */
public final class TransactionTimeoutException extends KithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message fit to show to a user. */
  public TransactionTimeoutException(String message) {
    super(message, null);
  }
}
