package io.kithdb.engine.algo;

import io.kithdb.column.LongColumn;
import io.kithdb.column.TaggedColumn;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.ValueTag;
import io.kithdb.value.Texts;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one property of a route's relationships as their weights. */
final class RouteWeights {
  private final AlgorithmOptions options;
  private final StoredGraph graph;
  private final Route route;
  private final String property;
  private final TaggedColumn cells;

  /**
   * The tag of all the values, if the column's pages show that every relationship has a valid
   * weight.
   */
  private final @Nullable ValueTag soundTag;

  RouteWeights(AlgorithmOptions options, StoredGraph graph, Route route, String property) {
    this.options = options;
    this.graph = graph;
    this.route = route;
    this.property = property;
    RelationshipTable table = route.link().table();
    this.cells =
        table == null
            ? TaggedColumn.EMPTY
            : graph.version().dynamic().property(table, property).cells();
    int rows = table == null ? -1 : graph.version().rows(table).rows();
    this.soundTag =
        holdsOnly(ValueTag.FLOAT, ValueTag.ofFloat(Double.MAX_VALUE), rows)
            ? ValueTag.FLOAT
            : holdsOnly(ValueTag.INTEGER, Long.MAX_VALUE - 1, rows) ? ValueTag.INTEGER : null;
  }

  /** A value as a weight, or else an error that says whose weight it is. */
  static double check(AlgorithmOptions options, @Nullable Object value, Supplier<String> owner) {
    if (value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() <= Double.MAX_VALUE) { // This turns a negative zero into zero.
      return number.doubleValue() + 0.0;
    }
    throw options.error(
        owner.get()
            + (value == null ? " is missing" : " is " + AlgorithmOptions.describe(value))
            + "; a weight must be a finite number that is not negative");
  }

  /** Whether all weights are known to be valid without reading them. */
  boolean isSound() {
    return soundTag != null;
  }

  /** Writes the weights of a block's entries from one on, whose nodes are still rows. */
  void read(int nearRow, EdgeReader into, int from) {
    int[] rows = into.relationships;
    double[] weights = into.weights;
    int to = into.size;
    if (!route.carriesRows()) {
      for (int i = from; i < to; i++) {
        weights[i] = of(route.identity(graph.version(), nearRow, into.nodes[i], 0));
      }
    } else if (soundTag
        == ValueTag.FLOAT) { // The number of a float that is not negative is its bits.
      for (int i = from; i < to; i++) {
        weights[i] = Double.longBitsToDouble(cells.number(rows[i]));
      }
    } else if (soundTag == ValueTag.INTEGER) {
      for (int i = from; i < to; i++) {
        weights[i] = (double) cells.number(rows[i]);
      }
    } else {
      for (int i = from; i < to; i++) {
        weights[i] = ofRow(rows[i]);
      }
    }
  }

  private double ofRow(int row) {
    long number = cells.number(row);
    int tag = number < 0 ? -1 : cells.tag(row);
    double weight =
        tag == ValueTag.FLOAT.code()
            ? ValueTag.toFloat(number)
            : tag == ValueTag.INTEGER.code() ? (double) number : Double.NaN;
    return Double.isFinite(weight) ? weight : of(route.link().identity(row));
  }

  private double of(long identity) {
    StoredRelationship relationship = new StoredRelationship(graph, identity);
    return check(
        options,
        relationship.property(property),
        () ->
            "the weight "
                + Texts.quote(property)
                + " of "
                + AlgorithmOptions.describe(relationship)
                + " of type "
                + Texts.name(relationship.type()));
  }

  private boolean holdsOnly(ValueTag tag, long most, int rows) {
    boolean holds = cells.values() == rows && cells.tagMask() == tag.bit();
    for (long row = 0; holds && row < rows; row += LongColumn.PAGE_ROWS) {
      holds =
          !cells.pageMayHold((int) row, tag.code(), Long.MIN_VALUE, -1)
              && !cells.pageMayHold((int) row, tag.code(), most + 1, Long.MAX_VALUE);
    }
    return holds;
  }
}
