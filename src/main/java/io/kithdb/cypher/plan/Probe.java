package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ListView;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A look at the real lists around a node that a text names, such as the tags of one class and their
 * messages. Where a pattern can be entered from several sides, this decides between them.
 *
 * @param value a literal or a parameter, which a property with an index must have
 * @param path the routes from that node, each of which has lists in the store
 */
record Probe(NodeProperty property, Expr value, List<Route> path) {
  private static final int SAMPLE = 64;

  /** Lengths within this factor of each other lead to one plan. */
  private static final double STEP = 4;

  /** The mean length of the lists of the last route, rounded; -1 if the value is not known. */
  double measure(StoredGraph graph, Map<String, @Nullable Object> parameters) {
    Object wanted =
        value instanceof Expr.Parameter parameter
            ? parameters.get(parameter.name())
            : ((Expr.Literal) value).value();
    if (wanted == null) {
      return NONE;
    }
    IntList nodes = NodeLookup.indexed(property, wanted, graph.version());
    double length = 0;
    for (Route route : path) {
      IntList next = new IntArrayList();
      length = sample(nodes, route, graph.version(), next);
      nodes = next;
    }
    return Math.pow(STEP, Math.rint(Math.log(Math.max(1, length)) / Math.log(STEP)));
  }

  /** Returns the mean length of some nodes' lists, and adds some of their entries to a list. */
  private static double sample(IntList nodes, Route route, Version version, IntList entries) {
    int taken = Math.min(nodes.size(), SAMPLE);
    double total = 0;
    for (int i = 0; i < taken; i++) {
      for (Relation lists : route.lists()) {
        ListView list = version.list(lists, nodes.getInt((int) ((long) i * nodes.size() / taken)));
        total += list.size();
        int stride = 1 + list.size() / Math.max(1, SAMPLE / taken);
        for (int entry = 0; entry < list.size(); entry += stride) {
          entries.add(list.get(entry));
        }
      }
    }
    return total / Math.max(1, taken);
  }
}
