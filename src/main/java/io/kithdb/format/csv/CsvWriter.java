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

/** Writes records as Spark does: bars between fields, and backslash escapes inside quotes. */
public final class CsvWriter implements RowWriter {
  private static final int BUFFER_BYTES = 1 << 14;

  private final OutputStream out;
  private final StringBuilder line = new StringBuilder();

  /** Creates a file that must not exist, and its folders. */
  public CsvWriter(Disk disk, Path file, List<String> header) throws IOException {
    disk.createFolders(requireNonNull(file.toAbsolutePath().getParent()));
    this.out = new BufferedOutputStream(disk.create(file).asStream(), BUFFER_BYTES);
    write(header.toArray());
  }

  @Override
  public void write(Object... fields) throws IOException {
    line.setLength(0);
    for (Object field : fields) {
      if (field instanceof String text) {
        appendText(text);
      } else if (field instanceof Instant time) {
        line.append(Dates.format(time));
      } else {
        line.append(field);
      }
      line.append('|');
    }
    line.setCharAt(line.length() - 1, '\n');
    out.write(line.toString().getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void appendText(String text) {
    if (!Cells.isNullMarker(text)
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
