package io.kithdb.snb.files;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Table;
import io.kithdb.schema.Edge;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddComment;
import io.kithdb.update.RemovePerson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How the schema's order, attributes and edges show in files. */
class SchemaFilesTest extends DataFixture {
  private static final String FORUM_HEADER = "creationDate|id|title|ModeratorPersonId";

  private Path batch(String table) {
    return data.resolve("inserts/dynamic/" + table + "/batch_id=2012-12-01/part-0.csv");
  }

  private static List<Long> ids(Table table) {
    List<Long> ids = new ArrayList<>();
    table.forEach(row -> ids.add(table.id(row)));
    return ids;
  }

  private String exportedForums(Kith db, String name) throws IOException {
    db.export(temp.resolve(name));
    return Files.readString(temp.resolve(name).resolve(data.relativize(file("Forum"))));
  }

  @Test
  void everyEdgeHasFilesWhoseNamesGiveItsEnds() {
    for (Edge edge : SNB.edges()) {
      assertFalse(FileKinds.of(edge).isEmpty(), edge.label());
      for (FileKind kind : FileKinds.of(edge)) {
        assertTrue(edge.from().includes(kind.typeAt(Field.FROM)), kind.tableName());
        assertTrue(edge.to().includes(kind.typeAt(Field.TO)), kind.tableName());
      }
    }
  }

  @Test
  void rowsOfOneDateLieInTheOrderOfTheirIds() throws IOException {
    append("Forum", DATE + "|9|Cooks|1", DATE + "|7|Bakers|1", DATE + "|8|Brewers|1");
    append("TagClass", "902|Late||", "901|Early||");
    try (Kith db = Kith.load(data)) {
      assertEquals(
          List.of(7L, 8L, 9L), ids(db.query(Graph::forums)).stream().filter(id -> id > 0).toList());
      List<Long> classes = ids(db.query(Graph::tagClasses));
      assertEquals(classes.stream().sorted().toList(), classes);
    }
  }

  @Test
  void theFirstRecordWithANameKeepsItWhateverItsId() throws IOException {
    append("TagClass", "902|Twin||", "901|Twin||");
    try (Kith db = Kith.builder().lenient(true).load(data)) {
      assertEquals(
          List.of(902L), ids(db.query(Graph::tagClasses)).stream().filter(id -> id > 900).toList());
    }
  }

  @Test
  void aStatedKindOutranksTheTitleAndSurvivesExport() throws IOException {
    Files.write(
        file("Forum"),
        List.of(
            FORUM_HEADER + "|kind",
            DATE + "|0|Cooks|1|",
            DATE + "|5|Wall climbers|3|Group",
            DATE + "|6|Wall of Ann|3|public"));
    append(
        batch("Forum"),
        FORUM_HEADER + "|kind",
        DATE + "|7|Album collectors|3|group",
        DATE + "|8|Holidays|3|ALBUM");
    try (Kith db = Kith.builder().until(LocalDate.MAX).load(data)) {
      assertContains(exportedForums(db, "copy"), FORUM_HEADER + "|kind\n");
    }
    try (Kith copy = Kith.load(temp.resolve("copy"))) {
      copy.apply(new RemovePerson(3));
      assertEquals(List.of(0L, 5L, 7L), ids(copy.query(Graph::forums)));
    }
  }

  @Test
  void kindsThatFollowFromTitlesGetNoColumn() throws IOException {
    append("Forum", DATE + "|5|Wall of Ann|3", DATE + "|6|Album 0 of Ann|3");
    try (Kith db = Kith.load(data)) {
      assertContains(exportedForums(db, "copy"), FORUM_HEADER + "\n");
    }
  }

  @Test
  void aBatchComesInTheOrderOfRowsWhereParentsAllow() throws IOException {
    append(
        batch("Comment"),
        comment(15, "10|"),
        comment(12, "|14"),
        comment(14, "10|"),
        comment(13, "10|"));
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      assertEquals(
          List.of(13L, 14L, 12L, 15L),
          replay.readNext().stream().map(update -> ((AddComment) update).id()).toList());
    }
  }

  @Test
  void aRepeatIsFoundAmongManyTagsOfOneNode() throws IOException {
    append(batch("Comment"), comment(12, "10|"));
    for (int tag = 900; tag < 940; tag++) {
      append("Tag", tag + "|Tag " + tag + "||1");
      append(batch("Comment_hasTag_Tag"), DATE + "|12|" + tag);
    }
    append(batch("Comment_hasTag_Tag"), DATE + "|12|" + Network.JAZZ, DATE + "|12|930");
    assertFails(
        DataException.class,
        () -> Kith.builder().until(LocalDate.MAX).load(data),
        "line 42",
        "duplicate edge between 12 and 930");
  }

  @Test
  void theUpdatesThatAReplayReadsDoWhatItWouldApply() {
    try (Kith applied = Kith.builder().until(LocalDate.MAX).load(Sample.folder());
        Kith db = Kith.load(Sample.folder());
        Replay replay = db.replay(Sample.folder())) {
      while (replay.nextDay().isPresent()) {
        db.applyAll(replay.readNext());
      }
      Dump.assertSame(Dump.of(applied), Dump.of(db));
    }
  }
}
