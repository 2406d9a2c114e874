package io.kithdb.format.compress;

import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.testing.Packing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final byte[] SKIPPABLE_FRAME = HexFormat.of().parseHex("502a4d1803000000010203");

  private static byte[] read(byte[] packed) throws IOException {
    return read(packed, ".gz");
  }

  private static byte[] read(byte[] packed, String ending) throws IOException {
    try (InputStream in = Compression.undo(new ByteArrayInputStream(packed), "part.csv" + ending)) {
      return in.readAllBytes();
    }
  }

  private static byte[] pack(String ending, String text) throws IOException {
    return Packing.compress(ending, text.getBytes(UTF_8));
  }

  private static byte[] join(byte[]... pieces) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(pieces).forEach(out::writeBytes);
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {".gz", ".zst"})
  void aStreamThatIsCutAnywhereButBetweenMembersIsRefused(String ending) throws IOException {
    byte[] first = pack(ending, "one|two\n");
    byte[] both = join(first, pack(ending, "three|four\n"));
    assertEquals("one|two\nthree|four\n", new String(read(both), UTF_8));
    for (int length = 0; length < both.length; length++) {
      byte[] cut = Arrays.copyOf(both, length);
      if (length != first.length) {
        assertFails(EOFException.class, () -> read(cut), "cut short");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".gz", ".zst"})
  void damageAndTrailingTextAreRefused(String ending) throws IOException {
    byte[] packed = pack(ending, "one|two\n");
    assertFails(IOException.class, () -> read(join(packed, "5|6\n".getBytes(UTF_8))), "damaged");
    packed[packed.length - 6] ^= 1;
    assertFails(IOException.class, () -> read(packed), "damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {".gz", ".zst", ".xz", ".bz2", ".deflate", ".lz4", ".snappy"})
  void manyBlocksOfEveryKindComeBack(String ending) throws IOException {
    byte[] noise = new byte[200_000];
    new Random(1).nextBytes(noise);
    byte[] plain = join(noise, new byte[400_000], "a|b\n".repeat(50_000).getBytes(UTF_8));
    byte[] packed = Packing.compress(ending, plain);
    assertArrayEquals(join(plain, plain), read(join(packed, packed), ending));
    assertFails(
        IOException.class,
        () -> read(Arrays.copyOf(packed, packed.length - 3), ending),
        "cut short");
  }

  @Test
  void namesCommentsAndPaddingOfGzipAreNoData() throws IOException {
    GzipParameters header = new GzipParameters();
    header.setFileName("part.csv");
    header.setComment("likes");
    header.setHeaderCRC(true);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GzipCompressorOutputStream(packed, header)) {
      out.write('x');
    }
    assertArrayEquals(new byte[] {'x'}, read(join(packed.toByteArray(), new byte[512])));
  }

  @Test
  void skippableFramesAreNoData() throws IOException {
    byte[] frame = pack(".zst", "x");
    assertEquals(
        "xx", new String(read(join(SKIPPABLE_FRAME, frame, SKIPPABLE_FRAME, frame)), UTF_8));
  }

  @Test
  void aLongWindowIsRefusedWithAdvice() {
    assertFails(
        IOException.class,
        () -> read(HexFormat.of().parseHex("28b52ffd0090")),
        "limit of 128 MiB",
        "unpack the file with zstd");
  }
}
