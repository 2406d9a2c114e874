package io.kithdb.engine.algo;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.model.Route;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of one route between chosen nodes, read in place from stored lists or from a
 * key.
 */
final class RouteSource extends EdgeSource {
  private final Version version;
  private final Route route;
  private final TableNodes near;
  private final TableNodes far;
  private final @Nullable RouteWeights weights;
  private final RowDirectory order;
  private final Adjacency lists;
  private final @Nullable LongColumn key;
  private final boolean checksDirection;

  /** Reads one of a route's lists, or without any its key. */
  RouteSource(
      Version version,
      Route route,
      @Nullable Relation relation,
      TableNodes near,
      TableNodes far,
      @Nullable RouteWeights weights) {
    super(near.first, near.end);
    this.version = version;
    this.route = route;
    this.near = near;
    this.far = far;
    this.weights = weights;
    this.order = version.rows(far.table);
    this.lists = relation == null ? Adjacency.EMPTY : version.adjacency(relation);
    this.key = relation == null ? version.column(requireNonNull(route.key())).values() : null;
    this.checksDirection = route.checksDirection();
  }

  @Override
  int size(int node) {
    return key == null ? lists.size(near.row(node)) : follow(key, near.row(node)) < 0 ? 0 : 1;
  }

  @Override
  long entries() {
    return key == null ? lists.entries() : end - first;
  }

  @Override
  boolean isExact() {
    return far.isWhole && !checksDirection;
  }

  @Override
  int read(int node, int position, int most, EdgeReader into) {
    int row = near.row(node);
    int at = into.size;
    int next = DONE;
    if (key != null) {
      into.nodes[at] = follow(key, row);
      into.size += into.nodes[at] < 0 ? 0 : 1;
    } else {
      ListView list = new ListView(lists, row, order);
      int count = Math.min(list.size() - position, most);
      if (count == 0) {
        return DONE;
      }
      list.copyTo(position, position + count, into.nodes, at);
      if (into.wantsWeights() && weights != null && route.carriesRows()) {
        list.copyPayloadsTo(position, position + count, into.relationships, at);
      }
      into.size += count;
      next = position + count == list.size() ? DONE : position + count;
    }
    if (!isExact()) {
      keepChosen(row, into, at);
    }
    if (into.wantsWeights()) {
      weigh(row, into, at);
    }
    if (far.first != 0 || !far.isWhole) {
      for (int i = at; i < into.size; i++) {
        into.nodes[i] = far.number(into.nodes[i]);
      }
    }
    return next;
  }

  /**
   * A column may also have values for kinds of node that lack the relationship, such as a comment's
   * forum.
   */
  private int follow(LongColumn column, int row) {
    return route.near().admits(version, near.table, row) ? column.getInt(row) : -1;
  }

  private void keepChosen(int row, EdgeReader into, int from) {
    int kept = from;
    for (int i = from; i < into.size; i++) {
      int other = into.nodes[i];
      into.nodes[kept] = other;
      if (into.wantsWeights()) {
        into.relationships[kept] = into.relationships[i];
      }
      kept +=
          far.number(other) >= 0 && (!checksDirection || route.allows(version, row, other)) ? 1 : 0;
    }
    into.size = kept;
  }

  private void weigh(int row, EdgeReader into, int from) {
    if (weights == null) {
      Arrays.fill(into.weights, from, into.size, 1);
    } else {
      weights.read(row, into, from);
    }
  }
}
