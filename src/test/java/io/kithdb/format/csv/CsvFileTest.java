package io.kithdb.format.csv;

import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
  @TempDir Path folder;

  private List<List<String>> read(String text, boolean plainQuotes) throws IOException {
    Path file = Files.writeString(folder.resolve("file.csv"), text);
    List<List<String>> rows = new ArrayList<>();
    try (RecordCursor cursor =
        new RecordCursor(file, new CsvFile.Shape(2, Set.of("id", "text")::contains, plainQuotes))) {
      while (cursor.next()) {
        rows.add(List.of(Long.toString(cursor.current().line()), cursor.current().text(1)));
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|"})
  void quotedTextSurvivesEveryBlockBoundary(String separator) throws IOException {
    Random random = new Random(1);
    List<String> pieces =
        List.of("a", " ", "\"", "\\", "\n", "\r\n", separator, "é", "padding".repeat(20));
    StringBuilder file = new StringBuilder("id" + separator + "text\n");
    List<List<String>> expected = new ArrayList<>();
    for (long line = 2; file.length() < 1_500_000; ) {
      String text =
          random
              .ints(random.nextInt(12), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      String escaped =
          separator.equals("|")
              ? text.replace("\\", "\\\\").replace("\"", "\\\"")
              : text.replace("\"", "\"\"");
      file.append(line).append(separator).append('"').append(escaped).append("\"\n");
      expected.add(List.of(Long.toString(line), text));
      line += 1 + text.chars().filter(c -> c == '\n').count();
    }
    assertEquals(expected, read(file.toString(), false));
  }

  @Test
  void aWholeBlockSplitsAsItsLinesDo() {
    Random random = new Random(2);
    Dialect dialect = new Dialect('|', false);
    List<String> pieces = List.of("7", "é", "\r", "\u00fc\u008a", "padding".repeat(10));
    for (int round = 0; round < 500; round++) {
      int lines = 1 + random.nextInt(20);
      int fields = 1 + random.nextInt(5);
      int[] sizes = IntStream.range(0, lines).map(line -> fields).toArray();
      if (round % 2 == 1) {
        // A field too many, one too few, or both, which leaves the total right.
        sizes[random.nextInt(lines)] += random.nextInt(2);
        sizes[random.nextInt(lines)] -= fields > 1 ? random.nextInt(2) : 0;
      }
      StringBuilder text = new StringBuilder();
      for (int size : sizes) {
        for (int field = 1; field <= size; field++) {
          random.ints(random.nextInt(3), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
          text.append(field < size ? '|' : '\n');
        }
      }
      byte[] bytes = (text + "|".repeat(Bytes.PADDING)).getBytes(UTF_8);
      Tokenizer whole = new Tokenizer(bytes, bytes.length - Bytes.PADDING, dialect);
      Tokenizer single = new Tokenizer(bytes, bytes.length - Bytes.PADDING, dialect);
      boolean regular = IntStream.of(sizes).allMatch(size -> size == fields);
      assertEquals(regular, whole.splitAll(lines, fields));
      for (int line = 0, at = 0; regular && line < lines; line++) {
        at = single.split(at);
        whole.select(line, fields);
        for (int field = 0; field < fields; field++) {
          assertEquals(single.start(field), whole.start(field));
          assertEquals(single.end(field), whole.end(field));
        }
      }
    }
  }

  @Test
  void standardQuotesAreReadBetweenBarsToo() throws IOException {
    assertEquals(
        List.of(List.of("2", "dir\\"), List.of("3", "a \"b\""), List.of("4", "x\\y")),
        read("id|text\n1|\"dir\\\"\n2|\"a \"\"b\"\"\"\n3|\"x\\y\"\n", false));
  }

  @Test
  void aQuoteIsOrdinaryInHadoopFiles() throws IOException {
    assertEquals(
        List.of(List.of("2", "\"open"), List.of("3", "\"both\"")),
        read("id|text\n1|\"open\n2|\"both\"\n", true));
  }

  @Test
  void aRecordMayBeLongerThanABlock() throws IOException {
    String text = "x\n".repeat(400_000);
    assertEquals(
        List.of(List.of("2", text), List.of("400003", "y".repeat(900_000))),
        read("id,text\n1,\"" + text + "\"\n2," + "y".repeat(900_000), false));
  }

  @Test
  void whatPassesTheLimitsIsRefused() {
    assertFails(
        DataException.class,
        () -> read("id,text\n1," + "x".repeat(2 << 20), false),
        "line 2, column 2 (text)",
        "limit of 1 MiB");
    assertFails(
        DataException.class,
        () -> read("id,text\n1,a\n2," + "x".repeat(17 << 20), false),
        "line 3",
        "limit of 16 MiB");
    assertFails(
        DataException.class, () -> read("x".repeat(17 << 20), false), "line 1", "limit of 16 MiB");
    assertFails(
        DataException.class,
        () -> read("id,text\n1,\"" + "x\n".repeat(5 << 20), false),
        "line 2, column 2",
        "quote that is not closed");
    assertFails(
        DataException.class,
        () -> read("id,text\n1,\"a\"b\n", false),
        "line 2, column 2",
        "text after a closing quote");
  }
}
