package io.kithdb.engine;

import static java.util.Objects.requireNonNull;

import io.kithdb.exec.ScratchShelf;
import io.kithdb.graph.Graph;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Table;
import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part in a running query: its graph, its scratch space, and the count of work that
 * decides when to check the time limit.
 *
 * <p>Sets, tallies and other buffers are lent until {@link #close}, or until the end of the
 * enclosing {@link Scope} or morsel. Each is cleaned when it is lent again, in time that follows
 * what was written to it, so a query that throws halfway leaves nothing for the next one to find.
 * Between queries the space waits on the database's {@link ScratchShelf}, unless it has grown too
 * large.
 */
public final class Work implements AutoCloseable {
  /** The entries read or written between two checks of the time limit: well under a millisecond. */
  public static final int CHECK_INTERVAL = 8192;

  /** A call to a query's own function counts as much work as this many entries. */
  public static final int CALL_COST = 16;

  /** The most scratch space that one thread keeps for later queries. */
  public static final long MAX_KEPT_BYTES = 16L << 20;

  private final List<Bits> sets = new ArrayList<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final List<Object> buffers = new ArrayList<>();
  private final List<Reusable> others = new ArrayList<>();
  private final Map<Class<?>, Object> locals = new HashMap<>();
  private final List<Work> helpers = new ArrayList<>();

  private int lentSets;
  private int lentTallies;
  private int lentBuffers;
  private int lentOthers;
  private boolean usedOthers;
  private long otherBytes;
  private int activeHelpers;
  private long bytes;
  private int untilCheck;
  private boolean insideJob;
  private @Nullable Graph graph;
  private @Nullable ScratchShelf shelf;

  private int[] positions = IntArrays.EMPTY_ARRAY;
  private int[] column = IntArrays.EMPTY_ARRAY;

  private Work() {}

  /** Begins a query with the scratch space that an earlier one left, if there is any. */
  public static Work begin(Graph graph) {
    ScratchShelf shelf = ScratchShelf.of(graph.workers());
    Work work = shelf != null && shelf.take() instanceof Work kept ? kept : new Work();
    work.shelf = shelf;
    return work.start(graph);
  }

  /** New scratch space for an object that a program may keep, and so cannot give back. */
  public static Work detached(Graph graph) {
    return new Work().start(graph);
  }

  /** The graph that the query reads. */
  public Graph graph() {
    return requireNonNull(graph, "the query has ended");
  }

  /**
   * Counts entries read or written, and checks the time limit when enough have added up.
   *
   * @throws QueryAbortedException if the query must stop
   */
  public void spend(int entries) {
    untilCheck -= entries;
    if (untilCheck < 0) {
      untilCheck = CHECK_INTERVAL;
      graph().workers().checkCancelled();
    }
  }

  /** An empty set of a table's rows. */
  public Bits set(Table table) {
    return set(table.rowLimit());
  }

  /** An empty set of the numbers below a limit. */
  public Bits set(int limit) {
    if (lentSets == sets.size()) {
      sets.add(new Bits(0));
    }
    Bits set = sets.get(lentSets++);
    bytes += set.reset(limit);
    return set;
  }

  /** A sum of 0 for each of a table's rows. */
  public Tally tally(Table table) {
    return tally(table.rowLimit());
  }

  /** A sum of 0 for each number below a limit. */
  public Tally tally(int limit) {
    if (lentTallies == tallies.size()) {
      tallies.add(new Tally(0));
    }
    Tally tally = tallies.get(lentTallies++);
    bytes += tally.reset(limit);
    return tally;
  }

  /** An object of a type as an earlier borrower left it, or else a new one. */
  public <T extends Reusable> T borrow(Class<T> type, Supplier<T> create) {
    if (!moveToFront(others, lentOthers, type)) {
      others.add(lentOthers, create.get());
    }
    usedOthers = true;
    return type.cast(others.get(lentOthers++));
  }

  /**
   * As {@link #borrow}, for an object that refers to no graph and enlarges its arrays with {@link
   * #grow}. It costs nothing at the end of a query, which the shortest queries would notice.
   */
  public <T> T buffer(Class<T> type, Function<Work, T> create) {
    if (!moveToFront(buffers, lentBuffers, type)) {
      buffers.add(lentBuffers, create.apply(this));
    }
    return type.cast(buffers.get(lentBuffers++));
  }

  /** This thread's one object of a type, which is never lent and must not refer to the graph. */
  public <T> T local(Class<T> type, Function<Work, T> create) {
    return type.cast(locals.computeIfAbsent(type, unused -> create.apply(this)));
  }

  /** Begins a scope, whose end takes back all that was lent within it. */
  public Scope scope() {
    // A loop of scopes does some work in each, however few rows it meets.
    spend(CALL_COST);
    return new Scope();
  }

  /** The number of threads that a job begun here may use. Jobs within a job use one. */
  public int parallelism() {
    return insideJob ? 1 : graph().workers().parallelism();
  }

  /** Runs tasks on the query's threads. Each gets the {@code Work} of the thread that it is on. */
  public void forEach(int count, Task task) {
    if (count <= 1 || parallelism() == 1) {
      for (int index = 0; index < count; index++) {
        task.run(this, 0, index);
      }
      return;
    }
    for (; activeHelpers < Math.min(count, parallelism()) - 1; activeHelpers++) {
      if (activeHelpers == helpers.size()) {
        helpers.add(new Work());
      }
      helpers.get(activeHelpers).start(graph()).insideJob = true;
    }
    insideJob = true;
    try {
      graph().workers().forEach(count, new Dispatch(task));
    } finally {
      insideJob = false;
    }
  }

  /** Ends the query. Nothing that was lent may be used afterwards. */
  @Override
  public void close() {
    for (int helper = activeHelpers - 1; helper >= 0; helper--) {
      if (helpers.get(helper).finish() > MAX_KEPT_BYTES) {
        helpers.remove(helper);
      }
    }
    ScratchShelf home = shelf;
    shelf = null;
    if (finish() <= MAX_KEPT_BYTES && home != null) {
      home.put(this);
    }
  }

  /** Lets go of the graph, and returns the bytes of scratch space. */
  private long finish() {
    graph = null;
    if (usedOthers) {
      usedOthers = false;
      otherBytes = 0;
      for (int i = 0; i < others.size(); i++) {
        otherBytes += others.get(i).release();
      }
    }
    return bytes + otherBytes;
  }

  /** Room for positions in a batch, valid until the next call. */
  public int[] positions(int size) {
    if (positions.length < size) {
      positions = grow(positions, size);
    }
    return positions;
  }

  /** Room for one property of a batch, valid until the next call. */
  public int[] column(int size) {
    if (column.length < size) {
      column = grow(column, size);
    }
    return column;
  }

  /** A longer copy of an array, whose growth counts as scratch space. */
  public int[] grow(int[] array, long needed) {
    int[] grown = Arrays.copyOf(array, capacity(array.length, needed));
    bytes += (long) Integer.BYTES * (grown.length - array.length);
    return grown;
  }

  /** A longer copy of an array, whose growth counts as scratch space. */
  public long[] grow(long[] array, long needed) {
    long[] grown = Arrays.copyOf(array, capacity(array.length, needed));
    bytes += (long) Long.BYTES * (grown.length - array.length);
    return grown;
  }

  /** Makes an object of a type the first of those that are not lent, if there is one. */
  private static boolean moveToFront(List<?> pool, int lent, Class<?> type) {
    for (int at = lent; at < pool.size(); at++) {
      if (type.isInstance(pool.get(at))) {
        if (at != lent) {
          Collections.swap(pool, lent, at);
        }
        return true;
      }
    }
    return false;
  }

  private static int capacity(int present, long needed) {
    int most = 1 << 30;
    if (needed > most) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "a step of the query has more than " + most + " rows");
    }
    return (int) Math.min(most, Math.max(needed, Math.max(64, present * 3L / 2)));
  }

  private Work start(Graph newGraph) {
    graph = newGraph;

    lentSets = 0;
    lentTallies = 0;
    lentBuffers = 0;
    lentOthers = 0;
    activeHelpers = 0;
    untilCheck = CHECK_INTERVAL;
    return this;
  }

  /** One piece of a parallel job. */
  @FunctionalInterface
  public interface Task {
    /** Does the piece at an index, as the worker with a number below {@link #parallelism}. */
    void run(Work work, int worker, int index);
  }

  /** A stretch of code whose scratch space is taken back at its end. */
  public final class Scope implements AutoCloseable {

    private final int setsBefore = lentSets;
    private final int talliesBefore = lentTallies;
    private final int buffersBefore = lentBuffers;
    private final int othersBefore = lentOthers;

    private Scope() {}

    @Override
    public void close() {

      lentSets = setsBefore;
      lentTallies = talliesBefore;
      lentBuffers = buffersBefore;
      lentOthers = othersBefore;
    }
  }

  private final class Dispatch implements Workers.Task {
    private final Task task;

    Dispatch(Task task) {
      this.task = task;
    }

    @Override
    public void run(int worker, int index) {
      task.run(worker == 0 ? Work.this : helpers.get(worker - 1), worker, index);
    }
  }
}
