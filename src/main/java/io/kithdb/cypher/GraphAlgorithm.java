package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.catalog.BuiltInProcedures;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.value.JavaValues;
import io.kithdb.value.Kind;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A call of one of the built-in algorithms, with the names, options and columns that {@code CALL
 * algo.…} has in Cypher. It is immutable and belongs to no database.
 *
 * <pre>{@code
 * record Rank(String node, double score) {}
 *
 * GraphAlgorithm ranks = GraphAlgorithm.named("pageRank").with("types", "route").identifiedBy("code");
 * List<Rank> rows = db.query(ranks.toCypher().as(Rank.class));
 * }</pre>
 */
public final class GraphAlgorithm implements Query<CypherResult> {
  private static final String PREFIX = "algo.";

  private final ProcedureSignature signature;
  private final Map<String, @Nullable Object> options;
  private final Cypher call;

  private GraphAlgorithm(
      ProcedureSignature signature, Map<String, @Nullable Object> options, Cypher call) {
    this.signature = signature;
    this.options = options;
    this.call = call;
  }

  /**
   * The algorithm with a name, such as {@code pageRank}, on the whole graph.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static GraphAlgorithm named(String name) {
    Procedure found = BuiltInProcedures.byName().get(PREFIX + requireNonNull(name, "name"));
    if (found == null) {
      List<String> names =
          BuiltInProcedures.byName().keySet().stream()
              .filter(each -> each.startsWith(PREFIX))
              .map(each -> each.substring(PREFIX.length()))
              .toList();
      throw new IllegalArgumentException(
          "there is no algorithm " + Texts.quote(name) + Spelling.hintOrAll(name, names));
    }
    return new GraphAlgorithm(found.signature(), Map.of(), prepare(found.signature(), ""));
  }

  /**
   * Sets an option, which is checked when the algorithm runs. The value is one that {@link
   * Cypher#with(Map)} takes, a {@link Node} from an earlier result, or a collection of those.
   *
   * @throws IllegalArgumentException for any other value
   */
  public GraphAlgorithm with(String option, @Nullable Object value) {
    Map<String, @Nullable Object> changed = new HashMap<>(options);
    try {
      changed.put(
          requireNonNull(option, "option"),
          JavaValues.exactly(
              value instanceof Collection<?> items ? references(items) : reference(value)));
    } catch (ValueException e) {
      throw new IllegalArgumentException(
          "the option " + Texts.quote(option) + ": " + e.problem(), e);
    }
    return new GraphAlgorithm(signature, changed, call);
  }

  /** Gives one property in place of each column's node, which spares copying all the others. */
  public GraphAlgorithm identifiedBy(String property) {
    return new GraphAlgorithm(
        signature,
        options,
        prepare(signature, "." + Texts.name(requireNonNull(property, "property"))));
  }

  /**
   * The same call as a statement, whose rows can be streamed or become records, and whose memory
   * budget can be set.
   */
  public Cypher toCypher() {
    return call.with("options", options);
  }

  /**
   * {@inheritDoc}
   *
   * @throws io.kithdb.graph.CypherException if an option does not fit the algorithm or the graph
   * @throws io.kithdb.graph.QueryAbortedException if the run outgrows its memory budget or its time
   *     limit
   */
  @Override
  public CypherResult run(Graph graph) {
    return toCypher().run(graph);
  }

  @Override
  public String toString() {
    return signature.name() + options;
  }

  private static List<@Nullable Object> references(Collection<?> items) {
    List<@Nullable Object> references = new ArrayList<>(items.size());
    for (Object item : items) {
      references.add(reference(item));
    }
    return references;
  }

  private static @Nullable Object reference(@Nullable Object value) {
    return value instanceof Node node ? node.elementId() : value;
  }

  /**
   * The text of a call, with something after each column that may hold a node, and after each node
   * of a path.
   */
  private static Cypher prepare(ProcedureSignature signature, String access) {
    StringJoiner yielded = new StringJoiner(", ");
    StringJoiner returned = new StringJoiner(", ");
    for (ProcedureSignature.TypedName column : signature.outputs()) {
      String name = Texts.name(column.name());
      yielded.add(name);
      boolean isPath = column.name().equals("nodes");
      returned.add(
          (isPath
                  ? "[node IN " + name + " | node" + access + "]"
                  : name + (column.type().kinds().contains(Kind.NODE) ? access : ""))
              + " AS "
              + name);
    }
    return Cypher.prepare(
        "CALL " + signature.name() + "($options) YIELD " + yielded + " RETURN " + returned);
  }
}
