package io.kithdb.column;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @Test
  void textsSurviveGrowthTrimsAndResets() {
    Random random = new Random(1);
    TextHeap heap = new TextHeap();
    TextHeap.Appender appender = heap.appender();
    Map<Integer, String> kept = new HashMap<>();
    for (int i = 0; i < 3000; i++) {
      long mark = appender.mark();
      String text =
          random.nextBoolean()
              ? "ok" + random.nextInt(9)
              : (i + "é😀").repeat(random.nextInt(random.nextInt(50) == 0 ? 200_000 : 40));
      int reference = appender.add(text);
      if (random.nextInt(4) == 0) {
        appender.reset(mark);
      } else {
        assertEquals(text, kept.computeIfAbsent(reference, first -> text));
      }
      if (random.nextInt(50) == 0) {
        appender.trim();
      }
    }
    kept.forEach((reference, text) -> assertEquals(text, heap.get(reference)));
  }

  /** Chunks that are one shared array stand in for gigabytes of text. */
  @Test
  void referencesReachSixteenGibibytesAndNoFurther() {
    byte[][] chunks = new byte[16_383][];
    Arrays.fill(chunks, new byte[1 << 20]);
    TextHeap heap = new TextHeap(chunks);
    assertEquals("last", heap.get(heap.appender().add("last")));
    assertTrue(heap.sizeInBytes() > 15L << 30);
    assertFails(Capacity.ExceededException.class, () -> heap.appender().add("more"), "MiB of text");
  }

  @ParameterizedTest
  @CsvSource({
    "1.2.3.4,false",
    "0.0.0.0,false",
    "239.255.255.255,false",
    "240.0.0.1,true",
    "255.255.255.255,true",
    "01.2.3.4,true",
    "1.2.3,true",
    "1.2.3.4.5,true",
    "1.2.3.256,true",
    "1.2.3.1000,true",
    "::1,true",
    "'',true"
  })
  void addressesComeBackAsWritten(String address, boolean inDictionary) {
    Dictionary words = new Dictionary();
    int packed = Addresses.pack(address, words);
    assertEquals(address, Addresses.unpack(packed, words));
    assertEquals(inDictionary, Addresses.isWord(packed));
  }

  @Test
  void exactlyTheCanonicalAddressesArePacked() {
    Random random = new Random(2);
    String octet = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    Pattern canonical = Pattern.compile("(?!2[45]\\d)" + octet + "(\\." + octet + "){3}");
    String strays = "0019./:|é";
    for (int round = 0; round < 50_000; round++) {
      StringBuilder text =
          new StringBuilder(
              random
                  .ints(4, 0, 300)
                  .mapToObj(value -> Integer.toString(value >> random.nextInt(7)))
                  .collect(Collectors.joining(".")));
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int stray = random.nextInt(strays.length());
        text.replace(
            at, at + random.nextInt(2), strays.substring(stray, stray + random.nextInt(2)));
      }
      addressesComeBackAsWritten(text.toString(), !canonical.matcher(text).matches());
    }
  }
}
