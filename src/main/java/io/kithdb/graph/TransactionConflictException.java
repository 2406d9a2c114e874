package io.kithdb.graph;

/**
 * A transaction was about to write, but another has committed since its snapshot, so what it has
 * read may no longer be true. It has been rolled back. Run it again from its beginning.
 */
public final class TransactionConflictException extends KithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message fit to show to a user. */
  public TransactionConflictException(String message) {
    super(message, null);
  }
}
