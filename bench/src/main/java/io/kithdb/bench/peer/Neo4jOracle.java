package io.kithdb.bench.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.kithdb.Kith;
import io.kithdb.bench.data.InsertFiles;
import io.kithdb.bench.harness.Folders;
import io.kithdb.cypher.Conventions;
import io.kithdb.testing.cypher.RandomQuery;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.update.Mutation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.graphdb.config.Setting;

/**
 * Neo4j's answers to random queries. Neo4j takes far longer to plan them than both take to run
 * them, so a digest of each text with its answer is kept, and only new or disputed ones are asked.
 */
public final class Neo4jOracle implements Closeable {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);

  /** Any plan will do on so small a graph. These are the least that Neo4j allows. */
  private static final Map<Setting<?>, Object> HASTY_PLANNER =
      Map.of(
          GraphDatabaseInternalSettings.cypher_idp_solver_table_threshold,
          16,
          GraphDatabaseInternalSettings.cypher_idp_solver_duration_threshold,
          10L);

  private static final String FIRST = "first";
  private static final String LATE = "late";

  private final List<Mutation> late;

  /** Those of the late changes that are no inserts. They come after all that are. */
  private final List<Mutation> edits;

  private final Path file;
  private final Set<String> digests = new HashSet<>();
  private final Folders.Scratch scratch = Folders.scratch();
  private final Map<Conventions, Neo4jStore> stores = new EnumMap<>(Conventions.class);

  /** Writes the small graph's first state as files, and its late inserts as some more. */
  public Neo4jOracle() throws IOException {
    SmallGraph graph = SmallGraph.of(1);
    InsertFiles files = new InsertFiles();
    List<Mutation> first = graph.firstChanges();
    files.write(first, scratch.resolve(FIRST));
    this.late = graph.lateChanges();
    this.edits = files.write(late, scratch.resolve(LATE));
    this.file =
        Folders.kept(
            "small-graph-"
                + Integer.toHexString((first.toString() + late).hashCode())
                + ".answers");
    if (Files.exists(file)) {
      digests.addAll(Files.readAllLines(file));
    }
  }

  /** A database that has read the same files as Neo4j does, and has then had the late changes. */
  public Kith loadKith(int threads) {
    Kith db = Kith.builder().threads(threads).load(scratch.resolve(FIRST));
    db.applyAll(late);
    return db;
  }

  /** Whether Neo4j has given these lines for the query before. */
  public boolean hasGiven(RandomQuery query, List<String> lines) {
    return digests.contains(digest(query, lines));
  }

  /** Asks a query, as a text that means the same. Throws what Neo4j throws. */
  public List<String> ask(RandomQuery query, String text, List<String> columns) throws IOException {

    List<String> lines =
        query.lines(
            columns,
            stores
                .computeIfAbsent(query.conventions(), this::load)
                .convertedRows(text, Neo4jValues.parameters(query.parameters()), TIMEOUT));
    if (text.equals(query.text()) && digests.add(digest(query, lines))) {
      Files.write(file, List.of(digest(query, lines)), CREATE, APPEND);
    }
    return lines;
  }

  @Override
  public void close() throws IOException {
    stores.values().forEach(Neo4jStore::close);
    scratch.close();
  }

  private Neo4jStore load(Conventions conventions) {
    Neo4jStore store = new Neo4jStore(scratch.resolve(conventions.name()), HASTY_PLANNER);
    Neo4jLoader loader = new Neo4jLoader(store, conventions == Conventions.INTERACTIVE);
    loader.load(scratch.resolve(FIRST));
    loader.load(scratch.resolve(LATE));
    edits.forEach(loader::apply);
    return store;
  }

  private static String digest(RandomQuery query, List<String> lines) {
    return UUID.nameUUIDFromBytes((query.toString() + lines).getBytes(UTF_8)).toString();
  }
}
