package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ListView;
import io.kithdb.cypher.logical.Probe;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mean length of the real lists around a node that a text names, such as the tags of one class
 * and their messages. Where a pattern can be entered from several sides, this decides between them.
 *
 * @param value a literal or a parameter, which a property with an index must have
 * @param path the routes from that node, each of which has lists in the store
 */
record ListProbe(NodeProperty property, Expr value, List<Route> path) implements Probe {
  private static final int SAMPLE = 64;

  @Override
  public double measure(StoredGraph graph, Bindings bindings) {
    Object wanted =
        value instanceof Expr.Parameter parameter
            ? bindings.parameters().get(parameter.name())
            : ((Expr.Literal) value).value();
    if (wanted == null) {
      return NONE;
    }
    IntList nodes = NodeLookup.indexed(property, wanted, graph.version());
    double length = 0;
    for (int i = 0; i < path.size(); i++) {
      IntList next = i + 1 < path.size() ? new IntArrayList() : null;
      length = sample(nodes, path.get(i), graph.version(), next);
      nodes = next == null ? nodes : next;
    }
    return Probe.rounded(length);
  }

  /** Returns the mean length of some nodes' lists, and adds some of their entries to a list. */
  private static double sample(
      IntList nodes, Route route, Version version, @Nullable IntList entries) {
    int taken = Math.min(nodes.size(), SAMPLE);
    double total = 0;
    for (int i = 0; i < taken; i++) {
      for (Relation lists : route.lists()) {
        ListView list = version.list(lists, nodes.getInt((int) ((long) i * nodes.size() / taken)));
        total += list.size();
        int stride = 1 + list.size() / Math.max(1, SAMPLE / taken);
        for (int entry = 0; entries != null && entry < list.size(); entry += stride) {
          entries.add(list.get(entry));
        }
      }
    }
    return total / Math.max(1, taken);
  }
}
