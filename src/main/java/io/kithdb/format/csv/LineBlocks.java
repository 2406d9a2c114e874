package io.kithdb.format.csv;

import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads a text file in blocks of whole lines. What a caller does not consume comes again. */
final class LineBlocks implements AutoCloseable {
  private final Path path;
  private final InputStream in;

  /** Bytes that have been read but not consumed. */
  private byte[] rest = new byte[0];

  private boolean atEnd;
  private long line = 1;

  LineBlocks(Path path, InputStream in) {
    this.path = path;
    this.in = in;
  }

  /** The number of the first line that has not been consumed. */
  long line() {
    return line;
  }

  /** Whether the last block reached the end of the file. */
  boolean isAtEnd() {
    return atEnd;
  }

  /** The bytes that have been read ahead. */
  byte[] rest() {
    return rest;
  }

  /** The rest and more, up to a size, or further if that holds no line end yet. */
  LineBlock read(byte[] reusable, int minimum) {
    for (int size = Math.max(minimum, rest.length + 1);
        ;
        size = Math.min(2 * size, CsvFile.MAX_RECORD_BYTES)) {
      int room = size + 1 + Bytes.PADDING;
      byte[] bytes = reusable.length >= room ? reusable : new byte[room];
      System.arraycopy(rest, 0, bytes, 0, rest.length);
      int length = fill(bytes, rest.length, size);
      if (atEnd && length > 0 && bytes[length - 1] != '\n') {
        bytes[length++] = '\n';
      }
      int end = length;
      while (end > 0 && bytes[end - 1] != '\n') {
        end--;
      }
      if (end > 0 || atEnd) {
        return new LineBlock(bytes, end, length);
      }
      if (size >= CsvFile.MAX_RECORD_BYTES) {
        throw new DataException(
            CsvFile.place(path, line), "found a line that is longer than the limit of 16 MiB");
      }
      rest = Arrays.copyOf(bytes, length);
    }
  }

  /** Consumes the last block up to the start of a line, which is a number of lines into it. */
  void consume(LineBlock block, int end, int lines) {
    rest = Arrays.copyOfRange(block.bytes, end, block.length);
    line += lines;
  }

  @Override
  public void close() {
    atEnd = true;
    rest = new byte[0];
    try {
      in.close();
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  private int fill(byte[] bytes, int from, int size) {
    int length = from;
    try {
      while (!atEnd && length < size) {
        int count = in.read(bytes, length, size - length);
        atEnd = count < 0;
        length += Math.max(count, 0);
      }
      return length;
    } catch (IOException e) {
      throw new DataException(
          CsvFile.place(path, line + Bytes.count(bytes, 0, length, '\n')), TextInput.explain(e), e);
    }
  }

  /** Bytes up to {@code length}, of which those up to {@code end} are whole lines. */
  static final class LineBlock {
    final byte[] bytes;
    final int end;
    final int length;

    private LineBlock(byte[] bytes, int end, int length) {
      this.bytes = bytes;
      this.end = end;
      this.length = length;
    }

    int linesBefore(int position) {
      return Bytes.count(bytes, 0, position, '\n');
    }
  }
}
