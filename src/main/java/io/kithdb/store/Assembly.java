package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.FlatLists;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a whole version from its tables and its edges, and builds everything that is derived from
 * them. Loading, compaction and opening a checkpoint all end here.
 */
public final class Assembly {
  /** The tables, without any lists. */
  private final Version nodes;

  private final Schema schema;

  private final @Nullable Adjacency[] relations;

  /** Takes finished tables by {@link NodeTable}, with their inherited columns. */
  public Assembly(Schema schema, long number, StoredTable[] tables) {
    this.schema = schema;
    this.relations = new Adjacency[schema.relations().size()];
    this.nodes = new Version(schema, number, tables, new Adjacency[0]);
  }

  /**
   * Builds the relations of an edge. Different edges may be added from different threads.
   *
   * @param lists every edge once, between live rows, in any order; a mutual edge from both its ends
   * @param isReversed whether the lists belong to the edges' second ends, which they must not if a
   *     relation lists only some first ends
   */
  public void add(Edge edge, FlatLists lists, boolean isReversed) {
    Map<NodeType, List<Relation>> byEnds =
        schema.relations(edge).stream()
            .collect(Collectors.groupingBy(relation -> relation.edges().firstEnds()));
    StoredTable table = nodes.table(edge.from().table());
    if (isReversed && byEnds.size() > 1) {
      throw new IllegalArgumentException(edge.label() + " must come as lists of its first ends");
    }
    byEnds.forEach(
        (type, own) ->
            add(
                own,
                type == edge.from() ? lists : lists.only(row -> table.isOf(type, row)),
                isReversed));
  }

  private void add(List<Relation> ofSameEdges, FlatLists lists, boolean isReversed) {
    Map<Boolean, FlatLists> byEnd = new HashMap<>(Map.of(isReversed, lists));
    for (Relation relation : ofSameEdges) {
      Listing.OfEdges listing = relation.edges();
      boolean isPlain = listing.path().isEmpty();
      FlatLists built =
          isPlain && listing.isReversed() == isReversed && !relation.isDerived() ? lists : null;
      if (built == null) {
        FlatLists opposite =
            byEnd.computeIfAbsent(
                !listing.isReversed(),
                absent -> lists.transposed(rows(listing.target()), null, listing.hasPayload()));
        int[] owners = isPlain ? null : ownersOfRows(listing);
        built = opposite.transposed(owners(relation), owners, listing.hasPayload());
      }
      if (isPlain) {
        byEnd.put(listing.isReversed(), built);
      }
      put(relation, pack(relation, built, built != lists));
    }
  }

  /** Builds the relations of an edge anew from its first, whose lists may be in any order. */
  public void derive(Edge edge) {
    Relation first = schema.firstRelation(edge);
    add(edge, flatten(first), first.edges().isReversed());
  }

  /** Takes a relation that is built already. */
  public void put(Relation relation, Adjacency lists) {
    relations[relation.ordinal()] = lists;
  }

  /**
   * Builds the relations that are still missing. An edge without its first relation has no edges.
   */
  public Version finish(Workers workers, boolean countsPluralities) {
    List<Runnable> tasks = new ArrayList<>();
    for (Edge edge : schema.edges()) {
      if (schema.relations(edge).stream()
          .anyMatch(relation -> relations[relation.ordinal()] == null)) {
        tasks.add(() -> derive(edge));
      }
    }
    tasks.addAll(indexTasks());
    workers.forEach(tasks.size(), (worker, task) -> tasks.get(task).run());
    for (Relation relation : schema.relations()) {
      if (relations[relation.ordinal()] == null
          && relation.listing() instanceof Listing.OfBoth both) {
        put(
            relation,
            CommonEntries.build(built(both.entries()), built(both.other()), relation, nodes));
      }
    }
    Version version =
        new Version(
            schema,
            nodes.number(),
            nodes.copyOfTables(),
            Stream.of(relations).map(Objects::requireNonNull).toArray(Adjacency[]::new));
    return countsPluralities ? Pluralities.countAll(version, workers) : version;
  }

  /** A task for each index of nodes that is missing. They may run beside those that add edges. */
  public List<Runnable> indexTasks() {
    List<Runnable> tasks = new ArrayList<>();
    // From the end, where the largest are, so that the workers finish together.
    for (int i = relations.length - 1; i >= 0; i--) {
      Relation relation = schema.relations().get(i);
      NodeType holder = relation.holder();
      if (relations[i] == null && holder != null) {
        tasks.add(() -> index(relation, holder));
      }
    }
    return tasks;
  }

  private void index(Relation relation, NodeType holder) {
    FlatLists lists =
        new NodeIndexBuilder(nodes, relation.listing(), holder).build(owners(relation));
    put(
        relation,
        relation.listing() instanceof Listing.OfNodes
            ? pack(relation, lists, true)
            : lists
                .counted(rows(relation.target()))
                .sort(nodes.table(relation.target()).rows())
                .pack());
  }

  /** Lists that ascend by row are in order already, unless the table has a tail. */
  private Adjacency pack(Relation relation, FlatLists lists, boolean ascends) {
    RowDirectory order = nodes.table(relation.target()).rows();
    return (ascends && order.orderedRows() == order.rows() ? lists : lists.sort(order)).pack();
  }

  /** For each row at the near end of some edges, the node whose list gets them. */
  private int[] ownersOfRows(Listing.OfEdges listing) {
    List<Attribute> path = listing.path();
    int[] owners = nodes.column(path.get(0)).values().toIntArray();
    NodeIndexBuilder.follow(nodes, path.subList(1, path.size()), owners, owners.length, owners);
    return owners;
  }

  private Adjacency built(Relation relation) {
    return Objects.requireNonNull(relations[relation.ordinal()]);
  }

  private FlatLists flatten(Relation relation) {
    Adjacency lists = Objects.requireNonNullElse(relations[relation.ordinal()], Adjacency.EMPTY);
    return FlatLists.of(
        lists,
        owners(relation),
        nodes.table(relation.target()).rows(),
        relation.listing().hasPayload());
  }

  /** The number of rows or words that may have a list. */
  private int owners(Relation relation) {
    NodeTable source = relation.source();
    List<Attribute> path = relation.listing().path();
    return source != null ? rows(source) : nodes.column(path.get(path.size() - 1)).words().size();
  }

  private int rows(NodeTable table) {
    return nodes.table(table).rows().rows();
  }
}
