package io.kithdb.snb.batch;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Table;
import io.kithdb.graph.Window;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** The steps of a {@link Batch} that give its tuples values. */
public abstract sealed class MeasureSteps extends FilterSteps permits Batch {
  MeasureSteps(Work work) {
    super(work);
  }

  /** Gives each row a property of it as its value. */
  public final Batch valueOf(IntProperty property) {
    Measures.property(this, property);
    return self();
  }

  /** Gives each row its sum in a tally as its value. */
  public final Batch valueOf(Tally tally) {
    Measures.lookUp(this, tally);
    return self();
  }

  /** Gives each row the result of a function as its value. The function must take little time. */
  public final Batch score(IntToLongFunction score) {
    Measures.compute(this, score);
    return self();
  }

  /** As {@link #score}, for tuples that have keys and values. */
  public final Batch scoreTuples(TupleScore score) {
    Measures.compute(this, score);
    return self();
  }

  /** Takes each row alone through some steps, and gives it the number of rows they lead to. */
  public final Batch countFromEach(Morsels.Steps steps) {
    Measures.countResults(this, steps);
    return self();
  }

  /** Gives every row the same value. */
  public final Batch valueOf(long constant) {
    Arrays.fill(valuesFor(size), 0, size, constant);
    return self();
  }

  /** Gives each row its creation date as its value. */
  public final Batch creationDates(DatedTable table) {
    ColumnReads.creationDates(this, table, valuesFor(size));
    return self();
  }

  /** Gives each row its number of edges of a kind as its value. */
  public final Batch degree(EdgeKind hop) {
    ListReads.degrees(work, hop, rows, size, valuesFor(size));
    return self();
  }

  /** Gives each row, as its value, the number of its edges that lead into a set. */
  public final Batch degreeIn(EdgeKind hop, Bits set) {
    Measures.countNeighbours(this, hop, set);
    return self();
  }

  /** Gives each person, as their value, the number of ways that lead from them into a set. */
  public final Batch waysInto(Shortcut shortcut, Bits set) {
    Measures.countWaysInto(this, shortcut, set);
    return self();
  }

  /** Gives each row, as its value, the number of ways to it from the person who is its key. */
  public final Batch countWays(Shortcut shortcut, Table table) {
    Measures.countWays(this, shortcut, table);
    return self();
  }

  /** Counts the messages of each row's list in two windows: as its key, and as its value. */
  public final Batch countIn(EdgeKind hop, Window first, Window second) {
    Measures.countWithin(this, hop, first, second);
    return self();
  }

  /** Gives each row, as its value, the total of its neighbours' sums. */
  public final Batch sumOver(EdgeKind hop, Tally tally) {
    Measures.sumNeighbours(this, hop, tally);
    return self();
  }

  /** Gives each forum, as its value, its largest number of members from one country. */
  public final Batch nationalMembers() {
    Measures.nationalMembers(this);
    return self();
  }

  /** Adds each row's sum in a tally to its value. */
  public final Batch plus(Tally tally) {
    Measures.addSums(this, tally);
    return self();
  }
}
