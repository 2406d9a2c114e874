package io.kithdb.engine.op;

import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The keys and the aggregates of a grouping, and where their inputs lie among a row's values. */
final class GroupingSpec {
  private final int keys;
  private final List<Aggregation> aggregates;
  private final List<VectorExpr> inputs;

  /** Where the inputs of each aggregate start, and at last their number. */
  private final int[] starts;

  GroupingSpec(List<VectorExpr> keys, List<Aggregation> aggregates) {
    this.keys = keys.size();
    this.aggregates = List.copyOf(aggregates);
    this.inputs = new ArrayList<>(keys);
    this.starts = new int[aggregates.size() + 1];
    starts[0] = keys.size();
    for (int i = 0; i < aggregates.size(); i++) {
      inputs.addAll(aggregates.get(i).inputs());
      starts[i + 1] = inputs.size();
    }
  }

  int keyCount() {
    return keys;
  }

  /** Whether there are aggregates without keys, which have one group even for no rows. */
  boolean isTotal() {
    return keys == 0 && !aggregates.isEmpty();
  }

  /** The keys, and then the inputs of each aggregate. */
  List<VectorExpr> inputs() {
    return inputs;
  }

  /** Whether some inputs may give an accumulator a rounded sum. */
  boolean mayRound(Vector[] values) {
    for (int i = 0; i < aggregates.size(); i++) {
      boolean rounds =
          switch (aggregates.get(i).written().function()) {
            case SUM, AVG -> !(values[starts[i]] instanceof LongVector);
            case ST_DEV, ST_DEV_P -> true;
            default -> false;
          };
      if (rounds) {
        return true;
      }
    }
    return false;
  }

  GroupedAccumulator[] open(Function<Aggregation, GroupedAccumulator> opener) {
    GroupedAccumulator[] accumulators = new GroupedAccumulator[aggregates.size()];
    for (int i = 0; i < accumulators.length; i++) {
      accumulators[i] = opener.apply(aggregates.get(i));
    }
    return accumulators;
  }

  /** Gives each accumulator its share of rows whose arguments are all the {@link #inputs}. */
  void add(GroupedAccumulator[] accumulators, GroupedAccumulator.Input rows) {
    for (int i = 0; i < accumulators.length; i++) {
      Vector[] arguments = Arrays.copyOfRange(rows.arguments(), starts[i], starts[i + 1]);
      accumulators[i].add(
          new GroupedAccumulator.Input(
              rows.groups(), rows.groupCount(), arguments, rows.weights(), rows.ascending()));
    }
  }

  /** The columns of the keys, followed by those of the aggregates. */
  Vector[] results(Vector[] keyColumns, GroupedAccumulator[] accumulators, int groupCount) {
    Vector[] columns = Arrays.copyOf(keyColumns, keys + accumulators.length);
    for (int i = 0; i < accumulators.length; i++) {
      columns[keys + i] = accumulators[i].results(groupCount);
    }
    return columns;
  }
}
