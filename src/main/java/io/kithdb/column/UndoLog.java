package io.kithdb.column;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** The lists that one unpublished version has patched, so that it can be taken back. */
public final class UndoLog {
  private final long version;
  private final List<Adjacency> adjacencies = new ArrayList<>();
  private final IntArrayList nodes = new IntArrayList();

  public UndoLog(long version) {
    this.version = version;
  }

  public long version() {
    return version;
  }

  void record(Adjacency adjacency, int node) {

    adjacencies.add(adjacency);
    nodes.add(node);
  }

  /** Drops the patches. Any newer version must have been rolled back first. */
  public void rollBack() {
    while (!nodes.isEmpty()) {
      adjacencies.get(nodes.size() - 1).revert(nodes.popInt());
    }
    adjacencies.clear();
  }
}
