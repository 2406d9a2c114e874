package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Adjacency;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.match.PropertyTest;
import io.kithdb.engine.model.Census;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.ValueTag;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts and degrees of the graph that a statement is planned on, each worked out once. */
public final class Statistics {
  private static final int SAMPLE = 1024;
  private static final double MAX_SKEW = 12;

  /** The length past which a pattern without an upper bound is not expected to find much. */
  private static final int USUAL_DEPTH = 6;

  private final StoredGraph graph;
  private final Bindings bindings;
  private final boolean hasParameters;
  private final Map<NodeKinds, Double> counts = new HashMap<>();
  private final Map<List<?>, Double> known = new HashMap<>();
  private final Map<Probe, Double> probes = new HashMap<>();
  private final Map<Relation, Moments> samples = new HashMap<>();

  /** The bindings are those of the run that is being planned, which under EXPLAIN may lack some. */
  public Statistics(StoredGraph graph, Bindings bindings, boolean hasParameters) {
    this.graph = graph;
    this.bindings = bindings;
    this.hasParameters = hasParameters;
  }

  /** A number that changes when any table or kind of edge has doubled or halved. */
  public static long scaleOf(Version version) {
    long scale = version.dynamic().footprint().scale();
    for (int i = 0; i < version.schema().tables().size(); i++) {
      RowDirectory rows = version.table(version.schema().tables().get(i)).rows();
      scale = scale * 67 + Integer.numberOfLeadingZeros(rows.rows() - rows.deleted().count());
    }
    for (int i = 0; i < version.schema().edges().size(); i++) {
      scale =
          scale * 67
              + Long.numberOfLeadingZeros(
                  version
                      .adjacency(version.schema().firstRelation(version.schema().edges().get(i)))
                      .entries());
    }
    return scale;
  }

  public GraphModel model() {
    return graph.model();
  }

  /** Stops the planning of a query that is out of time. */
  public void checkCancelled() {
    graph.views().workers().checkCancelled();
  }

  public double measure(Probe probe) {
    return probes.computeIfAbsent(probe, any -> probe.measure(graph, bindings));
  }

  /** The probes that have been measured. */
  public Map<Probe, Double> probes() {
    return Map.copyOf(probes);
  }

  /** The nodes of some kinds, but at least 1. */
  public double count(NodeKinds kinds) {
    return counts.computeIfAbsent(
        kinds, any -> (double) Math.max(1, Census.count(graph.version(), kinds)));
  }

  /** The share of the nodes of some kinds that are also of some others. */
  public double share(NodeKinds part, NodeKinds whole) {
    return part.overlaps(whole) ? count(part.and(whole)) / count(whole) : 0;
  }

  /** The share of a table's nodes within some constant bounds, or -1 if it cannot be told. */
  public double shareWithin(NodeTable table, List<DateBound> bounds) {
    double rows =
        bounds.stream().allMatch(bound -> Sampler.canEvaluate(bound.value()))
            ? measure(new WindowProbe(table, bounds, model()))
            : NONE;
    return rows < 0 ? NONE : Math.min(1, rows / count(NodeKinds.of(table)));
  }

  /**
   * The share of some nodes that a condition on one of them keeps, by a sample if one can be had.
   */
  double sampledShare(Expr condition, int slot, NodeKinds kinds, double guess) {
    if (kinds.tables().size() != 1 || !isKnown(condition)) {
      return guess;
    }
    return known.computeIfAbsent(
        List.of(condition, kinds),
        any ->
            new Sampler(graph, bindings, List.of(condition)).share(condition, slot, kinds, guess));
  }

  /**
   * The rows that an index, or for null the pages of some tables, leave for some bounds; -1 if it
   * cannot be told.
   */
  public double rowsWithin(
      List<? extends ElementTable> tables, @Nullable SchemaRule index, List<PropertyBound> bounds) {
    boolean isKnown =
        bounds.stream()
            .allMatch(
                bound ->
                    Exprs.reads(bound.value()).isEmpty()
                        && isKnown(bound.value())
                        && bound.test().kind() != PropertyTest.TestKind.IN);
    return isKnown ? measure(new BoundsProbe(tables, index, bounds, model())) : NONE;
  }

  /**
   * The share of a route's relationships whose near node, or else far node, passes a label test; -1
   * if a sample cannot tell.
   */
  public double shareOfEnds(Route route, boolean near, String label) {
    RelationshipTable table = route.link().table();
    NodeTable nodes = near ? route.nearTable() : route.farTable();
    if (table == null || route.bothWays() || model().whole().marks(nodes).find(label) < 0) {
      return NONE;
    }
    boolean atStart = near != route.backward();
    return known.computeIfAbsent(
        List.of(table, atStart, label),
        any -> ColumnFacts.labelledShare(graph.version(), table, atStart, label));
  }

  /** Whether marks give two labels to nodes of a table, and none has both. */
  public boolean areExclusive(NodeTable table, String label, String other) {
    return !label.equals(other)
        && Stream.of(label, other)
            .allMatch(
                each -> !table.label().equals(each) && model().whole().marks(table).find(each) >= 0)
        && measure(new ColumnFacts.ExclusiveProbe(table, label, other)) > 0;
  }

  /** Whether every row of a table has a property that is not declared. */
  public boolean isFull(NodeTable table, String name) {
    return measure(new ColumnFacts.FullProbe(table, name)) > 0;
  }

  private boolean isKnown(Expr expr) {
    return Sampler.canEvaluate(expr)
        && (hasParameters || !Exprs.contains(expr, Expr.Parameter.class::isInstance));
  }

  /** The declared property of a name in each table of some kinds that has one. */
  public List<NodeProperty> properties(NodeKinds kinds, String name) {
    List<NodeProperty> found = new ArrayList<>();
    for (NodeTable table : kinds.tables()) {
      NodeProperty property = graph.model().property(table, name);
      if (property != null) {
        found.add(property);
      }
    }
    return found;
  }

  /** Whether every node of some kinds has a value of its own of a property. */
  public boolean isUnique(NodeKinds kinds, String name) {
    if (kinds.tables().size() != 1) {
      return false;
    }
    NodeTable table = kinds.tables().get(0);
    NodeProperty declared = model().property(table, name);
    return declared != null
        ? declared.isUniqueAmong(kinds)
        : ColumnFacts.isUnique(model(), table, name) && isFull(table, name);
  }

  /** Whether reading a property of some nodes decodes a text. */
  boolean isText(NodeKinds kinds, String name) {
    return properties(kinds, name).stream()
            .map(NodeProperty::attribute)
            .anyMatch(attribute -> attribute != null && attribute.type().isText())
        || kinds.tables().stream()
            .anyMatch(
                table ->
                    graph.version().dynamic().property(table, name).cells().tagMask()
                        >= ValueTag.TEXT.bit());
  }

  /** The slot of the node that an expression is, or tells from all others; -1 if there is none. */
  public int nodeIdentifiedBy(Expr expr, Facts facts) {
    Expr subject = expr instanceof Expr.Property property ? property.subject() : expr;
    int node = subject instanceof Expr.Variable variable ? variable.slot() : NONE;
    NodeKinds kinds = node == NONE ? null : facts.kinds(node);
    return kinds != null
            && (!(expr instanceof Expr.Property property) || isUnique(kinds, property.key()))
        ? node
        : NONE;
  }

  /**
   * As {@link #nodeIdentifiedBy}, but also for a property whose values just happen to differ. That
   * may take a pass over its column.
   */
  public int nodeToldApartBy(Expr expr, Facts facts) {
    int node = nodeIdentifiedBy(expr, facts);
    if (node == NONE
        && expr instanceof Expr.Property property
        && property.subject() instanceof Expr.Variable variable) {
      NodeKinds kinds = facts.kinds(variable.slot());
      NodeTable table = kinds != null && kinds.tables().size() == 1 ? kinds.tables().get(0) : null;
      if (table != null
          && model().whole().properties(table).find(property.key()) >= 0
          && isFull(table, property.key())
          && measure(new ColumnFacts.DistinctProbe(table, property.key())) > 0) {
        return variable.slot();
      }
    }
    return node;
  }

  /** The estimated number of values that a property has among nodes of some kinds. */
  double distinctValues(NodeKinds kinds, String name) {
    double values = 1;
    for (NodeTable table : model().whole().isExtended() ? kinds.tables() : List.<NodeTable>of()) {
      values +=
          known.computeIfAbsent(
              List.of(table, name),
              any ->
                  Math.max(
                      0,
                      ColumnFacts.distinctValues(
                              graph.version().dynamic().property(table, name),
                              graph.version().rows(table).rows())
                          - 1));
    }
    for (NodeProperty property : properties(kinds, name)) {
      double nodes = count(kinds.and(NodeKinds.of(property.table())));
      Attribute attribute = property.attribute();
      if (attribute != null && property.isWord()) {
        values += Math.min(nodes, graph.version().column(attribute).words().size()) - 1;
      } else {
        values +=
            attribute == null ? nodes - 1 : Math.pow(nodes, attribute.type().isText() ? 0.8 : 0.6);
      }
    }
    return Math.max(1, values);
  }

  /** The relationships along some routes between nodes of some kinds. */
  public double relationships(List<Route> routes, NodeKinds near, NodeKinds far) {
    double total = 0;
    for (Route route : routes) {
      Link link = route.link();
      NodeKinds from = (route.backward() ? far : near).and(link.from());
      NodeKinds to = (route.backward() ? near : far).and(link.to());
      double found =
          known.computeIfAbsent(
              List.of(link.type(), link.number(), from, to),
              any -> Math.max(1, Census.relationships(graph.version(), link, from, to)));
      Relation part = link.lists();
      if (part != null && route.lists().contains(part)) {
        found = Math.min(found, 1.0 + (double) graph.version().adjacency(part).entries());
      }
      total += route.bothWays() ? 2 * found : found;
    }
    return total;
  }

  /** The trails of some lengths along some routes, between nodes of some kinds. */
  public double trails(List<Route> routes, Length length, NodeKinds near, NodeKinds far) {
    // The trails so far, by the table that they end in.
    double[] ending = new double[graph.version().dynamic().schema().tables().size()];
    near.tables().forEach(table -> ending[table.ordinal()] = count(near.and(NodeKinds.of(table))));
    double trails = 0;
    int longest = Math.min(length.max(), Math.min(length.min(), USUAL_DEPTH) + USUAL_DEPTH);
    for (int steps = 0; steps <= longest; steps++) {
      for (NodeTable table :
          steps < Math.min(length.min(), longest) ? List.<NodeTable>of() : far.tables()) {
        trails += ending[table.ordinal()] * share(far, NodeKinds.of(table));
      }
      double[] before = ending.clone();
      Arrays.fill(ending, 0);
      for (Route route : routes) {
        ending[route.farTable().ordinal()] +=
            before[route.nearTable().ordinal()]
                * relationships(List.of(route), NodeKinds.ANY, NodeKinds.ANY)
                / count(NodeKinds.of(route.nearTable()));
      }
    }
    return Math.max(trails, Math.min(count(near), count(far)));
  }

  /**
   * How much longer than the mean to expect a route's list, since questions tend to be about
   * popular nodes. It is the quadratic mean of a sample of the lists that are not empty, over their
   * plain mean.
   */
  public double skew(Route route) {
    double skew = 1;
    boolean isSmall = graph.view(route.nearTable()).rowLimit() <= CostModel.CACHED_ROWS;
    for (Relation lists : isSmall ? route.lists() : List.<Relation>of()) {
      Moments sample = sample(lists, route.nearTable());
      skew =
          Math.max(
              skew,
              Math.min(
                  MAX_SKEW, Math.sqrt(sample.squares * sample.lists) / Math.max(1, sample.sum)));
    }
    return skew;
  }

  /**
   * The share of a route's near nodes that have a list, if their table is small and marks divide
   * it; otherwise 1.
   */
  public double shareWithLists(Route route) {
    NodeTable table = route.nearTable();
    int rows = graph.view(table).rowLimit();
    return route.lists().size() != 1
            || rows > CostModel.CACHED_ROWS
            || model().whole().marks(table).size() == 0
        ? 1
        : (1.0 + sample(route.lists().get(0), table).lists) / (1 + Math.min(rows, SAMPLE));
  }

  /**
   * The mean length of a route's lists as their entries see it, to which a long list counts for
   * more. That is what a node has once it has been matched by one such relationship.
   */
  public double lengthByEntry(Route route) {
    double length = 0;
    for (Relation lists : route.lists()) {
      Moments sample = sample(lists, route.nearTable());
      length += sample.squares / Math.max(1, sample.sum);
    }
    return length;
  }

  private Moments sample(Relation relation, NodeTable table) {
    return samples.computeIfAbsent(
        relation,
        any -> Moments.of(graph.version().adjacency(relation), graph.view(table).rowLimit()));
  }

  /** Of a sample of lists: how many are not empty, and the sums of their lengths and squares. */
  private record Moments(int lists, double sum, double squares) {
    static Moments of(Adjacency adjacency, int rows) {
      int sample = Math.min(rows, SAMPLE);
      double sum = 0;
      double squares = 0;
      int lists = 0;
      for (int i = 0; i < sample; i++) {
        double size = adjacency.size((int) ((long) i * rows / sample));
        sum += size;
        squares += size * size;
        lists += size > 0 ? 1 : 0;
      }
      return new Moments(lists, sum, squares);
    }
  }

  /** About how many rows one call of a procedure gives. */
  double rowsOf(Procedure procedure) {
    return procedure.estimateRows(graph);
  }
}
