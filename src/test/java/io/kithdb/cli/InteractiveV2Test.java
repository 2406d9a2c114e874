package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.cli.Invocation.output;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.Kith;
import io.kithdb.graph.DataException;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Packing;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TableStreams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The streams, parameters and validation files of Interactive v2. */
class InteractiveV2Test {
  private static final long NEW_YEAR = 1_356_998_400_000L;
  private static final long HOUR = 3_600_000;
  private static final String KNOWS = "creationDate dependentDate Person1Id Person2Id";

  @TempDir static Path downloads;
  private static Path snapshot;
  private static Path streams;
  private static Path parameters;

  @TempDir Path folder;

  @BeforeAll
  static void convertTheSample() throws IOException {
    snapshot = downloads.resolve("bi-sf1");
    Sample.copy(Sample.folder().resolve("initial_snapshot"), snapshot.resolve("initial_snapshot"));
    streams = TableStreams.convert(Sample.folder(), downloads.resolve("update-streams-sf1"));
    parameters = downloads.resolve("parameters-sf1");
    for (String number : "1 2 3a 3b 4 5 6 7 8 9 10 11 12 13a 13b 14a 14b".split(" ")) {
      Object query =
          ParameterFile.read(
                  Sample.folder().resolve("parameters"), "ic-" + number.replaceAll("\\D", ""))
              .get(0);
      List<Object> row = new ArrayList<>(RecordShape.valuesOf(query));
      row.replaceAll(
          v -> v instanceof LocalDate day ? day.atStartOfDay(ZoneOffset.UTC).toInstant() : v);
      row.addAll(List.of(Instant.parse("2010-01-01T00:00:00Z"), Instant.ofEpochMilli(NEW_YEAR)));
      TableStreams.write(
          parameters.resolve("interactive-" + number + ".parquet"),
          String.join(" ", RecordShape.of(query.getClass()).names()) + " useFrom useUntil",
          List.of(row));
    }
  }

  private Path smallDatabase() {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, 1, 2, 3, 4);
      net.chain(1, 2, 4, 3, 1);
      net.replies(2, 1, 1);
      net.replies(4, 2, 1);
      net.replies(3, 1, 1);
      net.replies(4, 3, 1);
      net.db().save(folder.resolve("db"));
    }
    return folder.resolve("db");
  }

  private static void assertAsBatches(Kith db, LocalDate day) {
    try (db;
        Kith batches = Kith.builder().until(day).load(Sample.folder())) {
      Dump.assertSame(Dump.of(batches), Dump.of(db));
    }
  }

  @Test
  void streamsBesideTheSnapshotGiveTheGraphOfTheBatches() {
    assertAsBatches(Kith.builder().until(LocalDate.MAX).load(snapshot), LocalDate.MAX);
  }

  @Test
  void streamsAreFoundInTheSnapshotsFolderAndInTheirArchive() throws IOException {
    LocalDate day = LocalDate.of(2012, 12, 3);
    Path apart = Sample.copy(snapshot, folder.resolve("bi-sf1"));
    Path other = folder.resolve("update-streams-sf3/inserts/Person_knows_Person.parquet");
    TableStreams.write(other, KNOWS, List.of(List.of(NEW_YEAR, 0, 1, 1)));
    Packing.pack(streams, folder.resolve("snb-interactive-update-streams-sf1.tar.zst"));
    assertAsBatches(Kith.builder().until(day).load(apart), day);

    Path together = Sample.copy(streams, Sample.copy(snapshot, folder.resolve("a/both")));
    assertAsBatches(Kith.builder().until(day).load(together), day);
    assertFalse(kith("stats", together).err().contains("not read"));
    assertFalse(kith("stats", together, "--until=2012-11-29").err().contains("have no"));
  }

  @Test
  void batchesComeBeforeStreamsWhichAreThenNamed() throws IOException {
    Path both = Sample.copy(streams, Sample.copy(Sample.folder(), folder.resolve("both")));
    assertContains(
        kith("stats", both, "--until=2012-11-29").err(),
        "inserts: the streams of Interactive v2 are not read");
  }

  @Test
  void aRunWithSeveralClientsEndsAsTheBatchesDo() throws IOException {
    Path db = folder.resolve("db");
    Path out = folder.resolve("out");
    String report =
        output(
            "run",
            snapshot,
            "--parameters",
            parameters,
            "--output",
            out,
            "--clients=4",
            "--until=2012-12-08",
            "--durable",
            db);
    assertContains(report, "Interactive v2 workload", "ic-3 ", "ic-14-v2 ", "is-7 ", "del-");
    assertFalse(report.contains("ic-14 "), report);
    assertAsBatches(Kith.open(db), LocalDate.of(2012, 12, 8));
  }

  @Test
  void answersAreOneArrayWithDeletesThatValidates() throws IOException {
    Path file = folder.resolve("validation_params.json");
    output("answers", snapshot, "--parameters", parameters, "--max-updates=500", "--output", file);
    String text = Files.readString(file);
    assertContains(text, "LdbcQuery3b", "LdbcQuery14a", "LdbcShortQuery2PersonPosts", "LdbcDelete");
    assertContains(text, "\"replyToCommentId\":0");
    JsonNode entries = new ObjectMapper().readTree(text);
    assertTrue(entries.size() > 1000);
    Path pretty = Files.writeString(folder.resolve("pretty.json"), entries.toPrettyString());
    assertEquals(entries.size() + " passed, 0 failed\n", output("validate", snapshot, pretty));
    assertEquals(text, output("answers", snapshot, "--operations", pretty));
  }

  @Test
  void aValidationFileHasDeletesAndTakesAnyCheapestPath() throws IOException {
    String path =
        "{'operation': {'LdbcQuery14b': {'person1IdQ14StartNode': 1, 'person2IdQ14EndNode': 4}},\n";
    String text =
        "[ "
            + path
            + "'operationResult': [{'personIdsInPath': [1, 2, 4], 'pathWeight': 78}]},\n"
            + path
            + "'operationResult': [{'personIdsInPath': [1, 3, 4], 'pathWeight': 78}]},\n"
            + path
            + "'operationResult': [{'personIdsInPath': [1, 3, 4], 'pathWeight': 77}]},\n"
            + "{'operation': {'LdbcDelete1RemovePerson': {'removePersonIdD1': 2}}, 'operationResult': '-1'},\n"
            + "{'operation': {'LdbcDelete8RemoveFriendship': {'removePerson1Id': 3, 'removePerson2Id': 1}}},\n"
            + "{'operation': {'LdbcDelete9': {}}},\n"
            + path
            + "'operationResult': []} ]";
    Path db = smallDatabase();
    Path file = Files.writeString(folder.resolve("v.json"), text.replace('\'', '"'));
    assertContains(
        kith("validate", db, file).out(),
        "line 5: ic-14-v2",
        "line 9: line {\"LdbcDelete9\"",
        "5 passed, 2 failed");
    Files.writeString(file, text.replace('\'', '"').substring(0, text.length() - 4));
    assertContains(kith("validate", db, file).err(), "v.json, line 11: the JSON is broken");
  }

  @Test
  void aLenientValidationLeavesOutADanglingInsert() throws IOException {
    Path db = smallDatabase();
    String text =
        "[{'operation':{'LdbcInsert2AddPostLike':{'personId':1,'postId':999999,'creationDate':0}}},"
            + "{'operation':{'LdbcDelete4RemoveForum':{'removeForumIdD4':999999}}}]";
    Path file = Files.writeString(folder.resolve("v.json"), text.replace('\'', '"'));
    assertContains(kith("validate", db, file).out(), "1 passed, 1 failed");
    Invocation lenient = kith("validate", db, file, "--lenient");
    assertEquals("1 passed, 0 failed\n", lenient.out());
    assertContains(lenient.err(), "1 line of inserts that name a missing node");
  }

  @Test
  void aRowOfParametersIsUsedOnlyBetweenItsDates() throws IOException {
    List<List<Long>> posts = new ArrayList<>();
    for (long hour = 0; hour <= 5 * 45; hour++) {
      posts.add(List.of(NEW_YEAR + hour * HOUR, 1000 + hour));
    }
    TableStreams.write(folder.resolve("s/deletes/Post.parquet"), "deletionDate id", posts);
    TableStreams.write(
        folder.resolve("p/interactive-8.parquet"),
        "personId useFrom useUntil",
        List.of(
            List.of(1, at(100), at(200)), List.of(2, at(0), at(91)), List.of(3, at(135), at(200))));
    Invocation run =
        kith(
            "answers",
            smallDatabase(),
            "--updates",
            folder.resolve("s"),
            "--parameters",
            folder.resolve("p"),
            "--only=ic-8",
            "--update-interleave=" + HOUR);
    // The reads are due after 45, 90, 135, 180 and 225 hours.
    assertEquals(
        List.of("2", "2", "1", "3", "1"),
        new ObjectMapper().readTree(run.out()).findValuesAsText("personIdQ8"));
    assertContains(
        run.err(), "interactive-8.parquet had no row that was valid at the time for 1 of");
  }

  @Test
  void aDeleteFollowsTheInsertOfItsInstant() throws IOException {
    Path s = folder.resolve("s");
    TableStreams.write(
        s.resolve("inserts/Person_knows_Person.parquet"),
        KNOWS,
        List.of(List.of(NEW_YEAR, 0, 1, 4), List.of(NEW_YEAR + 2, 0, 2, 1)));
    TableStreams.write(
        s.resolve("deletes/Person_knows_Person.parquet"),
        "deletionDate Person1Id Person2Id",
        List.of(List.of(NEW_YEAR, 4, 1), List.of(NEW_YEAR + 1, 1, 2)));
    assertEquals(
        "personId\n2\n3",
        output("query", smallDatabase(), "is-3", "personId=1", "--updates", s, "--format=csv")
            .replaceAll(",.*", "")
            .replace("\r", "")
            .strip());
  }

  @Test
  void aBadStreamIsRefusedWithItsPlace() throws IOException {
    Path db = smallDatabase();
    assertRefused(
        db,
        "Person_knows_Person",
        KNOWS,
        List.of(List.of(NEW_YEAR + 1, 0, 1, 4), List.of(NEW_YEAR, 0, 2, 3)),
        "row 2, column 1 (creationDate)",
        "time order");
    assertRefused(
        db,
        "Person_knows_Person",
        KNOWS,
        List.of(List.of(NEW_YEAR, 0, 1, "")),
        "row 1, column 4 (Person2Id)");
    assertRefused(
        db,
        "Forum",
        "creationDate id title",
        List.of(List.of(NEW_YEAR, 1, "a")),
        "missing ModeratorPersonId, tagIds");
    assertRefused(
        db,
        "Post_hasTag_Tag",
        "creationDate PostId TagId",
        List.of(List.of(NEW_YEAR, 1, 1)),
        "no stream of Post_hasTag_Tag");
    Path dangling =
        assertRefused(
            db,
            "Person_likes_Post",
            "creationDate PersonId PostId extra",
            List.of(List.of(NEW_YEAR, 1, 999_999, 0)),
            "row 1",
            "no post 999999",
            "--lenient");
    Invocation lenient = kith("stats", db, "--updates", dangling, "--lenient");
    assertEquals(0, lenient.code());
    assertContains(
        lenient.err(), "the column \"extra\" is not read", "the streams have no deletes");
  }

  private Path assertRefused(
      Path db, String table, String columns, List<List<?>> rows, String... parts)
      throws IOException {
    Path updates = Files.createTempDirectory(folder, "streams");
    TableStreams.write(updates.resolve("inserts/" + table + ".parquet"), columns, rows);
    assertFails(DataException.class, () -> Kith.builder().updates(updates).load(db).close(), parts);
    return updates;
  }

  private static Instant at(long hours) {
    return Instant.ofEpochMilli(NEW_YEAR + hours * HOUR);
  }
}
