package io.kithdb.snb.batch;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.batch.IntProperty.HAS_CONTENT;
import static io.kithdb.snb.batch.IntProperty.PARENT;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;
import java.util.function.IntPredicate;

/** The steps of a {@link Batch} that drop some of its tuples and leave the others as they are. */
public abstract sealed class FilterSteps extends Tuples permits MeasureSteps {
  FilterSteps(Work work) {
    super(work);
  }

  /** Keeps the rows that are in a set. */
  public final Batch keepIn(Bits set) {
    Filters.member(this, rows, set, true);
    return self();
  }

  /** Keeps the rows whose property is in a set. */
  public final Batch keepIn(IntProperty property, Bits set) {
    Filters.member(this, read(property, work.column(size)), set, true);
    return self();
  }

  /** Keeps the rows whose property, which must never be negative, is one of some codes. */
  public final Batch keepIn(IntProperty property, Codes codes) {
    Filters.member(this, read(property, work.column(size)), codes.numbers);
    return self();
  }

  /** Keeps the rows that were created in a window. */
  public final Batch keepIn(Window window) {
    Filters.inWindow(this, window);
    return self();
  }

  /** Keeps the rows that are not in a set. */
  public final Batch keepOutside(Bits set) {
    Filters.member(this, rows, set, false);
    return self();
  }

  /** Keeps the rows whose property is not in a set. */
  public final Batch keepOutside(IntProperty property, Bits set) {
    Filters.member(this, read(property, work.column(size)), set, false);
    return self();
  }

  /** Keeps the rows that were created more than some milliseconds after the date in their value. */
  public final Batch keepCreatedAfterValue(DatedTable table, long delay) {
    Filters.createdAfterValue(this, table, delay);
    return self();
  }

  /** Keeps the rows whose property equals a number. */
  public final Batch keepEqual(IntProperty property, int wanted) {
    Filters.equal(this, read(property, work.column(size)), wanted, true);
    return self();
  }

  /** Keeps the rows whose property differs from a number. */
  public final Batch keepUnequal(IntProperty property, int unwanted) {
    Filters.equal(this, read(property, work.column(size)), unwanted, false);
    return self();
  }

  /** Keeps the rows whose property is below a limit. */
  public final Batch keepBelow(IntProperty property, int limit) {
    Filters.below(this, read(property, work.column(size)), limit);
    return self();
  }

  /** Keeps the messages that are posts. */
  public final Batch keepPosts() {
    return keepBelow(PARENT, 0);
  }

  /** Keeps the messages that are comments. */
  public final Batch keepComments() {
    return keepUnequal(PARENT, NONE);
  }

  /** Keeps the messages that have content. */
  public final Batch keepWithContent() {
    return keepEqual(HAS_CONTENT, 1);
  }

  /** Keeps the tuples of one row. */
  public final Batch only(int row) {
    Filters.equal(this, rows, row, true);
    return self();
  }

  /** Keeps all rows but one. */
  public final Batch except(int row) {
    Filters.equal(this, rows, row, false);
    return self();
  }

  /** Keeps the rows whose value is in {@code [from, to)}. */
  public final Batch keepValues(long from, long to) {
    Filters.valueBetween(this, from, to);
    return self();
  }

  /** Keeps the rows whose value is above 0. */
  public final Batch keepPositive() {
    return keepValues(1, Long.MAX_VALUE);
  }

  /** Keeps the rows that pass a test, which must take little time. */
  public final Batch keep(IntPredicate test) {
    Filters.rows(this, test);
    return self();
  }

  /** Keeps the tuples that pass a test, which must take little time. */
  public final Batch keepTuples(TupleTest test) {
    Filters.tuples(this, test);
    return self();
  }

  /** Keeps the rows that have an edge into a set. */
  public final Batch keepLinkedTo(EdgeKind hop, Bits set) {
    Filters.linked(this, hop, set);
    return self();
  }

  /**
   * Keeps the rows whose list has at least a number of entries in a window, and perhaps some
   * others. It reads two entries of each list.
   */
  public final Batch keepIfMayHave(EdgeKind hop, Window window, int entries) {
    Filters.mayHave(this, hop, window, entries);
    return self();
  }

  /**
   * A new batch of the rows with the highest values: a number of them, and all that tie with those.
   */
  public final Batch highest(int count) {
    return BestFirst.takeFrom(self(), BestFirst.lowestOfHighest(self(), count));
  }

  final Batch self() {
    return (Batch) this;
  }

  /** A condition on a tuple. A column that the batch lacks is given as 0. */
  @FunctionalInterface
  public interface TupleTest {
    boolean test(int key, int row, long value);
  }

  /** A number for a tuple. */
  @FunctionalInterface
  public interface TupleScore {
    long of(int key, int row, long value);
  }
}
