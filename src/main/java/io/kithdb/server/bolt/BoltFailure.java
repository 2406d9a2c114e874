package io.kithdb.server.bolt;

import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.TransactionConflictException;
import io.kithdb.graph.TransactionTimeoutException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.value.ValueException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a client is told in a FAILURE message. */
final class BoltFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final System.Logger LOG = System.getLogger(BoltFailure.class.getPackageName());

  /**
   * The mistakes in a write that have codes of their own, and differ from others only in wording.
   */
  private static final Pattern WRITE_MISTAKE =
      Pattern.compile(
          "(?<merge>MERGE cannot match or make)"
              + "|.*(?<rule>already exists with the same definition)"
              + "|.*for .*, a (?:list in a )?property (?:cannot|must) hold");

  final BoltCode code;

  BoltFailure(BoltCode code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  /** The failure for what a request has thrown. A fault of the server's own is logged too. */
  static BoltFailure of(Throwable thrown) {
    if (thrown instanceof BoltFailure failure) {
      return failure;
    }
    BoltCode code = codeOf(thrown);
    if (code == BoltCode.UNKNOWN && !(thrown instanceof KithException)) {
      LOG.log(System.Logger.Level.WARNING, "A client's request has failed unexpectedly", thrown);
      return code.failure(thrown.toString());
    }
    return code.failure(String.valueOf(thrown.getMessage()));
  }

  /** The failure for a text that is refused before it runs. */
  static BoltFailure ofText(CypherException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return (message.startsWith("unknown procedure") ? BoltCode.NO_PROCEDURE : BoltCode.SYNTAX)
        .failure(message);
  }

  Map<String, Object> metadata() {
    return Map.of("code", code.text, "message", String.valueOf(getMessage()));
  }

  private static BoltCode codeOf(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    Matcher wording = WRITE_MISTAKE.matcher(message);
    if ((thrown instanceof CypherException
            || thrown instanceof UpdateRefusedException
            || thrown instanceof ValueException)
        && wording.lookingAt()) {
      return wording.group("rule") != null
          ? BoltCode.RULE_EXISTS
          : wording.group("merge") != null ? BoltCode.SEMANTIC : BoltCode.TYPE;
    } else if (thrown instanceof CypherException) {
      return ofRunningText(message);
    } else if (thrown instanceof QueryAbortedException aborted) {
      return switch (aborted.reason()) {
        case TIMEOUT -> BoltCode.TIMED_OUT;
        case INTERRUPTED -> BoltCode.TERMINATED;
        case RESULT_TOO_LARGE -> BoltCode.TOO_LARGE;
      };
    } else if (thrown instanceof TransactionConflictException) {
      return BoltCode.CONFLICT;
    } else if (thrown instanceof TransactionTimeoutException) {
      return BoltCode.TIMED_OUT;
    } else if (thrown instanceof UpdateRefusedException) {
      return BoltCode.CONSTRAINT;
    } else if (thrown instanceof StorageException) {
      return BoltCode.STORAGE;
    } else if (thrown instanceof IllegalArgumentException || thrown instanceof ValueException) {
      return BoltCode.ARGUMENT;
    } else if (thrown instanceof OutOfMemoryError) {
      return BoltCode.TOO_LARGE;
    } else if (thrown instanceof IllegalStateException && message.endsWith("database is closed")) {
      return BoltCode.UNAVAILABLE;
    }
    return thrown instanceof IllegalStateException && message.endsWith("read-only")
        ? BoltCode.READ_ONLY
        : BoltCode.UNKNOWN;
  }

  /** The engine's errors differ only in their wording. No driver treats these codes differently. */
  private static BoltCode ofRunningText(String message) {
    if (message
        .lines()
        .limit(1)
        .anyMatch(line -> line.contains("by zero") || line.contains("overflow"))) {
      return BoltCode.ARITHMETIC;
    } else if (message.startsWith("the parameter") && message.contains("has no value")) {
      return BoltCode.PARAMETER_MISSING;
    } else if (message.startsWith("LOAD CSV")) {
      return BoltCode.EXTERNAL_RESOURCE;
    }
    return message.startsWith("expected ") ? BoltCode.TYPE : BoltCode.ARGUMENT;
  }
}
