package io.kithdb.snb.files;

import static io.kithdb.testing.Network.day;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.query.interactive.PersonProfile;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots as people have them. */
class OddFilesTest extends DataFixture {
  /** An id that could be a time in epoch milliseconds. */
  private static final long LARGE_ID = 1_099_511_627_776L;

  private static String person(long id, String birthday) {
    return DATE + "|" + id + "|Ann|Lee|female|" + birthday + "|::1|Lynx|11||";
  }

  private LocalDate birthday(long id) {
    try (Kith db = Kith.load(data)) {
      return db.query(new PersonProfile(id)).orElseThrow().birthday();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      Person ~ LocationCityId ~ city ~
      Post ~ CreatorPersonId|ContainerForumId|LocationCountryId ~ hasCreator|forum_id|Country ~
      Comment ~ CreatorPersonId|LocationCountryId ~ author|origin ~ "origin" as LocationCountryId
      Person_likes_Post ~ creationDate|PersonId|PostId ~ when|src|dst ~ "dst" as PostId
      Person_knows_Person ~ Person1Id|Person2Id ~ personId|friendId ~ "friendId" as Person2Id
      Post_hasTag_Tag ~ creationDate|PostId|TagId ~ a|b|c ~ "b" as PostId, "c" as TagId
      Person_likes_Comment ~ creationDate|PersonId|CommentId ~ a|b|c ~ "b" as PersonId
      """)
  void edgeColumnsMayHaveAnyHeadings(String table, String old, String headings, String warning)
      throws IOException {
    List<String> expected = dump();
    replace(table, old, headings);
    Dump.assertSame(expected, dump());
    assertEquals(warning == null ? 0 : 1, warnings.messages().size());
    assertWarned(warning == null ? "" : warning);
  }

  @Test
  void unknownHeadingsGoByTheValuesUnlessAColumnIsLeftOver() throws IOException {
    Files.write(file("Person_likes_Post"), List.of("creationDate|PersonId|PostId", DATE + "|2|10"));
    List<String> expected = dump();
    Files.write(file("Person_likes_Post"), List.of("src,note,dst,when", "2,nice,10," + DATE));
    Dump.assertSame(expected, dump());
    Files.write(file("Person_likes_Post"), List.of("row,src,dst,when", "1,2,10," + DATE));
    assertRefused("line 1", "missing column", "found row, src, dst, when");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void plainNamesNeedNoHeaderInEitherGeneratorsOrder(boolean hadoop) throws IOException {
    append("Person", person(LARGE_ID, "1984-03-11"), person(LARGE_ID + 1, "1984-03-11"));
    Files.write(
        file("Person_knows_Person"),
        List.of("a|b|c", DATE + "|" + LARGE_ID + "|" + (LARGE_ID + 1)));
    append("Tag", hadoop ? "50|\"\\\"Weird\\\"_Al\"||1" : "50|Al||1");
    List<String> expected = dump();
    replace("Tag", "\"\\\"Weird\\\"_Al\"", "\"Weird\"_Al");
    Path plain = Files.createDirectory(temp.resolve("plain"));
    for (Path file : Sample.files(data)) {
      FileKind kind = FileKinds.named(file.getParent().getFileName().toString());
      List<Field> order = new SourceFile(file, kind, hadoop, false, 0).fields(Set.of());
      Files.write(
          plain.resolve(kind.tableName() + ".csv"),
          Files.readAllLines(file).stream()
              .skip(1)
              .map(line -> line.split("\\|", -1))
              .map(
                  row ->
                      order.stream()
                          .map(field -> inMillis(field, row[kind.fields().indexOf(field)]))
                          .collect(Collectors.joining("|")))
              .toList());
    }
    Dump.assertSame(expected, dump(Kith.builder(), plain));
  }

  private static String inMillis(Field field, String value) {
    return field.syntax() == Field.Syntax.TIME
        ? Long.toString(Instant.from(OffsetDateTime.parse(value)).toEpochMilli())
        : value;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatOnlyDescribesNodesMayBeAbsentWithAWarning(boolean withHeader) throws IOException {
    Files.write(
        file("Person"),
        Files.readAllLines(file("Person")).stream()
            .skip(withHeader ? 0 : 1)
            .map(line -> line.replaceFirst("(\\|[^|]*){2}$", ""))
            .toList());
    remove("Person_workAt_Company");
    remove("Post_hasTag_Tag");
    try (Kith db = Kith.load(data)) {
      assertEquals(3, (int) db.query(graph -> graph.persons().count()));
    }
    assertWarned("column email", "column language", "Person_workAt_Company", "Post_hasTag_Tag");
    remove("Person_likes_Post");
    assertRefused("missing table Person_likes_Post;");
  }

  @ParameterizedTest
  @CsvSource({
    "11.03.1984, 25.12.1989, 1984-03-11",
    "11/03/1984, 12/25/1989, 1984-11-03",
    "11 Mar 1984, 1989-12-25, 1984-03-11",
    "1984-03-11 23:30:00, 1989-12-25, 1984-03-11",
    "1984-03-11T00:00:00+01:00, 1989-12-25, 1984-03-11",
    "1984-03-11T23:30:00-08:00, 1989-12-25, 1984-03-11",
    "1984-03-10T16:00:00-08:00, 1989-12-25, 1984-03-11",
    "447850000000, 1989-12-25, 1984-03-11"
  })
  void aBirthdayIsReadWithTheHelpOfItsColumn(String text, String other, String expected)
      throws IOException {
    append("Person", person(4, text));
    append(file("Person").resolveSibling("part-00001.csv"), person(5, other));
    assertEquals(day(expected), birthday(4));
  }

  @Test
  void aColumnThatLeavesTwoReadingsIsRefused() throws IOException {
    append("Person", person(4, "11.03.1984"), person(5, "12/25/1989"));
    assertRefused("line 5, column 6 (birthday)", "ambiguous");
    append("Person", person(6, "25.12.1989"), person(7, "12.25.1989"));
    assertRefused("line 5, column 6 (birthday)", "both orders");
  }

  @Test
  void aBatchTakesTheOrderOfItsDatesFromTheSnapshot() throws IOException {
    append("Person", person(4, "25.12.1989"));
    append(batch("inserts", "Person", "2012-12-01"), person(5, "11.03.1984"));
    try (Kith db = Kith.builder().until(LocalDate.MAX).load(data)) {
      assertEquals(day("1984-03-11"), db.query(new PersonProfile(5)).orElseThrow().birthday());
    }
  }

  @Test
  void aFirstLineIsReadRefusedOrNamed() throws IOException {
    Files.write(file("Person_likes_Post"), List.of("x2012-01-01,2,10", DATE + ",1,10"));
    assertRefused("line 1, column 1", "x2012");
    Files.write(
        file("Person_likes_Post"), List.of("Likes so far,,", "Jan 1 2012,2,10", DATE + ",1,10"));
    try (Kith db = Kith.load(data)) {
      assertEquals(2, (int) db.query(graph -> graph.messages().likers(0).size()));
    }
    assertWarned(file("Person_likes_Post") + ", line 1: passed over the title \"Likes so far,,\"");
  }

  @Test
  void aRowWhoseTextsAreHeadingsIsNoHeader() throws IOException {
    append(
        file("Person").resolveSibling("part-1.csv"), DATE + "|4|Email|Gender|x|1984-03-11|||11||");
    assertEquals(day("1984-03-11"), birthday(4));
  }

  @Test
  void whatLooksLikeRowsButIsNotReadIsNamed() throws IOException {
    List<String> expected = dump();
    Sample.copy(data.resolve("initial_snapshot"), data.resolve("old/initial_snapshot"));
    append(file("Post").resolveSibling("2012").resolve("part-0.csv"), "");
    append(data.resolve("person_likes_post_0_0 (1).csv"), "");
    append(data.resolve("README.txt"), "");
    Dump.assertSame(expected, dump());
    assertWarned("old", "2012", "person_likes_post_0_0 (1).csv: not read");
    assertEquals(3, warnings.messages().size());
  }

  @Test
  void theRawFormIsRefusedAtAnyLevel() throws IOException {
    Path top = temp.resolve("out");
    Sample.copy(data.resolve("initial_snapshot"), top.resolve("graphs/csv/raw/layout"));
    Files.write(
        file("Forum"),
        List.of(
            "creationDate|deletionDate|explicitlyDeleted|id|title|ModeratorPersonId",
            DATE + "|" + DATE + "|true|0|title|1"));
    assertRefused("raw form", "--mode bi");
    Files.write(file("Forum"), Files.readAllLines(file("Forum")).subList(1, 2));
    assertRefused("raw form", "--mode bi");
    data = top;
    assertRefused("raw form", "--mode bi");
  }
}
