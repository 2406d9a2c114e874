package io.kithdb.graph;

import java.util.function.IntConsumer;

/** Rows of a table that can be handed out in runs, so that a scan is a plain counted loop. */
public interface Scannable {
  /** The number of positions to divide among workers; at least the number of rows. */
  int positions();

  /** Hands over the rows at the positions {@code [from, to)}. */
  void forEachRun(int from, int to, RunConsumer consumer);

  /** Visits every row, on the calling thread. */
  default void forEach(IntConsumer action) {
    forEachRun(
        0,
        positions(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            action.accept(row);
          }
        });
  }

  /** Receives consecutive live rows. */
  @FunctionalInterface
  interface RunConsumer {
    /** Takes the rows {@code [from, to)}. */
    void accept(int from, int to);
  }
}
