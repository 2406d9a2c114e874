package io.kithdb.engine.search;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.exec.OptionalLibrary;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.text.Analysers;
import io.kithdb.value.Kind;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The procedures {@code db.index.fulltext.queryNodes} and {@code queryRelationships}, which give
 * their hits best first.
 */
public record FullTextQuery(boolean ofRelationships) implements Procedure {
  public static final List<Procedure> ALL =
      List.of(new FullTextQuery(false), new FullTextQuery(true), new AnalyserListing());
  private static final List<String> OPTIONS = List.of("skip", "limit", "analyzer");
  private static final List<OptionalLibrary> ABSENT =
      Stream.of(OptionalLibrary.LUCENE_ANALYSIS, OptionalLibrary.LUCENE_PARSER)
          .filter(library -> !library.isPresent())
          .toList();
  private static final ProcedureSignature OF_NODES = signature(false);
  private static final ProcedureSignature OF_RELATIONSHIPS = signature(true);

  /** Throws a {@link ValueException} that names what is absent, unless texts can be searched. */
  public static void requireLucene() {
    if (!ABSENT.isEmpty()) {
      throw new ValueException(
          ABSENT.stream()
              .map(library -> library.neededBy("full-text search"))
              .collect(Collectors.joining(", and ")));
    }
  }

  @Override
  public ProcedureSignature signature() {
    return ofRelationships ? OF_RELATIONSHIPS : OF_NODES;
  }

  @Override
  public void call(Invocation call) {
    if (!(call.argument(0) instanceof String name) || !(call.argument(1) instanceof String text)) {
      throw new ValueException("neither the name of the index nor the search may be null");
    }
    SchemaRule rule = find(name, call.worker().version().dynamic().schema());
    Map<?, ?> options = call.argument(2) instanceof Map<?, ?> given ? given : Map.of();
    for (Object key : options.keySet()) {
      if (!OPTIONS.contains((String) key)) {
        throw new ValueException(
            "unknown option "
                + Texts.quote((String) key)
                + Spelling.hintOrAll((String) key, OPTIONS));
      }
    }
    int skip = count(options, "skip", 0);
    Object named = options.get("analyzer");
    if (named != null && !(named instanceof String)) {
      throw ValueException.expected("a string for the option 'analyzer'", named);
    }
    requireLucene();
    FullTextSearch search =
        new FullTextSearch(
            rule,
            text,
            named == null ? rule.analyser() : (String) named,
            (long) skip + count(options, "limit", Integer.MAX_VALUE),
            call.worker(),
            call.lease());
    boolean isWanted = true;
    for (int from = skip; isWanted && from < search.size(); from += Chunk.ROWS) {
      isWanted = emit(search, from, Math.min(Chunk.ROWS, search.size() - from), call);
    }
  }

  private boolean emit(FullTextSearch search, int from, int count, Invocation call) {
    StoredGraph graph = call.graph();
    double[] scores = new double[count];
    int[] rows = new int[count];
    ElementTable first = search.table(from);
    boolean hasOneTable = first instanceof NodeTable;
    for (int i = 0; i < count; i++) {
      scores[i] = search.score(from + i);
      rows[i] = search.row(from + i);
      hasOneTable &= search.table(from + i).slot() == first.slot();
    }
    if (hasOneTable) {
      return call.emit(
          new NodeVector(graph, (NodeTable) first, rows, count), new DoubleVector(scores, count));
    }
    Object[] elements = new Object[count];
    Arrays.setAll(
        elements,
        i ->
            search.table(from + i) instanceof RelationshipTable table
                ? new StoredRelationship(graph, graph.model().identity(table, rows[i]))
                : new StoredNode(graph, (NodeTable) search.table(from + i), rows[i]));
    return call.emit(Vectors.of(elements, count), new DoubleVector(scores, count));
  }

  private SchemaRule find(String name, DynamicSchema schema) {
    SchemaRule rule = schema.rule(name);
    if (rule == null || !rule.isFullText()) {
      List<String> known =
          schema.rules().stream().filter(SchemaRule::isFullText).map(SchemaRule::name).toList();
      throw new ValueException(
          "there is no full-text index "
              + Texts.quote(name)
              + (known.isEmpty()
                  ? "; CREATE FULLTEXT INDEX makes one"
                  : Spelling.hintOrAll(name, known)));
    } else if (rule.ofRelationships() != ofRelationships) {
      throw new ValueException(
          "the index "
              + Texts.quote(name)
              + " is of "
              + (ofRelationships
                  ? "nodes; call " + OF_NODES.name()
                  : "relationships; call " + OF_RELATIONSHIPS.name()));
    }
    return rule;
  }

  private static int count(Map<?, ?> options, String name, int otherwise) {
    Object value = options.get(name);
    if (value == null) {
      return otherwise;
    } else if (value instanceof Long number && number >= 0) {
      return (int) Math.min(number, Integer.MAX_VALUE);
    }
    throw new ValueException(
        "the option " + Texts.quote(name) + " must be an integer that is not negative");
  }

  private static ProcedureSignature signature(boolean ofRelationships) {
    return ProcedureSignature.of(
            "db.index.fulltext.query" + (ofRelationships ? "Relationships" : "Nodes"),
            "Searches a full-text index, and gives the best hits first. The options are skip, limit and analyzer.")
        .argument("indexName", Kind.STRING)
        .argument("queryString", Kind.STRING)
        .optional("options", Kind.MAP, Map.of())
        .output(
            ofRelationships ? "relationship" : "node",
            ofRelationships ? Kind.RELATIONSHIP : Kind.NODE)
        .output("score", Kind.FLOAT);
  }

  private record AnalyserListing() implements Procedure {
    @Override
    public ProcedureSignature signature() {
      return ProcedureSignature.of(
              "db.index.fulltext.listAvailableAnalyzers",
              "Lists the analysers that a full-text index can have.")
          .output("analyzer", Kind.STRING);
    }

    @Override
    public void call(Invocation call) {
      requireLucene();
      Analysers.names().forEach(call::emitRow);
    }
  }
}
