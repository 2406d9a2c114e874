package io.kithdb.persist;

import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.rule;
import static io.kithdb.testing.GeneralChanges.set;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.column.HeapContents;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.RemovePerson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No file holds a text that was removed, replaced or refused before it was written. */
class RemovedTextTest {
  private static final String SECRET = "secret";

  /** Made of words that live texts have too, so that only its decoded form gives it away. */
  private static final String SENTENCE = "w1 w1 w2 w1 w1 w2 w1 w1 w2 ";

  @TempDir Path folder;

  @Test
  void neitherInBytesNorInDecodedSections() throws IOException {
    try (Kith db = Kith.builder().syncCommits(false).open(folder.resolve("db"))) {
      db.applyAll(Network.world());
      db.applyAll(
          List.of(
              person(1, "kept"),
              person(2, SECRET),
              person(3, SECRET),
              new AddForum(1, "kept", Instant.EPOCH, 1, List.of()),
              new AddForum(2, "Wall " + SECRET, Instant.EPOCH, 2, List.of())));
      // Enough text to be compressed, with the secret among the symbols.
      Random random = new Random(1);
      for (long id = 0; id < 1500; id += 2) {
        db.applyAll(
            List.of(
                post(
                    id,
                    1,
                    "kept",
                    random
                        .ints(200, 0, 500)
                        .mapToObj(word -> "w" + word + " ")
                        .collect(Collectors.joining())),
                post(id + 1, 2, SECRET, (SECRET + " ").repeat(100))));
      }
      db.applyAll(List.of(post(2000, 2, "kept", SENTENCE), post(2001, 1, SECRET, SENTENCE)));
      db.save(folder.resolve("before"));
      assertTrue(
          decoded(folder.resolve("before")).containsAll(List.of(SECRET + " ", SECRET, SENTENCE)),
          "the check can fail");

      db.apply(new RemovePerson(2));
      db.apply(
          EditPerson.of(3)
              .firstName("a")
              .lastName("a")
              .gender("a")
              .locationIp("a")
              .browserUsed("a")
              .emails(List.of())
              .languages(List.of()));
      db.apply(
          EditMessage.of(2001)
              .content("a")
              .imageFile("a")
              .language("a")
              .locationIp("a")
              .browserUsed("a"));
      assertThrows(
          UpdateRefusedException.class,
          () ->
              db.transact(
                  tx -> {
                    tx.applyAll(
                        List.of(person(4, SECRET + 4), post(2002, 4, SECRET + 4, SENTENCE)));
                    return tx.apply(person(4, ""));
                  }));
      db.checkpoint();
      db.save(folder.resolve("saved"));
      db.export(folder.resolve("export"));
      for (String copy : List.of("db", "saved", "export")) {
        for (Path file : Sample.files(folder.resolve(copy))) {
          assertClean(file + "", new String(Files.readAllBytes(file), ISO_8859_1));
        }
      }
      assertClean("the checkpoint", String.join("\n", decoded(folder.resolve("db"))));
      assertClean("the save", String.join("\n", decoded(folder.resolve("saved"))));
    }
  }

  @Test
  void norInAPropertyOfAGeneralGraph() throws IOException {
    try (Kith db = Kith.builder().withoutSchema().syncCommits(false).open(folder.resolve("db"))) {
      Map<String, Object> secrets =
          Map.of("word", SECRET, "list", List.of(SECRET), "text", SENTENCE);
      List<Change> changes =
          new ArrayList<>(
              List.of(
                  rule("words", SchemaRule.RuleKind.INDEX, "N", "word"),
                  create(node("N", 0), secrets),
                  create(node("N", 1), secrets),
                  create(node("N", 2), secrets),
                  link(3, node("N", 0), "R", node("N", 1), secrets)));
      // Enough strings for the property to give up its dictionary, and to compress them.
      for (long id = 4; id < 4400; id++) {
        changes.add(
            create(node("N", id), Map.of("text", id + " w1 w2 " + "commonplace ".repeat(80))));
      }
      Commits.inOneCall(db, changes);
      db.save(folder.resolve("before"));
      assertTrue(
          decoded(folder.resolve("before")).containsAll(List.of(SECRET, SENTENCE)),
          "the check can fail");

      Commits.inOneCall(db, List.of(delete(node("N", 0))));
      for (String name : secrets.keySet()) {
        Commits.inOneCall(db, List.of(set(node("N", 1), name, null), set(node("N", 2), name, "a")));
      }
      assertThrows(
          UpdateRefusedException.class,
          () ->
              Commits.singly(
                  db, List.of(create(node("N", 5000), secrets), set(node("N", 0), "word", ""))));
      db.checkpoint();
      db.save(folder.resolve("saved"));
      for (String copy : List.of("db", "saved")) {
        for (Path file : Sample.files(folder.resolve(copy))) {
          assertClean(file + "", new String(Files.readAllBytes(file), ISO_8859_1));
        }
        assertClean(copy, String.join("\n", decoded(folder.resolve(copy))));
      }
    }
  }

  private static void assertClean(String place, String contents) {
    assertFalse(contents.contains(SECRET) || contents.contains(SENTENCE), place);
  }

  private static List<String> decoded(Path database) throws IOException {
    Version version =
        StoredState.readCheckpoint(
                new DatabaseFolder(new TestDisk(), database),
                ImpliedSnb.INSTANCE,
                CallingThread.WORKERS,
                sections -> {})
            .version();
    List<String> strings = new ArrayList<>();
    for (Attribute attribute : version.schema().attributes()) {
      StoredColumn column = version.column(attribute);
      IntStream.range(0, column.words().size())
          .mapToObj(column.words()::word)
          .forEach(strings::add);
      strings.addAll(HeapContents.of(column.text()));
    }
    for (ElementTable table : version.dynamic().schema().allTables()) {
      for (PropertyColumn column : version.dynamic().values(table).properties().asList()) {
        IntStream.range(0, column.words().size())
            .mapToObj(column.words()::word)
            .forEach(strings::add);
        strings.addAll(HeapContents.of(column.text()));
      }
    }
    return strings;
  }

  private static AddPerson person(long id, String text) {
    return new AddPerson(
        id,
        text,
        text,
        text,
        LocalDate.EPOCH,
        Instant.EPOCH,
        text,
        text,
        DELHI,
        List.of(text + "l"),
        List.of(text + "@x"),
        List.of(),
        List.of(),
        List.of());
  }

  private static AddPost post(long id, long author, String text, String content) {
    return new AddPost(
        id, text, Instant.EPOCH, text, text, text, content, 1, author, 1, INDIA, List.of());
  }
}
