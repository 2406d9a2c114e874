package io.kithdb.format.compress;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lzo.LzoCompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The project's own codecs against another implementation of each. */
class DecodersTest {
  private static final int ROUNDS = Integer.getInteger("kith.test.rounds", 60);

  /** Noise from a skewed alphabet, runs, and repeats at all distances. */
  private static byte[] sample(Random random) {
    byte[] bytes = new byte[random.nextInt(2 << random.nextInt(18))];
    int alphabet = 1 + random.nextInt(256);
    for (int at = 0; at < bytes.length; ) {
      int end = Math.min(bytes.length, at + 1 + random.nextInt(2 << random.nextInt(9)));
      int distance =
          at == 0 || random.nextBoolean()
              ? 0
              : 1 + random.nextInt(1 + ((at - 1) >> random.nextInt(16)));
      for (; at < end; at++) {
        bytes[at] =
            distance > 0
                ? bytes[at - distance]
                : (byte) random.nextInt(1 + random.nextInt(alphabet));
      }
    }
    return bytes;
  }

  private static byte[] compress(Compressor compressor, byte[] plain) {
    byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
    return Arrays.copyOf(
        packed, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
  }

  private static byte[] decode(BlockCodec codec, byte[] packed, int size) {
    byte[] out = new byte[size + Copies.SLACK];
    byte[] in = Arrays.copyOf(packed, packed.length + Copies.SLACK);
    return Arrays.copyOf(out, codec.decode(in, 0, packed.length, out, size));
  }

  private static byte[] decodeZstd(byte[] packed) throws IOException {
    try (InputStream in = Compression.ZSTANDARD.open(new ByteArrayInputStream(packed))) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @EnumSource
  void blocksComeBackAndDamageStaysInBounds(BlockCodec codec) {
    Compressor compressor =
        switch (codec) {
          case SNAPPY -> new SnappyCompressor();
          case LZ4 -> new Lz4Compressor();
          case LZO -> new LzoCompressor();
        };
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] plain = sample(random);
      byte[] packed = compress(compressor, plain);
      if (plain.length > 0) {
        assertArrayEquals(plain, decode(codec, packed, plain.length));
        packed[random.nextInt(packed.length)] ^= (byte) (1 << random.nextInt(8));
        try {
          assertTrue(decode(codec, packed, plain.length).length <= plain.length);
        } catch (IndexOutOfBoundsException damaged) {
          refused++;
        }
      }
    }
    assertTrue(refused > 0);
  }

  @Test
  void snappyIsWrittenAsOthersReadIt() {
    Random random = new Random(2);
    long ours = 0;
    long theirs = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] plain = sample(random);
      byte[] packed = Snappy.encode(plain);
      byte[] out = new byte[plain.length];
      assertEquals(
          out.length,
          new SnappyDecompressor().decompress(packed, 0, packed.length, out, 0, out.length));
      assertArrayEquals(plain, out);
      ours += packed.length;
      theirs += compress(new SnappyCompressor(), plain).length;
    }
    assertTrue(ours < 1.1 * theirs, ours + " bytes against " + theirs);
  }

  @Test
  void zstandardComesBackOrIsRefused() throws IOException {
    Random random = new Random(3);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] plain = sample(random);
      byte[] packed = compress(new ZstdCompressor(), plain);
      assertArrayEquals(plain, decodeZstd(packed));
      packed[random.nextInt(packed.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        assertArrayEquals(plain, decodeZstd(packed));
      } catch (IOException damaged) {
        refused++;
      }
    }
    assertTrue(refused > ROUNDS / 2);
  }

  /**
   * The file has these lines three times, from zstd -19 with a window of 1 KiB, zstd --fast and
   * zstd --long. Its blocks reuse tables, as those of the compressor above never do.
   */
  @Test
  void framesOfTheZstdToolAreRead() throws IOException {
    byte[] lines =
        LongStream.range(0, 2000)
            .mapToObj(i -> i * i % 97 + "|row " + i % 7 + "\n")
            .collect(Collectors.joining())
            .getBytes(US_ASCII);
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    for (int i = 0; i < 3; i++) {
      expected.writeBytes(lines);
    }
    assertArrayEquals(
        expected.toByteArray(),
        decodeZstd(Files.readAllBytes(Path.of("src/test/resources/compress/rows.zst"))));
  }
}
