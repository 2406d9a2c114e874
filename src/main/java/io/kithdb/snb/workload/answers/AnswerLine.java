package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.format.csv.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one line of a BI result file or an Interactive validation file.
 *
 * @param variant a BI variant such as "2a"; null in an Interactive line
 * @param result null if the line ends after its operation
 */
record AnswerLine(@Nullable String variant, JsonNode fields, @Nullable JsonNode result) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern BI_START =
      Pattern.compile("\"?\\d+\"?[|,;\\t] *\"?([\\w-]+)\"?[|,;\\t]");
  private static final Pattern OPERATION_START = Pattern.compile("[\\s\"]*[{\\[]");
  private static final String SEPARATORS = "|,;\t";

  /** A separator inside JSON is text. Throws {@link IllegalArgumentException}. */
  static AnswerLine parse(String line) {
    List<JsonNode> values = new ArrayList<>();
    Matcher bi = BI_START.matcher(line);
    boolean isBi = bi.lookingAt();
    int start = isBi ? bi.end() : 0;
    if (!OPERATION_START.matcher(line).region(start, line.length()).lookingAt()) {
      throw unknownForm(line);
    }
    int at = addJson(line, start, values);
    JsonNode fields = values.get(0);
    if (!isBi && fields.path(0).asText().contains(".Ldbc")) {
      throw new IllegalArgumentException(
          "found a line of a driver up to 0.3.6, expected operation|result as JSON objects,"
              + " which later drivers write");
    }
    if (!isFiller(line.substring(at)) && SEPARATORS.indexOf(line.charAt(at)) >= 0) {
      at = addJson(line, at + 1, values);
    }
    if (!fields.isObject() || !isFiller(line.substring(at))) {
      throw unknownForm(line);
    }
    if (!isBi && values.size() == 1 && fields.path(V2Entries.OPERATION).isObject()) {
      return new AnswerLine(null, fields.path(V2Entries.OPERATION), fields.get(V2Entries.RESULT));
    }
    return new AnswerLine(
        isBi ? bi.group(1) : null, fields, values.size() > 1 ? values.get(1) : null);
  }

  /** Whether a line names an operation that can be performed. */
  static boolean isAnswer(String line) {
    try {
      parse(line).operation();
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** The BI variant that a line starts with, if it does. */
  static @Nullable String variantOf(String line) {
    Matcher bi = BI_START.matcher(line);
    return bi.lookingAt() ? bi.group(1) : null;
  }

  /** Whether a text has nothing but spaces and separators, as a spreadsheet's empty row does. */
  static boolean isFiller(String text) {
    return text.chars().allMatch(c -> c == ' ' || SEPARATORS.indexOf(c) >= 0);
  }

  Operation operation() {
    return variant == null
        ? Operation.parseInteractive(fields)
        : Operation.parseBi(variant, fields);
  }

  /** Jackson's words, without its advice to programmers. */
  static String explain(JsonProcessingException failure) {
    return failure.getOriginalMessage().replaceFirst("(?s)(: enable `| \\(start marker at).*", "");
  }

  private static IllegalArgumentException unknownForm(String line) {
    return new IllegalArgumentException(
        "found "
            + Records.show(line)
            + ", expected query|variant|parameters|rows or operation|result");
  }

  /**
   * Adds the JSON value at a position, bare or in CSV quotes, and returns the position after it.
   */
  private static int addJson(String line, int start, List<JsonNode> fields) {
    int from = start;
    while (line.startsWith(" ", from)) {
      from++;
    }
    boolean quoted = line.startsWith("\"", from) && !line.startsWith("\"-1\"", from);
    int end = from + 1;
    while (quoted
        && end < line.length()
        && (line.charAt(end) != '"' || line.startsWith("\"\"", end))) {
      end += line.charAt(end) == '"' ? 2 : 1;
    }
    try (JsonParser parser =
        JSON.createParser(
            quoted ? line.substring(from + 1, end).replace("\"\"", "\"") : line.substring(from))) {
      JsonNode value = JSON.readTree(parser);
      if (value == null) {
        throw new IllegalArgumentException("the line ends where JSON should start");
      }
      fields.add(value);
      return Math.min(
          line.length(), quoted ? end + 1 : from + (int) parser.currentLocation().getCharOffset());
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "the JSON from character "
              + (from + 1)
              + " is broken: "
              + (e instanceof JsonProcessingException json ? explain(json) : e.getMessage()),
          e);
    }
  }
}
