package io.kithdb.server.explorer;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.QueryAbortedException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a request has no answer, as the page is told. */
final class CallFailure extends RuntimeException {
  static final int BAD_REQUEST = 400;
  static final int NOT_FOUND = 404;
  private static final int INTERNAL = 500;
  private static final long serialVersionUID = 1L;

  /** The place, the line of the text and the caret, which the page shows in its editor instead. */
  private static final Pattern PLACE =
      Pattern.compile(" \\(line \\d+, column \\d+\\)\\n.*", Pattern.DOTALL);

  private final int status;

  CallFailure(int status, String message) {
    this(status, message, null);
  }

  private CallFailure(int status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  static CallFailure of(Throwable failure) {
    if (failure instanceof CallFailure own) {
      return own;
    } else if (failure instanceof OutOfMemoryError) {
      return new CallFailure(
          INTERNAL, "the heap is too small for this; lower --memory, or raise -Xmx");
    } else if (!(failure instanceof KithException || failure instanceof IllegalArgumentException)) {
      return new CallFailure(INTERNAL, "the explorer has failed: " + failure, failure);
    }
    String message = String.valueOf(failure.getMessage());
    StringBuilder text =
        new StringBuilder(
            failure instanceof CypherException ? PLACE.matcher(message).replaceFirst("") : message);
    // A statement that commits in parts adds how many of them stand.
    Stream.of(failure.getSuppressed())
        .filter(KithException.class::isInstance)
        .forEach(addition -> text.append('\n').append(addition.getMessage()));
    return new CallFailure(BAD_REQUEST, text.toString(), failure);
  }

  int status() {
    return status;
  }

  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("message", getMessage());
    if (getCause() instanceof CypherException placed) {
      json.put("line", placed.line()).put("column", placed.column());
    } else if (getCause() instanceof QueryAbortedException aborted) {
      json.put("stopped", aborted.reason() == QueryAbortedException.Reason.INTERRUPTED);
    }
    return json;
  }
}
