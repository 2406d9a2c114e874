package site;

import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import java.lang.System.Logger.Level;
import java.util.Locale;

/** A request that cannot be met. Thrown inside a transaction, it also rolls that back. */
final class HttpError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final Problem problem;

  /** The body of the answer: a word for programs, and a sentence for people. */
  record Problem(String error, String message) {}

  HttpError(int status, String error, String message) {
    super(message);
    this.status = status;
    this.problem = new Problem(error, message);
  }

  static HttpError badInput(String message) {
    return new HttpError(400, "bad_input", message);
  }

  static HttpError missing(String what, long id) {
    return new HttpError(404, "missing", "there is no " + what + " " + id);
  }

  /** What to answer to anything that a handler throws. The server's own faults are logged. */
  static HttpError of(RuntimeException thrown) {
    if (thrown instanceof HttpError error) {
      return error;
    }
    if (thrown instanceof UpdateRefusedException refusal) {
      int status =
          switch (refusal.reason()) {
            case MISSING -> 404;
            case DUPLICATE -> 409;
            default -> 422;
          };
      String reason = refusal.reason().name().toLowerCase(Locale.ROOT);
      return new HttpError(status, reason, String.valueOf(refusal.getMessage()));
    }
    // This is how the library rejects a value, such as a damaged cursor or malformed Unicode.
    if (thrown instanceof IllegalArgumentException) {
      return badInput(String.valueOf(thrown.getMessage()));
    }
    System.getLogger("site").log(Level.ERROR, "A request failed", thrown);
    return thrown instanceof StorageException
        ? new HttpError(503, "storage", "the server cannot write to its disk; see its log")
        : new HttpError(500, "internal", "the server failed; see its log");
  }

  Response response() {
    return new Response(status, problem);
  }
}
