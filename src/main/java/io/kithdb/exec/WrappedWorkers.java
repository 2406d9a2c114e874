package io.kithdb.exec;

import io.kithdb.graph.Workers;

/** Workers that run each task of some others through a method of their own. */
public abstract class WrappedWorkers implements Workers {
  final Workers threads;

  protected WrappedWorkers(Workers threads) {
    this.threads = threads;
  }

  @Override
  public final int parallelism() {
    return threads.parallelism();
  }

  @Override
  public final void forEach(int count, Task task) {
    threads.forEach(count, (worker, index) -> run(task, worker, index));
  }

  @Override
  public void checkCancelled() {
    threads.checkCancelled();
  }

  protected abstract void run(Task task, int worker, int index);
}
