package io.kithdb.format.csv;

import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  private static byte[] padded(String text) {
    return (text + "|".repeat(Bytes.PADDING)).getBytes(UTF_8);
  }

  private static long date(String text) {
    return date(new Dates(), text);
  }

  /** As a file's reader does: the fast way first. */
  private static long date(Dates dates, String text) {
    long millis = dates.parseGenerated(padded(text), 0, text.length());
    return millis >= 0 ? millis : Dates.parse(text);
  }

  @ParameterizedTest
  @CsvSource({
    "2010-02-14T15:32:10.447+00:00,2010-02-14T15:32:10.447Z",
    "2010-02-14T15:32:10.447+0000,2010-02-14T15:32:10.447Z",
    "2010-02-14T15:32:10.447+05:30,2010-02-14T10:02:10.447Z",
    "2010-02-14 15:32:10.4-08,2010-02-14T23:32:10.400Z",
    "2010-02-14 15:32:10.447999999999,2010-02-14T15:32:10.447Z",
    "2010-02-14 15:32,2010-02-14T15:32:00Z",
    "2010-02-14 15:32:10 UTC,2010-02-14T15:32:10Z",
    "1969-12-31T23:59:59.999+00:00,1969-12-31T23:59:59.999Z",
    "20100214153210447,2010-02-14T15:32:10.447Z",
    "20100214153210,2010-02-14T15:32:10Z",
    "19891203,1989-12-03T00:00:00Z",
    "86400000,1970-01-02T00:00:00Z",
    "-86400000,1969-12-31T00:00:00Z",
    "1266161530447,2010-02-14T15:32:10.447Z",
    "1266161530447.0,2010-02-14T15:32:10.447Z",
    "2010/2/14,2010-02-14T00:00:00Z",
    "11 Mar 1984,1984-03-11T00:00:00Z",
    "01-APRIL-1984 3:04 pm,1984-04-01T15:04:00Z",
    "2nd September 1984,1984-09-02T00:00:00Z",
    "'March 1, 1984 12:30:00 AM',1984-03-01T00:30:00Z",
    "1984-Mar-11,1984-03-11T00:00:00Z",
    "'Sun, 11 Mar 1984 01:02:03 GMT+0100',1984-03-11T00:02:03Z",
    "Sun Mar 11 01:02:03 UTC 1984,1984-03-11T01:02:03Z",
    "14.02.2010,2010-02-14T00:00:00Z",
    "2/14/2010 15:32,2010-02-14T15:32:00Z"
  })
  void datesAreReadInEverySpelling(String text, Instant expected) {
    assertEquals(expected.toEpochMilli(), date(text));
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/2010,ambiguous",
    "2010-02-30T15:32:10.447+00:00,exists",
    "2010-02-14T24:32:10.447+00:00,exists",
    "19891303,exists",
    "11 Mai 1984,English name",
    "11 Mar 84,a date such as",
    "Mar 1984,a date such as",
    "Sun Mar 11 01:02:03 CST 1984,a date such as",
    "1984-03-11 13:00 PM,an hour up to 12",
    "1266161530,seconds",
    "32615,day number",
    "1266161530447000,a date such as",
    "2010-02-14T15:3,a date such as",
    "'',a date such as",
    "0000-01-01,years 1 to 9999"
  })
  void doubtfulDatesAreRefused(String text, String hint) {
    assertFails(BadValue.class, () -> date(text), hint);
  }

  @Test
  void theFastPathsAgreeWithTheGeneralOnes() {
    Random random = new Random(1);
    Dates dates = new Dates();
    for (int round = 0; round < 20_000; round++) {
      long millis = random.nextLong(-1L << 42, 1L << 43);
      assertEquals(
          millis,
          OffsetDateTime.parse(Dates.format(Instant.ofEpochMilli(millis)))
              .toInstant()
              .toEpochMilli());
      String time = mutated(Dates.format(Instant.ofEpochMilli(millis)), random);
      assertEquals(outcome(() -> Dates.parse(time)), outcome(() -> date(dates, time)), time);
      String number = mutated(Long.toString(random.nextLong() >>> random.nextInt(64)), random);
      assertEquals(
          outcome(() -> Numbers.parse(number)),
          outcome(() -> Numbers.parse(padded(number), 0, number.length())),
          number);
    }
  }

  @Test
  void utf8IsCheckedAsTheJdkChecksIt() {
    Random random = new Random(2);
    int[] interesting = {
      'a', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5, 0xFF
    };
    for (int round = 0; round < 100_000; round++) {
      byte[] bytes = padded("abcdefghijklmnopqrst");
      int start = random.nextInt(12);
      for (int i = random.nextInt(4); i >= 0; i--) {
        bytes[start + i] = (byte) interesting[random.nextInt(interesting.length)];
      }
      int length = random.nextInt(20);
      assertEquals(
          !UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes, 0, length), CharBuffer.allocate(20), true)
              .isError(),
          Bytes.isUtf8(bytes, 0, length));
    }
  }

  private static String mutated(String text, Random random) {
    StringBuilder changed = new StringBuilder(text);
    changed.setCharAt(
        random.nextInt(text.length()),
        (char) (random.nextBoolean() ? '0' + random.nextInt(10) : ' ' + random.nextInt(64)));
    return random.nextBoolean() ? text : changed.toString();
  }

  private static String outcome(LongSupplier parse) {
    try {
      return Long.toString(parse.getAsLong());
    } catch (BadValue e) {
      return e.getMessage();
    }
  }
}
