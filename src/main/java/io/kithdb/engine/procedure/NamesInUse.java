package io.kithdb.engine.procedure;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.value.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Lists the labels, the types or the properties that something in the graph has, in alphabetical
 * order.
 */
public record NamesInUse(
    ProcedureSignature signature, BiFunction<GraphModel, Worker, Stream<String>> names)
    implements Procedure {
  public static final List<NamesInUse> ALL =
      List.of(
          new NamesInUse(signature("db.labels", "label", "labels"), NamesInUse::labels),
          new NamesInUse(
              signature("db.relationshipTypes", "relationshipType", "types of relationship"),
              NamesInUse::types),
          new NamesInUse(
              signature("db.propertyKeys", "propertyKey", "names of properties"),
              NamesInUse::properties));

  @Override
  public void call(Invocation call) {
    names.apply(call.graph().model(), call.worker()).distinct().sorted().forEach(call::emitRow);
  }

  private static ProcedureSignature signature(String name, String column, String things) {
    return ProcedureSignature.of(name, "Lists the " + things + " that are in use.")
        .output(column, Kind.STRING);
  }

  private static Stream<String> labels(GraphModel model, Worker worker) {
    SchemaCounts counts = new SchemaCounts(worker, 1);
    return model.labels().stream().filter(label -> !label.isEmpty() && counts.nodes(label) > 0);
  }

  private static Stream<String> types(GraphModel model, Worker worker) {
    SchemaCounts counts = new SchemaCounts(worker, 1);
    return model.links().stream().filter(link -> counts.relationships(link) > 0).map(Link::type);
  }

  private static Stream<String> properties(GraphModel model, Worker worker) {
    SchemaCounts counts = new SchemaCounts(worker, 1);
    Map<String, Long> found = new HashMap<>();
    model.whole().tables().forEach(table -> counts.addProperties(table, row -> true, found));
    model.links().forEach(link -> counts.addProperties(link, found));
    return found.keySet().stream();
  }
}
