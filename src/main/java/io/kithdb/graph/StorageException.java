package io.kithdb.graph;

import org.jspecify.annotations.Nullable;

/** The files of a database cannot be read or written. */
public final class StorageException extends KithException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;

  /** Makes an exception for a reason. */
  public StorageException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** What kind of trouble this is. */
  public Reason reason() {
    return reason;
  }

  /** The kinds of trouble. */
  public enum Reason {
    /** A file is damaged or missing. It is left as it was found. */
    CORRUPT,
    /** A later release wrote the files, in a format that this one does not know. */
    TOO_NEW,
    /** The database is already open for writing. */
    LOCKED,
    /** The folder holds no database where one is needed, or holds files where none may be. */
    WRONG_FOLDER,
    /** The operating system reported an error, such as a full disk. */
    IO
  }
}
