package io.kithdb.engine.procedure;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.RowReader;
import io.kithdb.value.JavaValues;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives a row for each label and each type in use, with exact counts. It reads every value of the
 * graph.
 */
public final class SchemaDescription implements Procedure {
  private static final ProcedureSignature SIGNATURE =
      ProcedureSignature.of(
              "db.schema.describe",
              "Counts the nodes of each label and the relationships of each type, and how many of them have each property.")
          .output("entityType", Kind.STRING)
          .output("name", Kind.STRING)
          .output("count", Kind.INTEGER)
          .output("properties", Kind.MAP)
          .output("connects", ProcedureSignature.listOf(Kind.MAP));

  @Override
  public ProcedureSignature signature() {
    return SIGNATURE;
  }

  @Override
  public void call(Invocation call) {
    GraphModel model = call.graph().model();
    SchemaCounts counts = new SchemaCounts(call.worker(), Long.MAX_VALUE);
    for (String label : new TreeSet<>(model.labels())) {
      long nodes = label.isEmpty() ? 0 : counts.nodes(label);
      if (nodes > 0) {
        Map<String, Long> properties = new TreeMap<>();
        for (NodeTable table : model.labelled(label).tables()) {
          counts.addProperties(
              table, RowReader.having(call.graph().version(), table, label), properties);
        }
        call.emitRow("NODE", label, nodes, JavaValues.exactly(properties), null);
      }
    }
    model.links().stream()
        .collect(Collectors.groupingBy(Link::type, TreeMap::new, Collectors.toList()))
        .forEach((type, links) -> describe(type, links, counts, call));
  }

  private static void describe(
      String type, List<Link> links, SchemaCounts counts, Invocation call) {
    Map<String, Long> properties = new TreeMap<>();
    List<Map<String, @Nullable Object>> connects = new ArrayList<>();
    long total = 0;
    for (Link link : links) {
      long count = counts.relationships(link);
      if (count > 0) {
        Map<String, @Nullable Object> ends = new LinkedHashMap<>();
        ends.put("from", label(link.from()));
        ends.put("to", label(link.to()));
        ends.put("count", count);
        connects.add(ends);
        counts.addProperties(link, properties);
        total += count;
      }
    }
    if (total > 0) {
      call.emitRow(
          "RELATIONSHIP",
          type,
          total,
          JavaValues.exactly(properties),
          JavaValues.exactly(connects));
    }
  }

  /** The label under which some nodes are stored, or null for nodes that were made without one. */
  private static @Nullable String label(NodeKinds kinds) {
    return kinds.tables().get(0).label().isEmpty() ? null : kinds.toString();
  }
}
