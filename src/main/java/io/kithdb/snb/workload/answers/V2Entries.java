package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a validation file of Interactive v2, which is one JSON array of objects with an
 * "operation" and an "operationResult". Only one entry is in memory at a time.
 */
final class V2Entries {
  static final String OPERATION = "operation";
  static final String RESULT = "operationResult";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern START = Pattern.compile("\\s*\\[\\s*\\{\\s*\"" + OPERATION);

  private final JsonParser parser;
  private long line = 1;

  /** The stream stays the caller's to close. */
  V2Entries(InputStream in) throws IOException {
    this.parser = JSON.createParser(in);
    parser.nextToken();
  }

  /** Whether a file that starts with some text is of this kind. */
  static boolean startsAsOne(String text) {
    return START.matcher(text).lookingAt();
  }

  /** The next entry on one line, or null at the end. */
  @Nullable String next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      line = parser.currentTokenLocation().getLineNr();
      if (token == JsonToken.END_ARRAY && parser.nextToken() != null) {
        line = parser.currentTokenLocation().getLineNr();
        throw new IOException("the file goes on after the end of its array");
      }
      return token == null || token == JsonToken.END_ARRAY
          ? null
          : JSON.readTree(parser).toString();
    } catch (JsonProcessingException e) {
      line = parser.currentLocation().getLineNr();
      throw new IOException("the JSON is broken: " + AnswerLine.explain(e), e);
    }
  }

  /** The line on which the last entry starts, or on which reading failed. */
  long line() {
    return line;
  }
}
