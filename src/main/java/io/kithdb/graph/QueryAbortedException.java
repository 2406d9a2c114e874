package io.kithdb.graph;

/** A query stopped without a result. The database stays usable. */
public final class QueryAbortedException extends KithException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;

  /** Makes an exception for a reason. */
  public QueryAbortedException(Reason reason, String message) {
    super(message, null);
    this.reason = reason;
  }

  /** Why the query stopped. */
  public Reason reason() {
    return reason;
  }

  /** Why a query stops. */
  public enum Reason {
    /** Its timeout passed. */
    TIMEOUT,
    /** Its thread was interrupted. The interrupt status stays set. */
    INTERRUPTED,
    /** Its result would pass a stated limit. */
    RESULT_TOO_LARGE
  }
}
