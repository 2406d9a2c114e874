package io.kithdb.bench.data;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.texts.LdbcText;
import io.kithdb.snb.workload.texts.LdbcTexts;
import io.kithdb.snb.workload.texts.TextFile;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A text with the rows of parameters that it is timed on.
 *
 * @param builtIns the hand-coded query for each row; none for LSQB
 */
public record CypherText(
    String name,
    String text,
    Conventions conventions,
    List<Map<String, Object>> rows,
    List<Query<?>> builtIns) {

  /**
   * LDBC's texts of these call Neo4j's plugins, and the project's own call procedures that no peer
   * has.
   */
  private static final String NOT_PORTABLE = "bi-(10|15|19|20)[ab]";

  private static final int LSQB_TEXTS = 9;

  /** The texts for some variants of the built-in queries. */
  public static List<CypherText> of(LdbcTexts folder, Map<String, List<Query<?>>> queries) {
    List<CypherText> texts = new ArrayList<>();
    queries.forEach(
        (name, rows) -> {
          if (!name.matches(NOT_PORTABLE)) {
            LdbcText text = folder.textOf(rows.get(0));
            texts.add(
                new CypherText(
                    name,
                    text.cypher().toString(),
                    name.startsWith("bi-") ? Conventions.BI : Conventions.INTERACTIVE,
                    rows.stream().map(text::parametersOf).toList(),
                    rows));
          }
        });
    return texts;
  }

  /** Those of q1 to q9 that the folder has. */
  public static List<CypherText> lsqb(LdbcTexts folder) {
    return IntStream.rangeClosed(1, LSQB_TEXTS)
        .mapToObj(number -> "q" + number)
        .filter(name -> Files.exists(folder.fileOf(name)))
        .map(
            name ->
                new CypherText(
                    name,
                    TextFile.read(folder.fileOf(name)),
                    Conventions.BI,
                    List.of(Map.of()),
                    List.of()))
        .toList();
  }

  public CypherText withText(String other) {
    return new CypherText(name, other, conventions, rows, builtIns);
  }

  public CypherText withRows(int count) {
    return new CypherText(
        name, text, conventions, rows.subList(0, count), builtIns.stream().limit(count).toList());
  }

  public Cypher prepare() {
    return Cypher.of(text, conventions);
  }

  /** Prepares the text anew, and runs it for each row. */
  public List<CypherResult> pass(Kith db, Duration timeout) {
    return pass(db, prepare(), timeout);
  }

  /** Runs the prepared text for each row. */
  public List<CypherResult> pass(Kith db, Cypher prepared, Duration timeout) {
    return rows.stream().map(row -> db.query(prepared.with(row), timeout)).toList();
  }

  /** The mean seconds for a row in each of some passes, which take turns. */
  public double[] time(Stopwatch watch, List<Function<CypherText, Object>> passes) {
    return Arrays.stream(watch.time(List.of(this), passes))
        .map(pass -> pass / rows.size())
        .toArray();
  }
}
