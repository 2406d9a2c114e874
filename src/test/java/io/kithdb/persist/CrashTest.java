package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.set;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.graph.Messages;
import io.kithdb.graph.StorageException;
import io.kithdb.operator.Select;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.schema.Change;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.store.view.VersionedGraph;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.EditMessage;
import io.kithdb.update.RemovePost;
import io.kithdb.update.Update;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.LogManager;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A writing process is killed, or runs out of disk. {@code -Dkith.kills=500} kills it more often.
 */
@Exhaustive
class CrashTest {
  @TempDir Path folder;

  /**
   * Every other transaction reads its post back, and edits its reply to say so. The rest give their
   * post a note and a badge.
   */
  private static void commit(Kith db, long n) {
    if (n % 2 == 0) {
      List<Change> changes = new ArrayList<>(MutationChanges.of(transaction(n)));
      changes.addAll(
          List.of(
              create(node("Badge", n), Map.of("serial", n)),
              link(n + 1, node("Badge", n), "FOR", node("Message", 2 * n), Map.of()),
              set(node("Message", 2 * n), "note", "note " + n),
              delete(node("Badge", n - 200))));
      Commits.inOneCall(db, changes);
    } else {
      db.transact(
          tx -> {
            tx.applyAll(transaction(n));
            int length = tx.query(new MessageContent(2 * n)).orElseThrow().text().length();
            return tx.apply(EditMessage.of(2 * n + 1).content("reply to " + length));
          });
    }
  }

  /**
   * Transaction n adds a post, a reply and a like, and removes those of 200 transactions before.
   */
  private static List<Update> transaction(long n) {
    Instant date = Instant.ofEpochSecond(n);
    return List.of(
        new AddPost(2 * n, "", date, "", "", "", "x".repeat(500), 1, 1, 0, INDIA, List.of(JAZZ)),
        new AddComment(2 * n + 1, date, "", "", "reply", 1, 1, INDIA, 2 * n, List.of()),
        new AddPostLike(1, 2 * n, date),
        new RemovePost(2 * (n - 200)));
  }

  /**
   * Checks that the graph is just what some number of whole transactions leave, and returns that
   * number.
   */
  private static long committed(Kith db) {
    return db.query(
        graph -> {
          Messages messages = graph.messages();
          int[] posts = Select.messagesWithTag(graph, "Jazz").toArray();
          long count = posts.length == 0 ? 0 : messages.id(posts[posts.length - 1]) / 2 + 1;
          boolean whole =
              posts.length == Math.min(count, 200)
                  && messages.count() == 2 * posts.length
                  && IntStream.range(0, posts.length)
                      .allMatch(
                          i ->
                              messages.id(posts[i]) == 2 * (count - posts.length + i)
                                  && messages.replies(posts[i]).size() == 1
                                  && messages
                                      .content(messages.replies(posts[i]).get(0))
                                      .equals(
                                          messages.id(posts[i]) % 4 == 0 ? "reply" : "reply to 500")
                                  && messages.likers(posts[i]).size() == 1);
          // A line for each note, badge and relationship, one for the constraint, and the next id.
          assertEquals(
              3 * ((posts.length + 1) / 2) + 2,
              GraphDump.of(((VersionedGraph) graph).version()).size());
          assertTrue(whole, "a transaction is partial or missing");
          return count;
        });
  }

  @BeforeEach
  void createDatabase() {
    try (Network net = new Network()) {
      net.person(1, DELHI);
      net.db().execute("CREATE CONSTRAINT FOR (b:Badge) REQUIRE b.serial IS UNIQUE");
      net.db().save(folder);
    }
  }

  @Test
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void everyAcknowledgedTransactionSurvivesAKill() throws Exception {
    Random random = new Random(1);
    int kills = Integer.getInteger("kith.kills", 20);
    int inCheckpoint = 0;
    long total = 0;
    for (int kill = 0; kill < kills; kill++) {
      Process child =
          new ProcessBuilder(
                  ChildJvm.command("128m", Writer.class, folder, kill % 2 == 0 ? 1500 : 100_000))
              .redirectErrorStream(true)
              .start();
      long acknowledged;
      try (BufferedReader lines = child.inputReader()) {
        acknowledged = Long.parseLong(lines.readLine());
        LockSupport.parkNanos(random.nextInt(150_000_000));
        child.toHandle().destroyForcibly();
        child.waitFor();
        acknowledged = lines.lines().mapToLong(Long::parseLong).max().orElse(acknowledged);
      }
      inCheckpoint +=
          Files.exists(folder.resolve("checkpoint.kith.new"))
                  || Files.exists(folder.resolve("log.kith.new"))
              ? 1
              : 0;
      try (Kith db = Kith.open(folder)) {
        total = committed(db);
        assertTrue(
            total == acknowledged || total == acknowledged + 1,
            total + " committed, " + acknowledged + " acknowledged");
        db.checkpoint();
      }
    }
    System.out.println(
        kills
            + " kills, "
            + inCheckpoint
            + " of them inside a checkpoint, "
            + total
            + " transactions");
  }

  /** A limit on the size of files makes writes fail as they do on a full disk. */
  @ParameterizedTest
  @ValueSource(ints = {1500, 1 << 30})
  void whenTheDiskIsFullMemoryAndDiskStillAgree(int maxLogBytes) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "needs the ulimit of bash");
    List<String> command =
        new ArrayList<>(List.of("/bin/bash", "-c", "ulimit -f 64 && exec \"$@\"", "bash"));
    command.addAll(ChildJvm.command("128m", Writer.class, folder, maxLogBytes));
    String output = ChildJvm.output(command);
    try (Kith db = Kith.open(folder)) {
      assertContains(output, "cannot log the update", "in memory: " + committed(db) + "\n");
      // A warning about the checkpoint may stand between the lines.
      assertEquals(
          Optional.of(Long.toString(committed(db))),
          output.lines().filter(line -> line.matches("\\d+")).reduce((earlier, later) -> later));
      db.applyAll(transaction(committed(db)));
    }
    assertEquals(3, Sample.files(folder).size());
  }

  /** Commits until it fails, and prints the number of transactions after each. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) {
      // A background checkpoint's warning could come between any two lines.
      LogManager.getLogManager().reset();
      try (Kith db = Kith.builder().maxLogBytes(Long.parseLong(args[1])).open(Path.of(args[0]))) {
        try {
          for (long n = committed(db); n < Integer.MAX_VALUE; n++) {
            commit(db, n);
            System.out.print(n + 1 + "\n");
          }
        } catch (StorageException e) {
          System.out.print(e.getMessage() + "\nin memory: " + committed(db) + "\n");
        }
      }
    }
  }
}
