package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.persist.disk.Disk;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as Spark does, with bars between fields and backslash escapes inside quotes, or
 * else in the {@link #standard} form.
 */
public final class CsvWriter implements RowWriter {
  private static final int BUFFER_BYTES = 1 << 14;
  private static final Pattern PLAIN = Pattern.compile("[\\w:.+\\-()\\[\\]]+");

  private final OutputStream out;
  private final boolean isStandard;
  private final StringBuilder line = new StringBuilder();

  /** Creates a file that must not exist, and its folders. */
  public CsvWriter(Disk disk, Path file, List<String> header) throws IOException {
    this(disk, file, header, false);
  }

  private CsvWriter(Disk disk, Path file, List<String> header, boolean isStandard)
      throws IOException {
    this.isStandard = isStandard;
    disk.createFolders(requireNonNull(file.toAbsolutePath().getParent()));
    this.out = new BufferedOutputStream(disk.create(file).asStream(), BUFFER_BYTES);
    write(header.toArray());
  }

  /**
   * The same for RFC 4180's form, with commas between fields and doubled quotes. Any string but a
   * plain word is quoted, so the empty one differs from no value.
   */
  public static CsvWriter standard(Disk disk, Path file, List<String> header) throws IOException {
    return new CsvWriter(disk, file, header, true);
  }

  @Override
  public void write(Object... fields) throws IOException {
    writeValues(fields);
  }

  @Override
  public void writeValues(@Nullable Object[] values) throws IOException {
    line.setLength(0);
    for (Object field : values) {
      if (field instanceof String text) {
        appendText(text);
      } else if (field instanceof Instant time) {
        line.append(Dates.format(time));
      } else if (field != null) {
        line.append(field);
      }
      line.append(isStandard ? ',' : '|');
    }
    line.setCharAt(line.length() - 1, '\n');
    out.write(line.toString().getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void appendText(String text) {
    if (isStandard) {
      boolean isPlain = PLAIN.matcher(text).matches() && !Cells.isNullMarker(text);
      line.append(isPlain ? text : '"' + text.replace("\"", "\"\"") + '"');
    } else if (!Cells.isNullMarker(text)
        && text.indexOf('|') < 0
        && text.indexOf('"') < 0
        && text.indexOf('\n') < 0
        && text.indexOf('\r') < 0) {
      line.append(text);
    } else {
      line.append('"').append(text.replace("\\", "\\\\").replace("\"", "\\\"")).append('"');
    }
  }
}
