package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.LoadListener;
import io.kithdb.cli.Main;
import io.kithdb.graph.DataException;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Sample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of broken data set, and what the user is told. */
class RefusalTest extends DataFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      Forum ~ 2012-01-01|5|title ~ line 3, column 4 (ModeratorPersonId) ~ found 3 fields, expected 4
      Forum ~ 2012-01-01|5|a|b|1 ~ line 3, column 5 ~ found 5 fields, expected 4
      Forum ~ 2012-01-01|5x|title|1 ~ line 3, column 2 (id) ~ found "5x", expected an id
      Forum ~ 2012-01-01|-5|title|1 ~ line 3, column 2 (id) ~ found "-5", expected an id from 0
      Forum ~ 2012-01-01|1.09951E+12|title|1 ~ line 3, column 2 (id) ~ a spreadsheet has rounded
      Forum ~ 2012-01-01|9223372036854775808|t|1 ~ column 2 (id) ~ fits in 64 bits
      Forum ~ 2012-13-01|5|title|1 ~ line 3, column 1 (creationDate) ~ a date that exists
      Forum ~ 01/02/2012|5|title|1 ~ line 3, column 1 (creationDate) ~ day and month are ambiguous
      Forum ~ 2012-01-01|0|again|1 ~ line 3, column 2 (id) ~ duplicate id 0
      Forum ~ 2012-01-01|5|title|99 ~ column 4 (ModeratorPersonId) ~ found 99, expected the id of an existing person
      Comment ~ 2013-01-01|10|||x|1|1|10|10| ~ line 3, column 2 (id) ~ post 10 is also in part-00000.csv, line 2
      Comment ~ 2012-01-01|12|||x|1|1|10|| ~ line 3, column 9 (ParentPostId) ~ no parent for comment 12
      Comment ~ 2012-01-01|12|||x|1|1|10|10|11 ~ column 10 (ParentCommentId) ~ two parents for comment 12
      Comment ~ 2012-01-01|12|||x|1|1|10|11| ~ column 9 (ParentPostId) ~ found 11, expected the id of an existing post
      Comment ~ 2012-01-01|12|||x|1|1|10||12 ~ line 3, column 10 ~ cycle of replies
      Person_likes_Post ~ 2012-01-01|2|99 ~ line 3, column 3 (PostId) ~ found 99, expected the id of an existing post
      Person_likes_Post ~ 2012-01-01|2|10 ~ line 3 ~ duplicate edge
      Person_knows_Person ~ 2011-01-01|1|2 ~ line 3 ~ duplicate edge
      Person_knows_Person ~ 2011-01-02|2|1 ~ line 3 ~ duplicate edge
      Person_knows_Person ~ 2011-01-01|3|3 ~ line 3 ~ with themselves
      Place ~ 50|Atlantis||Island| ~ column 4 (type) ~ expected one of [city, country, continent]
      Place ~ 50|Atlantis||City| ~ column 5 ~ expected it to be part of a country
      Tag ~ 50|Jazz||1 ~ column 2 (name) ~ duplicate name "Jazz"
      """)
  void aBadRowIsLocated(String table, String row, String place, String problem) throws IOException {
    append(table, row);
    assertRefused(file(table).toString(), place, problem);
  }

  @Test
  void aCycleOfTagClassesIsRefused() throws IOException {
    append("TagClass", "8|Egg||9", "9|Hen||8");
    assertRefused("TagClass", "cycle of tag classes");
  }

  @Test
  void bytesThatAreNotUtf8AreRefused() throws IOException {
    Files.write(
        file("Forum"),
        "2012-01-01|5|café|1\n".getBytes(StandardCharsets.ISO_8859_1),
        StandardOpenOption.APPEND);
    assertRefused("line 3, column 3 (title)", "not UTF-8");
  }

  @Test
  void aCutFileOrGzipStreamIsRefused() throws IOException {
    byte[] plain = Files.readAllBytes(file("Post"));
    Files.write(file("Post"), Arrays.copyOf(plain, plain.length - 9));
    assertRefused("line 2", "the row is short");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    Files.write(file("Post"), Arrays.copyOf(packed.toByteArray(), packed.size() - 20));
    assertRefused(file("Post").toString(), "gzip stream is cut short");
  }

  @Test
  void aMissingColumnOrTableIsNamed() throws IOException {
    replace("Post", "CreatorPersonId|", "");
    assertRefused("line 1", "missing column CreatorPersonId, or the table Post_hasCreator_Person");
    Files.delete(file("Tag"));
    Files.delete(file("Tag").getParent());
    assertRefused("missing table Tag");
  }

  @Test
  void aProjectedKeyMustBeGivenOnce() throws IOException {
    append("Post_hasCreator_Person", "creationDate|PostId|PersonId");
    assertRefused("found no row for post 10 in Post_hasCreator_Person");
    append("Post_hasCreator_Person", DATE + "|10|1", DATE + "|10|2");
    assertRefused("line 3, column 3", "two values of CreatorPersonId for post 10");
  }

  @Test
  void aFolderWithoutExactlyOneDataSetSaysWhatItHolds() throws IOException {
    Sample.copy(data, temp.resolve("second"));
    assertFails(DataException.class, () -> Kith.load(temp), "found 2 data sets", "second");
    assertFails(
        DataException.class, () -> Kith.load(file("Post")), "found a file, expected the folder");
    data = temp.resolve("other");
    assertRefused("no such folder");
    Files.createDirectory(data);
    assertRefused("found no SNB data set");
    Files.createFile(data.resolve("sf1.7z"));
    assertRefused("packed archive sf1.7z", "unpack it");
  }

  @Test
  @Exhaustive
  void aHeapThatIsTooSmallNamesOneThatWouldDo() throws Exception {
    Path large = Sample.generate("large", 0.05);
    String refusal = ChildJvm.output(ChildJvm.command("16m", Main.class, "stats", large));
    Matcher advice =
        Pattern.compile("kith: .* is too small for this data set; -Xmx(\\d+m) would do\\R")
            .matcher(refusal);
    assertTrue(advice.matches(), refusal);
    assertContains(
        ChildJvm.output(ChildJvm.command(advice.group(1), Main.class, "stats", large)), "Total");
  }

  @Test
  void aLenientLoadSkipsBadRowsWithWhatHangsOnThem() throws IOException {
    List<String> clean;
    try (Kith db = Kith.load(data)) {
      clean = Dump.of(db);
    }
    append("Forum", "2013-01-01|0|again|1");
    append("Comment", comment(12, "99|"), comment(13, "|12"));
    append("Person_likes_Post", DATE + "|2|10", DATE + "|99|10");
    append("Person_likes_Comment", DATE + "|2|13");
    append(
        data.resolve("inserts/dynamic/Person_knows_Person/batch_id=2012-12-01/part-0.csv"),
        DATE + "|1|2");
    Map<String, Long> skipped = new TreeMap<>();
    LoadListener listener =
        new LoadListener() {
          @Override
          public void progress(long done, long total) {
            assertTrue(done <= total);
          }

          @Override
          public void skipped(Path file, long rows) {
            skipped.put(data.relativize(file).getName(2).toString(), rows);
          }
        };
    try (Kith db =
        Kith.builder().lenient(true).listener(listener).until(LocalDate.MAX).load(data)) {
      assertEquals(
          Map.of(
              "Forum",
              1L,
              "Comment",
              2L,
              "Person_likes_Post",
              2L,
              "Person_likes_Comment",
              1L,
              "Person_knows_Person",
              1L),
          skipped);
      Dump.assertSame(clean, Dump.of(db));
      db.compact();
      Dump.assertSame(clean, Dump.of(db));
    }
  }
}
