package io.kithdb.snb.workload.texts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Reads a file of Cypher, in any encoding that a data file may have. */
public final class TextFile {
  /** Far more than the parser accepts, so this only keeps a wrong file out of the heap. */
  private static final int MAX_BYTES = 16 << 20;

  private TextFile() {}

  /** Throws {@link DataException} if it cannot be read. */
  public static String read(Path file) {
    try (InputStream in = TextInput.open(file, bytes -> {})) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new DataException(file.toString(), "found over 16 MiB, expected a Cypher text");
      }
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    }
  }
}
