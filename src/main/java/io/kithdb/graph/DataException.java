package io.kithdb.graph;

/** A file or folder of SNB data cannot be used. The message names the place and the cause. */
public final class DataException extends KithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception about a place, such as a file and a line. */
  public DataException(String place, String problem) {
    super(place + ": " + problem, null);
  }

  /** Makes an exception about a place, with the failure that revealed the problem. */
  public DataException(String place, String problem, Throwable cause) {
    super(place + ": " + problem, cause);
  }
}
