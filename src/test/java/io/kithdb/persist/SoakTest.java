package io.kithdb.persist;

import static io.kithdb.testing.Network.JAZZ;
import static java.time.Instant.EPOCH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.persist.log.TransactionCodec;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Heap;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomChanges;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.EditTag;
import io.kithdb.update.Mutation;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * A million random commits to a durable database in another JVM, whose heap is three times its
 * graph. This JVM has the model, and sends each transaction with the outcome that it must have.
 *
 * <p>The graph is many small communities, since a {@link Model} sweeps all its rows at each delete,
 * one forum of long posts that are edited, and a general graph.
 */
@Exhaustive
class SoakTest {
  private static final int COMMITS = Integer.getInteger("kith.soak", 1_000_000);
  private static final int HEAP_MIB = 96;

  /** Small enough for many checkpoints, and for a short replay at each reopening. */
  private static final int LOG_BYTES = 16 << 20;

  private static final int COMMUNITIES = 150;

  /** A community with more messages and edges than this shrinks, so the graph keeps its size. */
  private static final int COMMUNITY_ROWS = 400;

  private static final int LONG_POSTS = 16_000;
  private static final int POST_BYTES = 2000;
  private static final int REFUSED = -1;
  private static final int REOPEN = -2;
  private static final int END = -3;

  private final Random random = new Random(1);
  private final Model longPosts = new Model();
  private final List<Model> models = Stream.generate(Model::new).limit(COMMUNITIES).toList();
  private final List<RandomUpdates> updates =
      IntStream.range(0, COMMUNITIES)
          .mapToObj(i -> new RandomUpdates(i, i % 2 == 0, 100_000L * (i + 1)))
          .toList();
  private final RandomChanges general = new RandomChanges(1, false);
  private DataOutputStream out;
  private int commits;

  @Test
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void theDatabaseEndsEqualToTheModel(@TempDir Path folder) throws Exception {
    List<String> command =
        new ArrayList<>(ChildJvm.command(HEAP_MIB + "m", Database.class, folder));
    // A run of minutes is worth the optimising compiler.
    command.remove("-XX:TieredStopAtLevel=1");
    command.add(1, "-XX:+ExitOnOutOfMemoryError");
    Path printed = folder.resolve("output");
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try (DataOutputStream pipe =
        new DataOutputStream(new BufferedOutputStream(child.getOutputStream()))) {
      out = pipe;
      sendHistory();
      pipe.flush();
      child.waitFor();
    } catch (IOException brokenPipe) {
      throw new AssertionError(Files.readString(printed), brokenPipe);
    } finally {
      child.destroyForcibly();
    }
    assertEquals("", Files.readString(printed));
    assertEquals(0, child.exitValue());
    models.forEach(longPosts::addAll);
    try (Kith expected = longPosts.load(folder.resolve("model"))) {
      List<String> graph = Dump.of(expected);
      for (String copy : List.of("db", "saved")) {
        try (Kith db = Kith.load(folder.resolve(copy))) {
          Dump.assertSame(graph, Dump.of(db));
          Dump.assertSame(general.model().dump(), GraphDump.of(db));
        }
      }
    }
  }

  private void sendHistory() throws IOException {
    send(Network.world(), Network.world().size());
    commit(
        longPosts, List.of(Heap.person(0, "Silva"), new AddForum(0, "Group", EPOCH, 0, List.of())));
    for (int id = 0; id < LONG_POSTS; id++) {
      commit(longPosts, List.of(Heap.post(id, Heap.noise(random, POST_BYTES))));
    }
    commits = 0;
    for (int reopened = 0; commits < COMMITS; ) {
      step();
      if (commits / (COMMITS / 10) > reopened) {
        out.writeInt(REOPEN);
        reopened++;
      }
    }
    out.writeInt(END);
  }

  private void step() throws IOException {
    int community = random.nextInt(COMMUNITIES);
    Model model = models.get(community);
    RandomUpdates source = updates.get(community);
    int choice = random.nextInt(1000);
    if (choice >= 960) {
      RandomChanges.DrawnTransaction drawn =
          general.next(1 + choice % 4, general.model().size() > COMMUNITY_ROWS ? 0.5 : 0.05);
      sendChanges(drawn.changes(), drawn.fits() ? drawn.applied() : REFUSED);
    } else if (choice < 100) {
      commit(
          longPosts,
          List.of(
              EditMessage.of(random.nextInt(LONG_POSTS)).content(Heap.noise(random, POST_BYTES))));
    } else if (choice < 130) {
      commit(longPosts, List.of(EditPerson.of(0).lastName(Heap.noise(random, 40))));
    } else if (choice < 160) {
      send(
          List.of(
              Heap.person(1, Heap.noise(random, 200)),
              EditTag.of(JAZZ).url("never"),
              new AddFriendship(0, 0, EPOCH)),
          REFUSED);
    } else if (choice < 165) {
      Model trial = model.copy();
      commit(model, source.reinsertion(trial));
    } else if (choice < 200 || model.messages.size() + model.edges.size() > COMMUNITY_ROWS) {
      commit(model, List.of(source.delete(model)));
    } else {
      commit(model, List.of(choice < 400 ? source.edit(model) : source.insert(model)));
    }
  }

  /** Only a single mutation may be one that does not fit. */
  private void commit(Model model, List<? extends Mutation> mutations) throws IOException {
    int applied = (int) mutations.stream().filter(model::apply).count();
    send(mutations, applied == 0 && Model.isInsert(mutations.get(0)) ? REFUSED : applied);
  }

  private void send(List<? extends Mutation> mutations, int outcome) throws IOException {
    sendChanges(MutationChanges.of(mutations), outcome);
  }

  private void sendChanges(List<Change> changes, int outcome) throws IOException {
    byte[] bytes = TransactionCodec.encode(changes);
    out.writeInt(outcome);
    out.writeInt(bytes.length);
    out.write(bytes);
    commits += outcome == REFUSED ? 0 : 1;
  }

  /** Prints nothing unless something is wrong. */
  static final class Database {
    private Database() {}

    public static void main(String[] args) throws IOException {
      DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
      KithBuilder builder = Kith.builder().threads(2).syncCommits(false).maxLogBytes(LOG_BYTES);
      for (int next = REOPEN; next == REOPEN; ) {
        try (Kith db = builder.open(Path.of(args[0], "db"))) {
          next = in.readInt();
          for (int count = 0; next >= REFUSED; next = in.readInt(), count++) {
            List<Change> changes =
                TransactionCodec.decode(
                    ByteBuffer.wrap(in.readNBytes(in.readInt())), SnbSchema.SNB);
            // Constraints hold at the end of a call, so general changes are applied in one.
            boolean singly = count % 2 == 0 && !(changes.get(0) instanceof DynamicChange);
            assertEquals(next, outcome(db, changes, singly), changes::toString);
          }
          if (next == END) {
            db.save(Path.of(args[0], "saved"));
            db.compact();
            assertTrue(3 * db.metrics().memoryBytes() >= HEAP_MIB << 20, db.metrics()::toString);
          }
        }
      }
    }

    private static int outcome(Kith db, List<Change> changes, boolean singly) {
      try {
        return singly ? Commits.singly(db, changes) : Commits.inOneCall(db, changes);
      } catch (UpdateRefusedException e) {
        return REFUSED;
      }
    }
  }
}
