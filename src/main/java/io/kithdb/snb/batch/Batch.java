package io.kithdb.snb.batch;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.batch.EdgeKind.COMMENTS;
import static io.kithdb.snb.batch.EdgeKind.POSTS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Replies;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.ListReads.PayloadMeaning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Rows on their way through a query. Each step changes the batch in place and returns it:
 *
 * <pre>{@code
 * friends.keyByRow().expand(COMMENTS).follow(PARENT).keepPosts().toKeys().count(persons)
 * }</pre>
 *
 * <p>A row may carry a <em>key</em>, which is another row that it came from, and a <em>value</em>,
 * which is a date, a count or a score. Filters and expansions keep the order of rows and carry keys
 * and values along, so the rows of one key stay together. Only the thread that a batch was lent to
 * may change it.
 */
public final class Batch extends MeasureSteps implements BatchSink<Batch> {
  Batch(Work work) {
    super(work);
  }

  /** Removes every row. */
  public Batch clear() {
    empty();
    return this;
  }

  /** Replaces the contents by one row, or by nothing for {@link Table#NONE}. */
  public Batch reset(int row) {
    empty();
    if (row != NONE) {
      add(row);
    }
    return this;
  }

  /** Replaces the contents by a list's rows. */
  public Batch reset(Rows list) {
    empty();
    appendRows(list);
    return this;
  }

  /** A new batch with the tuples {@code [from, to)}. */
  public Batch slice(int from, int to) {
    Batch slice = Batches.empty(work);
    slice.append(this, from, to);
    return slice;
  }

  /** A new batch with the same tuples. */
  public Batch copy() {
    return Batches.empty(work).addAll(this);
  }

  /** Appends the tuples of a batch that has the same columns. */
  public Batch addAll(Batch other) {
    append(other, 0, other.size);
    return this;
  }

  /** Replaces each row by a property of it. */
  public Batch follow(IntProperty property) {
    read(property, rows);
    ascending = false;
    return this;
  }

  /** Makes each row its own key. */
  public Batch keyByRow() {
    System.arraycopy(rows, 0, keysFor(size), 0, size);
    return this;
  }

  /** Gives each row a property of it as its key. */
  public Batch keyBy(IntProperty property) {
    read(property, keysFor(size));
    return this;
  }

  /** Exchanges rows and keys. */
  public Batch swap() {
    int[] oldRows = rows;
    rows = keys;
    keys = oldRows;
    ascending = false;
    return this;
  }

  /** Drops the keys and values. */
  public Batch rowsOnly() {
    hasKeys = false;
    hasValues = false;
    return this;
  }

  /** Drops the values. */
  public Batch withoutValues() {
    hasValues = false;
    return this;
  }

  /** Replaces each row by its key. */
  public Batch toKeys() {
    swap().hasKeys = false;
    return this;
  }

  /** Replaces each row by its neighbours. */
  public Batch expand(EdgeKind hop) {
    Joins.neighbours(this, hop);
    return this;
  }

  /** Replaces each row by the rows two hops away, with numbers of ways as values. */
  public Batch expand(Shortcut shortcut) {
    Joins.shortcut(this, shortcut);
    return this;
  }

  /** Replaces each row by the messages of its list that were created in a window. */
  public Batch expand(EdgeKind hop, Window window) {
    Joins.within(this, hop, window);
    return this;
  }

  /** Replaces each row by the neighbours to which it has an edge dated in {@code [from, to)}. */
  public Batch expandBetween(EdgeKind hop, long from, long to) {
    Joins.between(this, hop, from, to);
    return this;
  }

  /** Replaces each row by the group that has it as its key. */
  public Batch expand(GroupedBatch groups) {
    Joins.groups(this, groups);
    return this;
  }

  /** Replaces each person by their posts and comments. */
  public Batch expandMessages() {
    Joins.both(this, POSTS, COMMENTS);
    return this;
  }

  /** Replaces each row by its neighbours, with the dates of the edges as values. */
  public Batch expandWithDates(EdgeKind hop) {
    Joins.withValues(this, hop, PayloadMeaning.DATE);
    return this;
  }

  /** Replaces each row by its neighbours, with the years of the edges as values. */
  public Batch expandWithYears(EdgeKind hop) {
    Joins.withValues(this, hop, PayloadMeaning.YEAR);
    return this;
  }

  /** Pairs each row, as the key, with every row of another batch. */
  public Batch pairWith(Batch others) {
    Joins.product(keyByRow(), others);
    return this;
  }

  /**
   * Takes each row alone through some steps, which may borrow what they need for it. The rows that
   * they lead to replace it, with it as their key.
   */
  public Batch forEachRow(Morsels.Steps steps) {
    Joins.dependent(this, steps);
    return this;
  }

  /** Appends the other person of each of some replies, to rows without keys or values. */
  public Batch addPartners(Replies replies) {
    Joins.partners(this, replies);
    return this;
  }

  /** Appends those of some replies that are in a set, each with its other person as its key. */
  public Batch addByPartner(Replies replies, Bits among) {
    Joins.keyedByPartner(this, replies, among);
    return this;
  }

  /** Appends those of some replies that have one other person, to rows without keys or values. */
  public Batch addWithPartner(Replies replies, int partner) {
    ListReads.between(this, replies, PayloadMeaning.PARTNER, partner, partner + 1L);
    return this;
  }

  /** Appends the newest rows of two lists of a table: by date, and then by id, both descending. */
  public Batch addNewest(DatedTable table, Rows first, Rows second, int limit) {
    Joins.newest(this, table, first, second, limit);
    return this;
  }

  /**
   * Brings into the cache what results show of a few messages, and of those that are their keys.
   */
  public Batch prefetchMessages() {
    ColumnReads.prefetch(this);
    return this;
  }

  /** Brings the starts of the rows' lists into the cache, for a step that reads them one by one. */
  public Batch prefetch(EdgeKind hop) {
    ListReads.prefetch(this, hop.stored);
    return this;
  }

  /** Keeps the first of equal rows. */
  public Batch distinct(Table table) {
    KeyRuns.distinct(this, table.rowLimit(), false);
    return this;
  }

  /** Keeps the first of equal rows under each key. The rows of a key must lie together. */
  public Batch distinctPerKey(Table table) {
    KeyRuns.distinct(this, table.rowLimit(), true);
    return this;
  }

  /** As {@link #distinctPerKey}, with the number of equal rows as the value. */
  public Batch countPerKey(Table table) {
    KeyRuns.count(this, table);
    return this;
  }

  /** Keeps once each row that occurs at least some times, with that number as its value. */
  public Batch countAtLeast(Table table, long times) {
    KeyRuns.frequent(this, table, times);
    return this;
  }

  /** Keeps, of equal rows, the one with the highest value, and then the first by its key. */
  public Batch keepHighestPerRow(Table table, RowOrder keyOrder) {
    KeyRuns.highest(this, table, keyOrder);
    return this;
  }

  /** Puts the tuples with the highest values first. Values must be ints. */
  public Batch sortByValueDescending() {
    KeyRuns.sortDescending(this);
    return this;
  }

  /** The set of the rows. */
  public Bits toSet(Table table) {
    return addTo(work.set(table));
  }

  /** How often each row occurs. */
  public Tally count(Table table) {
    return addEachTo(work.tally(table), 1);
  }

  /** The rows, found by their keys, which are rows of a table. */
  public GroupedBatch groupByKey(Table table) {
    return new GroupedBatch(this, table);
  }

  /** The best tuples, with their values as scores. */
  public Ranking rank(Order order) {
    Ranking ranking = new Ranking(work, order);
    ranking.accept(this);
    return ranking;
  }

  /** The tuples, which must have keys and values, as an immutable list of results. */
  public <T> List<T> listPairs(Ranking.PairResult<T> result) {
    List<T> results = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      results.add(result.of(keys[i], rows[i], values[i]));
      work.spend(Work.CALL_COST);
    }
    return Collections.unmodifiableList(results);
  }

  /** As {@link #rank}, among the rows that pass a test. Only rows that could be kept are tested. */
  public Ranking rankWhere(Order order, IntPredicate test) {
    Ranking ranking = new Ranking(work, order);
    for (int i = 0; i < size; i++) {
      if (ranking.admits(values[i]) && test.test(rows[i])) {
        ranking.offer(hasKeys ? keys[i] : 0, rows[i], values[i]);
      }
      work.spend(2);
    }
    return ranking;
  }

  /** Cuts the batch into morsels of a size, for the query's threads. */
  public Morsels inMorsels(int rowsEach) {
    return new Morsels(work, this, rowsEach);
  }

  @Override
  public Batch emptyFor(Work other) {
    return Batches.empty(other);
  }

  @Override
  public void accept(Batch batch) {
    addAll(batch);
  }

  @Override
  public void merge(Batch other) {
    addAll(other);
  }
}
