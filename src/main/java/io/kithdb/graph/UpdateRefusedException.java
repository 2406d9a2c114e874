package io.kithdb.graph;

/** An update does not fit the graph. Nothing of its transaction was applied. */
public final class UpdateRefusedException extends KithException {
  private static final long serialVersionUID = 1L;

  private final int index;

  /** Makes an exception about the update at an index of its transaction. */
  public UpdateRefusedException(String message, int index) {
    super(message, null);
    this.index = index;
  }

  /** The position of the refused update in its transaction, from 0. */
  public int index() {
    return index;
  }
}
