package io.kithdb.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.kithdb.csv.CsvFile;
import io.kithdb.csv.Records;
import io.kithdb.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a result or validation file, and the JSON fields within them. */
final class ExpectedLines implements AutoCloseable {
  /** A line holds a whole result, so it may be far longer than a line of data. */
  private static final int MAX_LINE_CHARS = 1 << 26;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern BI_START =
      Pattern.compile("\"?(\\d+)\"?[|,;\\t]\"?([\\w-]+)\"?[|,;\\t]");
  private static final String SEPARATORS = "|,;\t";

  private final Path file;
  private final InputStream in;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private long number;
  private boolean started;

  ExpectedLines(Path file) {
    this.file = file;
    try {
      this.in = TextInput.open(file, bytes -> {});
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    }
  }

  /**
   * The next line, or null. Blank lines are skipped, and so are a title and a header at the top.
   */
  @Nullable String next() {
    try {
      while (readLine()) {
        String text =
            UTF_8.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString().strip();
        started |= text.indexOf('{') >= 0 || BI_START.matcher(text).lookingAt();
        if (started && !isFiller(text)) {
          return text;
        }
      }
      return null;
    } catch (IOException e) {
      throw new DataException(CsvFile.place(file, number), TextInput.explain(e), e);
    }
  }

  long number() {
    return number;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    }
  }

  /**
   * The four fields of a BI line, or the two of an Interactive one. A separator inside JSON is
   * text.
   */
  static List<JsonNode> fields(String line) {
    List<JsonNode> fields = new ArrayList<>();
    Matcher bi = BI_START.matcher(line);
    int at = 0;
    if (bi.lookingAt()) {
      fields.add(JsonNodeFactory.instance.textNode(bi.group(1)));
      fields.add(JsonNodeFactory.instance.textNode(bi.group(2)));
      at = bi.end();
    }
    at = addJson(line, at, fields);
    if (at >= line.length()
        || SEPARATORS.indexOf(line.charAt(at)) < 0
        || !fields.get(fields.size() - 1).isObject()
        || !isFiller(line.substring(addJson(line, at + 1, fields)))) {
      throw new IllegalArgumentException(
          "found "
              + Records.show(line)
              + ", expected query|variant|parameters|rows or operation|result");
    }
    return fields;
  }

  /**
   * Adds the JSON value at a position, bare or in CSV quotes, and returns the position after it.
   */
  private static int addJson(String line, int from, List<JsonNode> fields) {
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
              + (e instanceof JsonProcessingException json
                  ? json.getOriginalMessage()
                  : e.getMessage()),
          e);
    }
  }

  private static boolean isFiller(String text) {
    return text.chars().allMatch(c -> c == ' ' || SEPARATORS.indexOf(c) >= 0);
  }

  private boolean readLine() throws IOException {
    line.reset();
    number++;
    while (line.size() <= MAX_LINE_CHARS) {
      if (position == limit) {
        position = 0;
        limit = Math.max(0, in.read(buffer));
        if (limit == 0) {
          return line.size() > 0;
        }
      }
      int start = position;
      while (position < limit && buffer[position] != '\n') {
        position++;
      }
      line.write(buffer, start, position - start);
      if (position < limit) {
        position++;
        return true;
      }
    }
    throw new DataException(
        CsvFile.place(file, number), "found a line that is longer than the limit of 64 MiB");
  }
}
