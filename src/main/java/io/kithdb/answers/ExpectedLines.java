package io.kithdb.answers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.catalog.BinaryContent;
import io.kithdb.csv.CsvFile;
import io.kithdb.csv.Records;
import io.kithdb.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a result or validation file. */
final class ExpectedLines implements AutoCloseable {
  /** A line holds a whole result, so it may be far longer than a line of data. */
  private static final int MAX_LINE_CHARS = 1 << 26;

  /** Words, as no line of answers is, however damaged. */
  private static final Pattern TITLE = Pattern.compile("[\"#*= ]*\\p{L}[^{}\\[\\]]*|[-=#*_ ]+");

  private static final int HEAD_BYTES = 512;
  private static final String EXPECTED = "a text file of answers";

  private final Path file;
  private final Consumer<String> notes;
  private final InputStream in;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private long number;
  private boolean started;

  ExpectedLines(Path file, Consumer<String> notes) {
    this.notes = notes;
    this.file = file;
    try {
      this.in = TextInput.open(file, bytes -> {});
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    }
  }

  /**
   * The next line, or null. Blank lines are skipped, and with a note so are a title and a header at
   * the top.
   */
  @Nullable String next() {
    try {
      while (readLine()) {
        byte[] bytes = line.toByteArray();
        BinaryContent.refuse(bytes, bytes.length, CsvFile.place(file, number), EXPECTED);
        String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().strip();
        if (AnswerLine.isFiller(text)) {
          continue;
        }
        started = started || !TITLE.matcher(text).matches();
        if (started) {
          return text;
        }
        notes.accept(CsvFile.place(file, number) + ": passed over the title " + Records.show(text));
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

  private boolean readLine() throws IOException {
    line.reset();
    number++;
    while (line.size() <= MAX_LINE_CHARS) {
      if (position == limit) {
        position = 0;
        limit = Math.max(0, in.read(buffer));
        if (limit == 0) {
          return line.size() > 0;
        } else if (number == 1) {
          // Binary data may have a line feed before its first NUL.
          BinaryContent.refuse(buffer, Math.min(limit, HEAD_BYTES), file.toString(), EXPECTED);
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
