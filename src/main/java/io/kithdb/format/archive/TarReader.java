package io.kithdb.format.archive;

import io.kithdb.format.compress.BulkInput;
import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.Records;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a tar archive, plain or compressed, to its last byte, where the checksums are. */
final class TarReader extends TarArchiveInputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The most that may come between two files. The library holds such headers in memory whole. */
  private static final int MAX_HEADER_BYTES = 4 << 20;

  private final DecompressedInput source;
  private boolean foundEnd;

  private TarReader(DecompressedInput source) {
    super(source, "UTF-8");
    this.source = source;
  }

  static void unpack(Parts parts, Extraction out) throws IOException {
    try (InputStream packed = new BufferedInputStream(parts.open(), BUFFER_BYTES);
        TarReader tar = new TarReader(new DecompressedInput(Compression.undo(packed, "")))) {
      tar.unpackInto(out);
    }
  }

  /** The library takes the end of its input for the end of an archive. Only zeros mark that. */
  @Override
  protected boolean isEOFRecord(byte[] record) {
    boolean isEnd = super.isEOFRecord(record);
    foundEnd |= isEnd && record != null;
    return isEnd;
  }

  private void unpackInto(Extraction out) throws IOException {
    try {
      for (TarArchiveEntry entry = nextEntry(); entry != null; entry = nextEntry()) {
        add(entry, out);
      }
    } catch (IOException e) {
      throw source.explain(e);
    }
    if (!foundEnd) {
      throw new EOFException();
    }
    byte[] rest = new byte[BUFFER_BYTES];
    for (int count; (count = source.readNBytes(rest, 0, rest.length)) > 0; ) {
      out.charge(count);
      for (int i = 0; i < count; i++) {
        if (rest[i] != 0) {
          throw new IOException("the archive is damaged: it goes on after the mark of its end");
        }
      }
    }
  }

  private TarArchiveEntry nextEntry() throws IOException {
    source.allowance = MAX_HEADER_BYTES;
    try {
      return getNextEntry();
    } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
      throw new IOException(String.valueOf(e.getMessage()), e);
    } finally {
      source.allowance = Long.MAX_VALUE;
    }
  }

  private void add(TarArchiveEntry entry, Extraction out) throws IOException {
    if (!entry.isCheckSumOK()) {
      throw new IOException("a header has a wrong checksum");
    } else if (entry.isDirectory()) {
      out.addFolder(entry.getName());
    } else if (entry.isLink()) {
      out.addCopy(entry.getName(), entry.getLinkName());
    } else if (entry.isSymbolicLink()
        || entry.isFIFO()
        || entry.isBlockDevice()
        || entry.isCharacterDevice()) {
      throw out.refuse(entry.getName(), "a link or a device, expected a file or a folder");
    } else {
      out.addFile(entry.getName(), entry.getRealSize(), this);
    }
  }

  /** The decompressed bytes. It remembers why a read failed, which the library does not pass on. */
  private static final class DecompressedInput extends BulkInput {
    private final InputStream in;
    private long allowance = Long.MAX_VALUE;
    private @Nullable IOException failure;

    DecompressedInput(InputStream in) {
      super(in);
      this.in = in;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (allowance < 0) {
        throw new IOException("found a header of more than 4 MiB");
      }
      try {
        int count = in.read(bytes, offset, length);
        failure = count < 0 ? new EOFException() : null;
        allowance -= Math.max(count, 0);
        return count;
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    IOException explain(IOException ofLibrary) {
      return failure != null
          ? failure
          : new IOException(
              "this is no tar archive, or a damaged one ("
                  + Records.printable(String.valueOf(ofLibrary.getMessage()))
                  + ")",
              ofLibrary);
    }
  }
}
