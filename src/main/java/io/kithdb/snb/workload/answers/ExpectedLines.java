package io.kithdb.snb.workload.answers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.snb.workload.catalog.BinaryContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a result or validation file. In Interactive v2 each entry stands for a line. */
final class ExpectedLines implements AutoCloseable {
  /** A line holds a whole result, so it may be far longer than a line of data. */
  private static final int MAX_LINE_CHARS = 1 << 26;

  /** Words, as no line of answers is, however damaged. */
  private static final Pattern TITLE = Pattern.compile("[\"#*= ]*\\p{L}[^{}\\[\\]]*|[-=#*_ ]+");

  private static final int HEAD_BYTES = 512;
  private static final String EXPECTED = "a text file of answers";

  private final Path file;
  private final Consumer<String> notes;
  private final PushbackInputStream in;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private long number;
  private boolean started;
  private @Nullable V2Entries entries;

  ExpectedLines(Path file, Consumer<String> notes) {
    this.notes = notes;
    this.file = file;
    try {
      this.in = new PushbackInputStream(TextInput.open(file, bytes -> {}), HEAD_BYTES);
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
      if (number == 0 && entries == null) {
        lookAtHead();
      }
      if (entries != null) {
        return entries.next();
      }
      while (readLine()) {
        byte[] bytes = line.toByteArray();
        BinaryContent.refuse(bytes, CsvFile.place(file, number), EXPECTED);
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
      throw new DataException(CsvFile.place(file, Math.max(1, number())), TextInput.explain(e), e);
    }
  }

  long number() {
    return entries != null ? entries.line() : number;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    }
  }

  /** The first line would not do, since binary data may have a line feed before its first NUL. */
  private void lookAtHead() throws IOException {
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.unread(head);
    BinaryContent.refuse(head, file.toString(), EXPECTED);
    if (V2Entries.startsAsOne(new String(head, UTF_8))) {
      entries = new V2Entries(in);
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
