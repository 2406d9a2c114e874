package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.day;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.query.interactive.PersonProfile;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Packing;
import io.kithdb.testing.Sample;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches and streams as people have them. */
class OddUpdatesTest extends DataFixture {
  private static final long TIME = 1_354_320_000_000L;

  private static KithBuilder toTheEnd() {
    return Kith.builder().until(LocalDate.MAX);
  }

  private static String person(long id, String birthday) {
    return TIME + "|0|1|" + id + "|Ann|Lee|female|" + birthday + "|" + TIME + "|::1|Lynx|11|||||";
  }

  /** Writes a stream that adds a number of persons. */
  private Path streams(String folder, int persons) throws IOException {
    for (int i = 0; i < persons; i++) {
      append(temp.resolve(folder).resolve("updateStream_0_0_person.csv"), person(100 + i, "0"));
    }
    return temp.resolve(folder);
  }

  private static int addedPersons(KithBuilder options, Path data) {
    try (Kith db = options.load(data)) {
      return db.query(graph -> graph.persons().count()) - 3;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2012, 2012-12-31",
    "2012-02, 2012-02-29",
    "201211, 2012-11-30",
    "2012-W48, 2012-12-02",
    "20121129, 2012-11-29",
    "2012-11-29T23, 2012-11-29",
    "2012-11-29T03%3A59, 2012-11-29"
  })
  void aBatchAppliesOnceItsPeriodHasEnded(String period, String lastDay) throws IOException {
    append(batch("inserts", "Comment", period), comment(12, "10|"));
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      replay.applyUntil(day(lastDay).minusDays(1));
      assertEquals(Optional.of(day(lastDay)), replay.nextDay());
      assertEquals(new UpdateResult(1, 0), replay.applyNext());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "2012-13", "2012-11-29T24", "first"})
  void aBatchWithoutAPeriodIsRefused(String name) throws IOException {
    append(batch("inserts", "Comment", name), comment(12, "10|"));
    assertRefused("batch_id=" + name, "a year, month, week, day or hour");
  }

  @Test
  void theHoursOfADayApplyInOrder() throws IOException {
    append(batch("deletes", "Person_likes_Post", "2012-11-29T09"), DATE + "|2|10");
    append(batch("inserts", "Person_likes_Post", "2012-11-29T10"), DATE + "|2|10");
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      assertEquals(new UpdateResult(2, 0), replay.applyNext());
    }
  }

  @Test
  void deletesThatACascadeImpliesChangeNothing() throws IOException {
    append(batch("deletes", "Person", "2012-12-01"), DATE + "|1");
    List<String> expected = dump(toTheEnd(), data);
    append(batch("deletes", "Person_isLocatedIn_City", "2012-12-01"), DATE + "|1|11");
    append(batch("deletes", "Person_email_EmailAddress", "2012-12-01"), DATE + "|1|a@b.c");
    append(batch("deletes", "Forum_hasModerator_Person", "2012-12-01"), DATE + "|0|1");
    append(batch("deletes", "Post_hasTag_Tag", "2012-12-01"), DATE + "|10|4");
    append(batch("deletes", "Comment_hasCreator_Person", "2012-12-01"), DATE + "|11|2");
    Dump.assertSame(expected, dump(toTheEnd(), data));

    append(batch("deletes", "Person_isLocatedIn_City", "2012-12-01"), DATE + "|2|11");
    Dump.assertSame(expected, dump(toTheEnd().lenient(true), data));
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      assertFails(DataException.class, replay::applyNext, "line 2", "person 2 stays");
      Dump.assertSame(dump(), Dump.of(db));
    }
  }

  @Test
  void updatesOfOneInstantMayComeInAnyOrder() throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                person(7, "0"),
                "T|0|4|5|Group|T|7|",
                "T|0|5|5|7|T",
                "T|0|6|20||T|::1|Lynx|en|hi|2|7|5|10|",
                "T|0|7|22|T|::1|Lynx|hi|2|7|10|20|-1|",
                "T|0|7|21|T|::1|Lynx|hi|2|7|10|-1|22|",
                "T|0|2|1|20|T",
                "T|0|3|7|21|T",
                "T|0|8|7|1|T"));
    lines.replaceAll(line -> line.replace("T", Long.toString(TIME)));
    Random random = new Random(1);
    List<String> expected = null;
    for (int round = 0; round < 12; round++) {
      Files.write(data.resolve("updateStream_0_0_forum.csv"), lines.subList(0, round % 9));
      Files.write(data.resolve("updateStream_0_1_forum.csv"), lines.subList(round % 9, 9));
      List<String> actual = dump(toTheEnd(), data);
      expected = round == 0 ? actual : expected;
      Dump.assertSame(expected, actual);
      Collections.shuffle(lines, random);
    }
  }

  @Test
  void manyPartitionsAreReadInSmallBlocks() throws IOException {
    for (int partition = 0; partition < 20; partition++) {
      List<String> lines = new ArrayList<>();
      for (int i = 0; i < (partition == 0 ? 500 : 1); i++) {
        lines.add(person(100 + 20L * i + partition, "0"));
      }
      Files.write(data.resolve("updateStream_0_" + partition + "_person.csv"), lines);
    }
    assertEquals(519, addedPersons(toTheEnd(), data));
  }

  @Test
  void aStreamsDatesAreReadAsASnapshotsAre() throws IOException {
    append(
        data.resolve("updateStream_0_0_person.csv"),
        person(7, "11.03.1984 00:30+01:00"),
        person(8, "25.12.1989"));
    try (Kith db = toTheEnd().load(data)) {
      assertEquals(day("1984-03-11"), db.query(new PersonProfile(7)).orElseThrow().birthday());
    }
  }

  @Test
  void theStreamsOfTheSameScaleAreFoundBesideTheSnapshot() throws IOException {
    data = Files.move(data, temp.resolve("social_network-sf0.1-CsvBasic-LongDateFormatter"));
    streams("social_network-sf1-numpart-1", 1);
    assertFails(DataException.class, () -> toTheEnd().load(data), "no batches or update streams");
    streams("social_network-sf0.1-numpart-8", 2);
    streams("social_network-sf0.1-numpart-16", 2);
    assertEquals(2, addedPersons(toTheEnd(), data));
    assertEquals(2, addedPersons(toTheEnd(), temp));
    data = Files.move(data, temp.resolve("renamed"));
    assertFails(DataException.class, () -> toTheEnd().load(data), "several scales", "--updates");
  }

  @Test
  void filesOfUpdatesThatAreNotReadAreNamed() throws IOException {
    Files.createFile(streams("update_streams", 1).resolve("updateStream_0_0_forum.csv.7z"));
    Files.createFile(temp.resolve("update_streams/updateStream.properties"));
    assertEquals(1, addedPersons(toTheEnd(), data));
    append(temp.resolve("more/inserts/dynamic/Comment/batch_id=2012/part-0.csv"), "");
    append(temp.resolve("more/inserts/dynamic/Comments/batch_id=2012/part-0.csv"), "");
    dump(toTheEnd().updates(temp.resolve("more")), data);
    assertWarned("forum.csv.7z: not read", "Comments");
    assertEquals(2, warnings.messages().size());
  }

  @Test
  void downloadsNeedNoUnpacking() throws IOException {
    Path downloads = temp.resolve("downloads");
    Path snapshot = Packing.pack(data, downloads.resolve("social_network-sf3-CsvBasic.tar.zst"));
    Packing.pack(streams("a", 2), downloads.resolve("social_network-sf3-numpart-2.tar.zst"));
    Packing.pack(streams("b", 1), downloads.resolve("social_network-sf30-numpart-2.tar.zst"));
    assertEquals(2, addedPersons(toTheEnd(), snapshot));
    assertEquals(2, addedPersons(toTheEnd(), downloads));
  }

  @Test
  void theStreamsOfACopyInsideAreNotRead() throws IOException {
    Sample.copy(data.resolve("initial_snapshot"), data.resolve("old"));
    streams("data", 1);
    streams("data/old", 2);
    assertEquals(1, addedPersons(toTheEnd(), data));
  }

  @Test
  void updatesMayBeNamedAnywhere() throws IOException {
    streams("data", 1);
    Path folder = streams("else/where", 2);
    Path stream =
        Files.copy(folder.resolve("updateStream_0_0_person.csv"), temp.resolve("new.csv"));
    for (Path place : List.of(folder, stream, Packing.pack(folder, temp.resolve("more.zip")))) {
      assertEquals(2, addedPersons(Kith.builder().updates(place), data));
    }
    assertEquals(0, addedPersons(Kith.builder().updates(folder).until(day("2012-11-30")), data));
    append(
        temp.resolve("batches/inserts/dynamic/Person/batch_id=2012-12/part-0.csv"),
        DATE + "|4|Ann|Lee|female|1984-03-11|::1|Lynx|11||");
    try (Kith db = Kith.load(data)) {
      db.save(temp.resolve("db"));
    }
    assertEquals(
        1, addedPersons(Kith.builder().updates(temp.resolve("batches")), temp.resolve("db")));
    Path empty = Files.createDirectory(temp.resolve("empty"));
    assertFails(
        DataException.class, () -> toTheEnd().updates(empty).load(data), empty + ": found no");
  }
}
