package io.kithdb.server.explorer;

import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.snb.workload.draw.ParameterDraw;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A built-in query as the page makes a form of it.
 *
 * @param signature each parameter as {@code name:TYPE}
 */
record BuiltInForm(String name, String title, List<String> signature, List<String> columns) {
  /** The title is the name of the query's class, as words. */
  static BuiltInForm of(QueryType type) {
    String words = type.type().getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", " ");
    return new BuiltInForm(
        type.name(),
        words.charAt(0) + words.substring(1).toLowerCase(Locale.ROOT),
        type.signature(),
        type.columns());
  }

  /** Values from the graph for which a query has an answer, if any are found. */
  static Map<String, String> suggest(ExploredGraph explored, QueryType type, long seed) {
    Query<?> drawn =
        explored.read(graph -> new ParameterDraw(graph, seed).draw(type.name(), 1).get(0));
    Iterator<Object> values = RecordShape.valuesOf(drawn).iterator();
    Map<String, String> texts = new LinkedHashMap<>();
    type.parameters()
        .forEach(parameter -> texts.put(parameter.getName(), Values.text(values.next())));
    return texts;
  }
}
