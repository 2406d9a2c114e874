package io.kithdb.exec;

import io.kithdb.graph.Workers;

/** Workers that are only the calling thread, and never stop. */
public enum CallingThread implements Workers {
  WORKERS;

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public void forEach(int count, Task task) {
    for (int index = 0; index < count; index++) {
      task.run(0, index);
    }
  }

  @Override
  public void checkCancelled() {}
}
