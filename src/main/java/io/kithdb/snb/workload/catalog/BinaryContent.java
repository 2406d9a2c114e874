package io.kithdb.snb.workload.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Refuses a binary file where text is expected, and says what it is if its first bytes tell. */
public final class BinaryContent {
  private static final int SAMPLE_BYTES = 1 << 13;
  private static final int TAR_MAGIC_OFFSET = 257;

  private BinaryContent() {}

  /** Looks at the start of a file, after undoing its compression. */
  static void refuse(Path file, String expected) {
    try (InputStream in = TextInput.open(file, bytes -> {})) {
      refuse(in.readNBytes(SAMPLE_BYTES), file.toString(), expected);
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    }
  }

  /** Takes some bytes for binary if one of them is NUL, which neither JSON nor CSV has. */
  public static void refuse(byte[] bytes, String place, String expected) {
    String text = new String(bytes, ISO_8859_1);
    if (text.indexOf(0) < 0) {
      return;
    }
    if (text.startsWith("PK") || text.startsWith("ustar", TAR_MAGIC_OFFSET)) {
      throw new DataException(
          place, "found an archive, expected " + expected + "; unpack it first");
    }
    String found = text.startsWith("PAR1") ? "a Parquet file" : "binary data";
    throw new DataException(place, "found " + found + ", expected " + expected);
  }
}
