package io.kithdb.format.parquet;

import io.kithdb.format.compress.BlockCodec;
import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.format.CompressionCodec;

/** Decompresses pages. */
final class Codecs {
  private static final int LZ4_FRAME = 0x184D2204;

  private Codecs() {}

  /**
   * Takes the rest of an input, which must expand to a size. The result has an array of its own.
   */
  static PageInput expand(CompressionCodec codec, PageInput in, int size) throws IOException {
    byte[] out = new byte[ColumnReader.checkedSize(size) + Bytes.PADDING];
    int length = in.remaining();
    int from = in.take(length);
    int to = from + length;
    InputStream stored = new ByteArrayInputStream(in.bytes, from, length);
    int found =
        switch (length == 0 ? CompressionCodec.UNCOMPRESSED : codec) {
          case UNCOMPRESSED -> drain(stored, out);
          case SNAPPY -> BlockCodec.SNAPPY.decode(in.bytes, from, to, out, size);
          case LZ4_RAW -> BlockCodec.LZ4.decode(in.bytes, from, to, out, size);
          case LZ4 ->
              in.intAt(from) == LZ4_FRAME
                  ? drain(Compression.LZ4_FRAMES.open(stored), out)
                  : expandHadoop(BlockCodec.LZ4, in.bytes, from, to, out, size);
          case LZO -> expandHadoop(BlockCodec.LZO, in.bytes, from, to, out, size);
          case ZSTD -> drain(Compression.ZSTANDARD.open(stored), out);
          case BROTLI -> drain(Compression.BROTLI.open(stored), out);
          case GZIP -> drain(Compression.undo(stored, ""), out);
        };
    if (found != size) {
      throw ParquetFile.damaged("a page has " + found + " bytes, expected " + size);
    }
    return new PageInput(out, 0, size);
  }

  /**
   * Java writers put Hadoop's lengths round the blocks, and others a bare block by the same name.
   */
  private static int expandHadoop(
      BlockCodec codec, byte[] in, int from, int to, byte[] out, int size) {
    try {
      return drain(codec.openHadoop(in, from, to), out);
    } catch (IOException notHadoops) {
      return codec.decode(in, from, to, out, size);
    }
  }

  private static int drain(InputStream stream, byte[] out) throws IOException {
    try (stream) {
      return stream.readNBytes(out, 0, out.length);
    }
  }
}
