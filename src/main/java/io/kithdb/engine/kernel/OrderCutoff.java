package io.kithdb.engine.kernel;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The cutoff of a sort whose rows come in the order of its first key. Once it has enough, only a
 * tie with the last can still lead.
 */
public final class OrderCutoff implements Cutoff {
  @Override
  public void set(Worker worker, long worstKey) {}

  @Override
  public void setFull(Worker worker, boolean isFull) {
    fullness(worker).set(isFull);
  }

  public boolean isFull(Worker worker) {
    return fullness(worker).get();
  }

  private AtomicBoolean fullness(Worker worker) {
    return worker.state(this, AtomicBoolean.class, AtomicBoolean::new);
  }
}
