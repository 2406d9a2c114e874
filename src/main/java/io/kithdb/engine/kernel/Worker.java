package io.kithdb.engine.kernel;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.engine.expr.Callee;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Frame;
import io.kithdb.engine.scalar.Guard;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.store.Version;
import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part in a run. Plans and formulas never change, so whatever a step remembers from
 * chunk to chunk is kept here.
 */
public final class Worker implements Guard, Callee.CallHost {
  private final QueryContext execution;
  private final Work work;
  private final MemoryBudget.Lease lease;
  private final InFlight inFlight;
  private final ArrayPool pool = new ArrayPool();
  private @Nullable Frame frame;
  private @Nullable IdentityHashMap<Object, Object> states;
  private @Nullable Worker @Nullable [] helpers;

  public Worker(QueryContext execution, Work work) {
    this.execution = execution;
    this.work = work;
    this.lease = execution.budget().lease();
    this.inFlight = new InFlight(execution.budget());
  }

  /** The worker that a frame belongs to. */
  static Worker of(Frame frame) {
    return (Worker) requireNonNull(frame.attachment());
  }

  public QueryContext execution() {
    return execution;
  }

  public StoredGraph graph() {
    return execution.graph();
  }

  public Version version() {
    return execution.graph().version();
  }

  /** The scratch space of this thread. */
  public Work work() {
    return work;
  }

  public InFlight inFlight() {
    return inFlight;
  }

  ArrayPool pool() {
    return pool;
  }

  public MemoryBudget budget() {
    return execution.budget();
  }

  public Frame frame() {
    if (frame == null) {
      frame = new Frame(execution.slotCount(), execution.bindings(), this, this);
    }
    return frame;
  }

  /** Counts entries read or written, and checks the time limit when enough have added up. */
  public void spend(int entries) {
    work.spend(entries);
  }

  /** What this thread keeps for one step or formula, until the run ends. */
  public <T> T state(Object owner, Class<T> type, Supplier<T> make) {
    if (states == null) {
      states = new IdentityHashMap<>(8);
    }
    Object state = states.get(owner);
    if (state == null) {
      state = make.get();
      states.put(owner, state);
    }
    return type.cast(state);
  }

  /** Runs tasks on the query's threads, each with the worker of the thread that it is on. */
  public void forEach(int count, WorkerTask task) {
    if (helpers == null || helpers.length < work.parallelism()) {
      helpers = new Worker[work.parallelism()];
    }
    @Nullable Worker[] team = helpers;
    team[0] = this;
    work.forEach(
        count,
        (own, number, index) -> {
          Worker worker = team[number];
          if (worker == null) {
            worker = new Worker(execution, own);
            team[number] = worker;
          }
          task.run(worker, index);
        });
  }

  @Override
  public void tick() {
    graph().views().workers().checkCancelled();
  }

  @Override
  public void reserve(long bytes) {
    budget().check(bytes);
  }

  /** Counts bytes that are kept until the run ends. */
  @Override
  public void retain(long bytes) {
    lease.take(bytes);
  }

  @Override
  public @Nullable Object call(Callee function, @Nullable Object[] arguments) {
    // Nothing bounds the time of one call.
    tick();
    return function.apply(arguments, graph(), budget().limit());
  }

  /** One piece of a parallel job. */
  @FunctionalInterface
  public interface WorkerTask {
    void run(Worker worker, int index);
  }
}
