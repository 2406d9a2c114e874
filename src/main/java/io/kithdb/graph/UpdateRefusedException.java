package io.kithdb.graph;

/** An update does not fit the graph. Nothing of the call that applied it remains. */
public final class UpdateRefusedException extends KithException {
  private static final long serialVersionUID = 1L;

  private final int index;
  private final Reason reason;
  private final long id;

  /** Makes an exception about the update at an index, with the reason {@code INVALID} and no id. */
  public UpdateRefusedException(String message, int index) {
    this(message, index, Reason.INVALID, -1);
  }

  /** Makes an exception about the update at an index of its transaction. */
  public UpdateRefusedException(String message, int index, Reason reason, long id) {
    super(message, null);
    this.index = index;
    this.reason = reason;
    this.id = id;
  }

  /** The position of the refused update among those of its call, from 0. */
  public int index() {
    return index;
  }

  /** Why the update was refused. */
  public Reason reason() {
    return reason;
  }

  /** The id of the node that caused the refusal, as each {@link Reason} says. */
  public long id() {
    return id;
  }

  /** Why an update is refused. Later releases may add more. */
  public enum Reason {
    /**
     * The id is taken, or is listed twice; a unique name belongs to the node with the id; or the
     * edge exists, and the id is that of the liked message, the member, the second friend, the tag
     * or the organisation.
     */
    DUPLICATE,
    /** No node has the id. */
    MISSING,
    /**
     * The node with the id is of another type than is needed, such as a comment in place of a post.
     */
    WRONG_TYPE,
    /** The graph or the transaction would pass a limit, with the node or the edge of the id. */
    LIMIT,
    /** No graph could take it: the person would befriend themselves, or the city has no country. */
    INVALID
  }
}
