package io.kithdb.bench.section;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.LucenePeer;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddPost;
import io.kithdb.update.Update;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A full-text index of the messages' content: its searches beside Lucene's, its size, and what it
 * adds to a commit.
 */
public record SearchSection(Workload workload, Plan plan, Report report) {
  private static final String CREATE =
      "CREATE FULLTEXT INDEX texts FOR (m:Message) ON EACH [m.content]";
  private static final Cypher TEXTS =
      Cypher.prepare("MATCH (m:Message) WHERE m.content IS NOT NULL RETURN m.id, m.content");
  private static final Cypher SEARCH =
      Cypher.prepare(
          "CALL db.index.fulltext.queryNodes('texts', $text, {limit: $limit}) YIELD node, score RETURN node.id, score");
  private static final int BEST = 10;
  private static final int SAMPLED_TEXTS = 2000;
  private static final int TURNS = 20;

  public void run() throws IOException {
    try (Kith db = workload.load()) {
      long bytes = db.metrics().memoryBytes();
      double seconds = Stopwatch.secondsOf(() -> db.execute(CREATE));
      report.table("The index of Message.content", "KithDB");
      report.row("Seconds to build", seconds);
      report.row("MB", (db.metrics().memoryBytes() - bytes) / 1e6);
      if (plan.wantsAny("words")) {
        try (Stream<CypherResult.Row> texts = db.stream(TEXTS)) {
          compareSearches(db, new LucenePeer(texts));
        }
      }
      if (plan.wantsAny("commits")) {
        compareCommits(db);
      }
    }
  }

  private void compareSearches(Kith db, LucenePeer lucene) {
    report.note(
        "Lucene's index, which also has positions, takes %s MB."
            .formatted(Report.figure(lucene.bytes() / 1e6)));
    Map<String, List<WordSearch>> kinds = plan.pick(drawSearches(db));
    List<Function<WordSearch, Object>> engines =
        List.of(search -> search.in(db), search -> lucene.search(search.text, search.limit));
    kinds.values().forEach(searches -> searches.forEach(search -> check(search, db, lucene)));
    plan.warm(
        kinds.values().stream()
            .flatMap(searches -> engines.stream().map(engine -> Stopwatch.cycle(searches, engine)))
            .toList(),
        report);
    Map<String, double[]> times = new LinkedHashMap<>();
    kinds.forEach((name, searches) -> times.put(name, plan.watch().time(searches, engines)));
    report.table("A search for two words", "KithDB µs", "Lucene µs", "Ratio");
    report.ratios("Geometric mean", 1e6, times);
  }

  /**
   * Both words come from one text. Those drawn from its occurrences are often common, and its
   * longest ones are rare.
   */
  private Map<String, List<WordSearch>> drawSearches(Kith db) {
    Random random = new Random(workload.seed());
    int every = 1 + db.query(graph -> graph.messages().count()) / SAMPLED_TEXTS;
    List<List<String>> texts;
    try (Stream<CypherResult.Row> rows = db.stream(TEXTS)) {
      texts =
          new ArrayList<>(
              rows.filter(row -> random.nextInt(every) == 0)
                  .map(
                      row ->
                          Stream.of(
                                  String.valueOf(row.get(1))
                                      .toLowerCase(Locale.ROOT)
                                      .split("[ ,]", -1))
                              .filter(word -> word.matches("[a-z]+"))
                              .distinct()
                              .toList())
                  .filter(words -> words.size() > 4)
                  .toList());
    }
    Collections.shuffle(texts, random);
    Map<String, List<WordSearch>> kinds = new TreeMap<>();
    for (List<String> text : texts.subList(0, Math.min(texts.size(), workload.rows()))) {
      for (String choice : List.of("any", "longest")) {
        List<String> words = new ArrayList<>(text);
        Collections.shuffle(words, random);
        if (choice.equals("longest")) {
          words.sort(Comparator.comparingInt(word -> -word.length()));
        }
        for (String operator : List.of("OR", "AND")) {
          String both = words.get(0) + " " + operator + " " + words.get(1);
          String kind = choice + " words, " + operator;
          kinds
              .computeIfAbsent(kind + ", best " + BEST, any -> new ArrayList<>())
              .add(new WordSearch(both, BEST));
          int all = new WordSearch(both, Integer.MAX_VALUE).in(db).size();
          kinds
              .computeIfAbsent(kind + ", all hits", any -> new ArrayList<>())
              .add(new WordSearch(both, all + 1));
        }
      }
    }
    return kinds;
  }

  /**
   * Of the best hits only the scores are compared, since the last may be any of several that tie.
   */
  private static void check(WordSearch search, Kith db, LucenePeer lucene) {
    List<CypherResult.Row> own = search.in(db);
    List<LucenePeer.TextHit> peers = lucene.search(search.text, search.limit);
    boolean agree =
        own.size() == peers.size()
            && IntStream.range(0, own.size())
                .allMatch(
                    i ->
                        Math.abs(
                                (Double) requireNonNull(own.get(i).get(1)) / peers.get(i).score()
                                    - 1)
                            < 1e-4)
            && (own.size() == search.limit
                || own.stream()
                    .map(hit -> hit.get(0))
                    .collect(Collectors.toSet())
                    .equals(
                        peers.stream().map(LucenePeer.TextHit::id).collect(Collectors.toSet())));
    if (!agree) {
      throw new IllegalStateException("Lucene has other hits for " + search);
    }
  }

  /** In memory, where the index weighs most. The first half of the turns warm the JVM. */
  private void compareCommits(Kith indexed) {
    try (Kith plain = workload.load()) {
      List<Update> inserts = workload.inserts(plain, plan.size());
      List<Kith> both = List.of(indexed, plain);
      double[] ofMessages = new double[2];
      double[] ofAll = new double[2];
      int messages = 0;
      int all = 0;
      for (int turn = 0; turn < TURNS; turn++) {
        List<Update> next =
            inserts.subList(turn * inserts.size() / TURNS, (turn + 1) * inserts.size() / TURNS);
        boolean counts = turn >= TURNS / 2;
        for (int i = 0; i < both.size(); i++) {
          int engine = (i + turn) % both.size();
          for (Update insert : next) {
            long start = System.nanoTime();
            both.get(engine).apply(insert);
            double seconds = counts ? Stopwatch.secondsSince(start) : 0;
            ofAll[engine] += seconds;
            ofMessages[engine] += isMessage(insert) ? seconds : 0;
          }
        }
        all += counts ? next.size() : 0;
        messages += counts ? (int) next.stream().filter(SearchSection::isMessage).count() : 0;
      }
      report.table(
          "Mean commit of one insert, in memory", "With the index µs", "Without µs", "Ratio");
      report.ratio(messages + " messages", 1e6 / messages, ofMessages);
      report.ratio(all + " inserts of all kinds", 1e6 / all, ofAll);
    }
  }

  private static boolean isMessage(Update insert) {
    return insert instanceof AddPost || insert instanceof AddComment;
  }

  private record WordSearch(String text, int limit) {
    List<CypherResult.Row> in(Kith db) {
      return db.query(SEARCH.with(Map.of("text", text, "limit", limit))).rows();
    }
  }
}
