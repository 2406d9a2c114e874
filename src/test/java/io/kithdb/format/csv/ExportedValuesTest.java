package io.kithdb.format.csv;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.TestDisk;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every value that an update accepts is exported, and loads back equal. */
class ExportedValuesTest {
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\t",
          "\"",
          "\"\"",
          "\\",
          "\\\"",
          "|",
          ",",
          ";",
          "\n",
          "\r",
          "\r\n",
          "\0",
          "\u001a",
          "\ufeff",
          "\u2028",
          "\ud83d\ude00",
          "é",
          "a",
          "1",
          "-1",
          "null",
          "NULL",
          "\\N",
          "id",
          "name",
          "[",
          "]",
          "'",
          "#",
          "=",
          "01.2.3.4",
          "1.2.3.4",
          "photo1.jpg",
          "Wall ");
  private static final List<Instant> TIMES =
      List.of(
          Instant.parse("0001-01-01T00:00:00Z"),
          Instant.parse("0999-02-28T23:59:59.999Z"),
          Instant.parse("1582-10-10T12:00:00Z"),
          Instant.ofEpochMilli(-1),
          Instant.EPOCH,
          Instant.parse("2012-02-29T00:00:00.001Z"),
          Instant.parse("9999-12-31T23:59:59.999Z"));
  private static final List<Integer> YEARS =
      List.of(Integer.MIN_VALUE, -1, 0, 1999, 10_000, Integer.MAX_VALUE);

  @TempDir Path folder;

  /** One row of every table, with a text in each of its text fields. */
  private static List<Update> rows(int n, String text) {
    long id = n % 2 == 0 ? 2L * n : Long.MAX_VALUE - 2L * n + 1;
    Instant time = TIMES.get(n % TIMES.size());
    String item = text.replace(";", "");
    List<String> items =
        item.isEmpty() ? List.of() : item.length() > 99 ? List.of(item) : List.of(item, item);
    int year = YEARS.get(n % YEARS.size());
    int length = Math.max(0, year);
    List<Update> rows = new ArrayList<>();
    rows.add(new AddPlace(id, text, text, PlaceType.COUNTRY, OptionalLong.empty()));
    rows.add(new AddPlace(id + 1, text, text, PlaceType.CITY, OptionalLong.of(id)));
    rows.add(new AddOrganisation(id, OrganisationType.UNIVERSITY, text, text, id + 1));
    rows.add(new AddOrganisation(id + 1, OrganisationType.COMPANY, text, text, id));
    rows.add(new AddTagClass(id, text, text, OptionalLong.empty()));
    rows.add(new AddTag(id, text, text, id));
    rows.add(
        new AddPerson(
            id,
            text,
            text,
            text,
            LocalDate.ofInstant(time, ZoneOffset.UTC),
            time,
            text,
            text,
            id + 1,
            items,
            items,
            List.of(id),
            List.of(new AddPerson.Affiliation(id, year)),
            List.of(new AddPerson.Affiliation(id + 1, year))));
    rows.add(new AddForum(id, text, time, id, List.of(id)));
    rows.add(new AddMembership(id, id, time));
    rows.add(new AddPost(id, text, time, text, text, text, text, length, id, id, id, List.of(id)));
    rows.add(
        new AddComment(
            id + 1,
            TIMES.get(n / 2 % TIMES.size()),
            text,
            text,
            text,
            length,
            id,
            id,
            id,
            List.of(id)));
    rows.add(new AddPostLike(id, id, time));
    rows.add(new AddCommentLike(id, id + 1, time));
    if (n > 0) {
      rows.add(new AddFriendship(0, id, time));
    }
    return rows;
  }

  private void assertLoadsBack(Iterable<String> texts) {
    try (Kith db = Disks.builder(new TestDisk()).empty()) {
      int n = 0;
      for (String text : texts) {
        db.applyAll(rows(n++, text));
      }
      db.export(folder);
      try (Kith loaded = Kith.load(folder)) {
        Dump.assertSame(Dump.of(db), Dump.of(loaded));
      }
    }
  }

  @Test
  void awkwardTextsNumbersAndTimes() {
    Set<String> texts = new LinkedHashSet<>(PIECES);
    Random random = new Random(1);
    while (texts.size() < 1500) {
      StringBuilder text = new StringBuilder();
      random.ints(2 + random.nextInt(3), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
      texts.add(text.toString());
    }
    assertLoadsBack(texts);
  }

  @Test
  @Exhaustive
  void theLongestAndMostHeavilyQuotedTexts() {
    assertLoadsBack(List.of("\"".repeat(1 << 20), "\n\\".repeat(1 << 19)));
  }
}
