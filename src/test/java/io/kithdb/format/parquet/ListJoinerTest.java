package io.kithdb.format.parquet;

import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;

/** The shapes of lists that only older writers have. */
class ListJoinerTest {
  /** Each letter is an item. */
  private static List<String> join(ListJoiner lists, String letters, boolean isLast, int... repeats)
      throws IOException {
    int[] bounds = IntStream.range(0, 2 * letters.length()).map(i -> (i + 1) / 2).toArray();
    DecodedPage rows =
        lists.join(DecodedPage.ofTexts(letters.getBytes(UTF_8), bounds), repeats, isLast);
    return IntStream.range(0, rows.size)
        .mapToObj(
            i ->
                new String(rows.bytes, UTF_8).substring(rows.bounds[2 * i], rows.bounds[2 * i + 1]))
        .toList();
  }

  @Test
  void aRowMayGoOnInTheNextPages() throws IOException {
    ListJoiner lists = new ListJoiner(3);
    assertEquals(List.of("a;"), join(lists, "ab", false, 0, 0));
    assertEquals(List.of(), join(lists, "c", false, 1));
    assertEquals(List.of("b;c;d;", "e;"), join(lists, "de", true, 1, 0));
    assertFails(IOException.class, () -> join(new ListJoiner(2), "a", true, 0), "damaged");
    assertFails(IOException.class, () -> join(new ListJoiner(1), ";", true, 0), "semicolon");
  }

  @Test
  void listsOfOneAndTwoLevelsAreLists() {
    SchemaElement item =
        new SchemaElement("array")
            .setType(Type.BYTE_ARRAY)
            .setRepetition_type(FieldRepetitionType.REPEATED);
    SchemaElement group =
        new SchemaElement("email")
            .setNum_children(1)
            .setRepetition_type(FieldRepetitionType.OPTIONAL);
    assertEquals(
        List.of(
            new Column("email", item, 0, ColumnType.LIST, 2, 2),
            new Column("array", item, 1, ColumnType.LIST, 1, 1)),
        Column.of(List.of(new SchemaElement("root").setNum_children(2), group, item, item), false));
  }
}
