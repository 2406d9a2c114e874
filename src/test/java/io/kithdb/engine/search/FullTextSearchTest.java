package io.kithdb.engine.search;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.GraphFormat;
import io.kithdb.Kith;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.store.FullTextIndex;
import io.kithdb.store.Version;
import io.kithdb.store.text.TextSegment;
import io.kithdb.testing.AnyGraph;
import io.kithdb.testing.Sample;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Full-text indexes as a user meets them. */
class FullTextSearchTest {
  private static final String CREATE = "CREATE FULLTEXT INDEX texts FOR (n:N) ON EACH [n.text]";
  private static final String SEARCH =
      "CALL db.index.fulltext.queryNodes('texts', $text) YIELD node RETURN node.text";
  private static final Path STORED = Path.of("src/test/resources/format-4/database");
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "cafe, Café",
    "CAFÉ, cafe",
    "cafe, Cafe\u0301",
    "caf*, CAFÉ",
    "strasse, Straße",
    "οδος, ΟΔΌΣ",
    "istanbul, İSTANBUL",
    "lodz, Łódź",
    "한국, 한국",
    "kafe~1, Café",
    "*:* NOT other, any"
  })
  void itFoldsCaseAndAccents(String search, String text) {
    try (Kith db = with(empty(), text, "other")) {
      assertEquals(List.of(text), search(db, search));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "` `|the search is empty",
        "(a b|it ends where a word or a closing bracket must follow",
        "a AND|it ends where",
        "a) b|')' is out of place at character 2",
        "AND a|'AND' is out of place at character 1",
        "a \"b c|it ends within a phrase",
        "a ] b|character 3 is out of place",
        "txet:a|no property 'txet'; did you mean",
        "\"a b\"~2|a phrase cannot have a distance",
        "/[a/|cannot search for '/[a/'",
        "/.*a.{40}/|too complex"
      })
  void aMalformedSearchIsRefused(String search, String problem) {
    try (Kith db = with(empty(), "a")) {
      assertFails(CypherException.class, () -> search(db, search), problem);
    }
  }

  @Test
  void hugeSearchesAndWordsDoNoHarm() {
    try (Kith db = with(empty(), "a " + "b".repeat(100_000))) {
      assertFails(
          CypherException.class,
          () -> search(db, "(a ".repeat(50_000) + ")".repeat(50_000)),
          "too complex");
      assertFails(
          CypherException.class,
          () -> search(db, "(a ".repeat(200) + ")".repeat(200)),
          "too complex");
      assertFails(
          CypherException.class,
          () -> search(db, "a OR ".repeat(2000) + "a"),
          "more than 1024 parts");
      db.execute("DROP INDEX texts");
      db.execute(
          CREATE + " OPTIONS $options",
          Map.of("options", Map.of("indexConfig", Map.of("fulltext.analyzer", "keyword"))));
      assertEquals(List.of(), search(db, "a*"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "CALL db.index.fulltext.queryNodes('text', 'a')#no full-text index 'text'; did you mean",
        "CALL db.index.fulltext.queryRelationships('texts', 'a')#is of nodes",
        "CALL db.index.fulltext.queryNodes('texts', null)#may be null",
        "CALL db.index.fulltext.queryNodes('texts', 'a', {limt: 1})#unknown option 'limt'",
        "CALL db.index.fulltext.queryNodes('texts', 'a', {skip: -1})#not negative",
        "CALL db.index.fulltext.queryNodes('texts', 'a', {analyzer: 'x'})#no analyser 'x'",
        "CREATE FULLTEXT INDEX FOR (n:N) ON EACH [n.text]#the same definition",
        "CREATE FULLTEXT INDEX FOR (n:N) ON (n.text)#expected EACH",
        "CREATE FULLTEXT INDEX FOR (n:N&M) ON EACH [n.text]#as in (n:A|B)",
        "CREATE FULLTEXT INDEX FOR (n:N) ON EACH [n.a] OPTIONS {indexConfig: {`fulltext.analyzer`: 'englsh'}}#did you mean 'english'",
        "CREATE FULLTEXT INDEX FOR (n:N) ON EACH [n.a] OPTIONS {indexConfig: {analyzer: 'english'}}#unknown option 'analyzer'"
      })
  void aWrongStatementIsRefused(String statement, String problem) {
    try (Kith db = with(empty(), "a")) {
      assertFails(KithException.class, () -> db.execute(statement), problem);
    }
  }

  @Test
  void itIsShownDroppedAndCountedInMemory() {
    try (Kith db = with(empty(), manyTexts("word"))) {
      db.execute(CREATE.replace("texts", "again IF NOT EXISTS"));
      db.execute("CREATE INDEX plain IF NOT EXISTS FOR (n:N) ON (n.text)");
      assertEquals(2, db.execute("SHOW INDEXES").rows().size());
      List<CypherResult.Row> shown =
          db.execute("SHOW FULLTEXT INDEXES YIELD name, type, labelsOrTypes, createStatement")
              .rows();
      assertEquals(
          List.of(List.of("texts", "FULLTEXT", List.of("N"))),
          shown.stream().map(row -> row.subList(0, 3)).toList());
      long indexed = db.metrics().memoryBytes();
      db.execute("DROP INDEX texts");
      assertTrue(db.metrics().memoryBytes() < indexed - 2000);
      assertFails(
          CypherException.class, () -> search(db, "word"), "CREATE FULLTEXT INDEX makes one");
      db.execute((String) shown.get(0).get(3));
      assertEquals(indexed, db.metrics().memoryBytes());
    }
  }

  @Test
  void aStatementFindsItsOwnWritesAndAnExportKeepsTheIndex() {
    try (Kith db = with(empty(), "old words")) {
      assertEquals(
          List.of(List.of("new words")),
          db.execute(
                  "MATCH (n:N) CREATE (:N {text: 'new words'}) REMOVE n:N WITH n CALL db.index.fulltext.queryNodes('texts', 'words') YIELD node RETURN node.text")
              .rows());
      db.export(folder, GraphFormat.NEO4J_CSV);
    }
    try (Kith db = Kith.load(folder)) {
      assertEquals(List.of("new words"), search(db, "words"));
    }
  }

  @Test
  void everyAnalyserFindsAWordOfItsText() {
    try (Kith db = with(empty(), "Quorks")) {
      List<CypherResult.Row> analysers =
          db.execute("CALL db.index.fulltext.listAvailableAnalyzers").rows();
      assertTrue(analysers.size() > 40);
      for (CypherResult.Row analyser : analysers) {
        db.execute("DROP INDEX texts");
        db.execute(
            CREATE + " OPTIONS {indexConfig: {`fulltext.analyzer`: $a}}",
            Map.of("a", analyser.get(0)));
        assertEquals(List.of("Quorks"), search(db, "Quorks"), analyser.toString());
      }
    }
  }

  @Test
  void theWordsOfRemovedTextsLeaveTheFilesAndTheHeap() throws IOException {
    String[] texts = manyTexts("kept");
    texts[0] = "Sécret";
    texts[1] = "Sécret";
    try (Kith db = with(Kith.builder().withoutSchema().syncCommits(false).open(folder), texts)) {
      db.checkpoint();
      assertTrue(
          checkpointed().contains("secret") && words(db).contains("secret"), "the check can fail");
      Commits.inOneCall(db, List.of(delete(node("N", 0)), set(node("N", 1), "text", "new")));
      db.checkpoint();
      assertFalse(checkpointed().contains("secret"));
      db.compact();
      assertFalse(words(db).contains("secret"));
    }
  }

  @Test
  void singleCommitsLeaveFewSegments() {
    try (Kith db = with(empty())) {
      for (long id = 0; id < 64 * 70; id++) {
        Commits.inOneCall(db, List.of(create(node("N", id), Map.of("text", "a b" + id))));
      }
      assertTrue(segments(db).size() < 16, segments(db).size() + " segments");
      assertEquals(64 * 70, search(db, "a").size());
    }
  }

  /**
   * The checkpoint has segments, a tail and two indexes, and the log adds a third. The files are
   * never rewritten.
   */
  @Test
  void aStoredDatabaseOfFormatFourOpens() throws IOException {
    Sample.copy(STORED, folder);
    try (Kith db = Kith.open(folder)) {
      assertEquals(197, search(db, "cafe").size());
      assertEquals(List.of("tea", "green tea"), search(db, "tea"));
      assertEquals(
          List.of(List.of("running dogs")),
          db.execute(
                  "CALL db.index.fulltext.queryRelationships('links', 'b:runs') YIELD relationship RETURN relationship.b")
              .rows());
      assertEquals(
          1, db.execute("CALL db.index.fulltext.queryNodes('late', 'green')").rows().size());
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void withoutLuceneTheGraphIsReadAndWrittenAndTheIndexCatchesUpLater() throws Exception {
    Sample.copy(STORED, folder);
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.matches(".*lucene-[^/]*\\.jar")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader bare =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      ((Consumer<Path>)
              bare.loadClass(WithoutLucene.class.getName()).getConstructor().newInstance())
          .accept(folder);
    }
    try (Kith db = Kith.open(folder)) {
      assertEquals(
          List.of(97, 100), List.of(search(db, "cafe").size(), search(db, "coffee").size()));
      assertEquals(
          100, db.execute("CALL db.index.fulltext.queryNodes('late', 'coffee')").rows().size());
    }
  }

  public static final class WithoutLucene implements Consumer<Path> {
    @Override
    public void accept(Path folder) {
      try (Kith db = Kith.open(folder)) {
        Commits.inOneCall(
            db,
            LongStream.range(100, 200)
                .<Change>mapToObj(id -> set(node("N", id), "text", "coffee"))
                .toList());
        db.compact();
        db.checkpoint();
        assertEquals(100, db.execute("MATCH (n {text: 'coffee'}) RETURN n").rows().size());
        assertEquals(3, db.execute("SHOW INDEXES").rows().size());
        assertFails(
            CypherException.class,
            () -> search(db, "a"),
            "org.apache.lucene:lucene-analysis-common",
            "org.apache.lucene:lucene-queryparser");
        assertFails(
            CypherException.class,
            () -> db.execute("CREATE FULLTEXT INDEX FOR (n:N) ON EACH [n.a]"),
            "needs the optional dependency");
      }
    }
  }

  private String checkpointed() throws IOException {
    return new String(
        Files.readAllBytes(folder.resolve("checkpoint.kith")), StandardCharsets.ISO_8859_1);
  }

  private static String words(Kith db) {
    return segments(db).stream()
        .map(segment -> new String(segment.field(0).bytes(), StandardCharsets.UTF_8))
        .collect(Collectors.joining());
  }

  private static List<TextSegment> segments(Kith db) {
    Version version = Commits.version(db);
    DynamicSchema schema = version.dynamic().schema();
    FullTextIndex index = new FullTextIndex(version, schema.table(0), schema.rule("texts"));
    return index.entries().forSearch(index);
  }

  private static String[] manyTexts(String word) {
    return IntStream.range(0, 200).mapToObj(i -> word + " number " + i).toArray(String[]::new);
  }

  private static Kith empty() {
    return Kith.builder().withoutSchema().threads(1).empty();
  }

  private static Kith with(Kith db, String... texts) {
    AnyGraph graph = new AnyGraph();
    Stream.of(texts).forEach(text -> graph.node(Map.of("text", text), "N"));
    graph.into(db).execute(CREATE);
    return db;
  }

  private static List<Object> search(Kith db, String text) {
    return db.execute(SEARCH, Map.of("text", text)).rows().stream().map(row -> row.get(0)).toList();
  }

  @Test
  void aFuzzySearchRanksNearerWordsHigher() {
    try (Kith db = with(empty(), "pianist", "pianola", "pianos piana", "piano pianos")) {
      assertEquals(List.of("piano pianos", "pianos piana", "pianola"), search(db, "piano~2"));
      assertEquals(
          List.of(List.of(1.0), List.of(0.5)),
          db.execute(
                  "CALL db.index.fulltext.queryNodes('texts', 'piano~2', {limit: 2}) YIELD score")
              .rows());
    }
  }
}
