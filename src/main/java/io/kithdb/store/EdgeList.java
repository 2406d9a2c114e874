package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.Csr;
import io.kithdb.column.Patch;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import java.util.Objects;

/**
 * A window on one adjacency list. It is the only implementation of its interfaces, so the JIT
 * inlines every call and, in a loop, does not allocate it at all.
 */
final class EdgeList implements DatedRows, Affiliations, Replies {
  private final int[] data;
  private final int start;
  private final int size;
  private final int width;

  private EdgeList(int[] data, int start, int size, int width) {
    this.data = data;
    this.start = start;
    this.size = size;
    this.width = width;
  }

  static EdgeList of(Adjacency adjacency, int node, long version) {
    Csr base = adjacency.base();
    Patch patch = adjacency.patch(node, version);
    int[] data = base.data();
    int first = 0;
    int size = 0;
    if (patch != null) {
      data = patch.data();
      size = patch.size();
    } else {
      int slot = base.slot(node);
      if (slot >= 0) {
        first = base.start(slot);
        size = base.start(slot + 1) - first;
      }
    }
    // One allocation site: escape analysis gives up where two meet.
    return new EdgeList(data, first * base.width(), size, base.width());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int get(int index) {
    return data[at(index)];
  }

  @Override
  public long date(int index) {
    return Csr.longPayload(data, at(index));
  }

  @Override
  public int year(int index) {
    return data[at(index) + 1];
  }

  @Override
  public int partner(int index) {
    return data[at(index) + 1];
  }

  @Override
  public Rows slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    return new EdgeList(data, start + from * width, to - from, width);
  }

  @Override
  public int indexOf(int row) {
    for (int index = 0; index < size; index++) {
      if (data[start + index * width] == row) {
        return index;
      }
    }
    return -1;
  }

  int lastIndexOf(int row, int before) {
    int index = before - 1;
    while (index >= 0 && data[start + index * width] != row) {
      index--;
    }
    return index;
  }

  @Override
  public int[] toArray() {
    int[] rows = new int[size];
    for (int index = 0; index < size; index++) {
      rows[index] = data[start + index * width];
    }
    return rows;
  }

  private int at(int index) {
    return start + Objects.checkIndex(index, size) * width;
  }
}
