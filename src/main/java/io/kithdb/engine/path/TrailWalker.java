package io.kithdb.engine.path;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.Neighbours;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * Goes depth first through the walks from a node that repeat no relationship, without recursion.
 */
final class TrailWalker {
  /** The first relationships of a trail are searched one by one, and the others kept in a set. */
  private static final int SHORT = 16;

  private final Walk walk;
  private final Worker worker;
  private final List<Neighbours> levels = new ArrayList<>();
  private final IntArrayList positions = new IntArrayList();
  private final LongArrayList trail = new LongArrayList();
  private final LongSet deep = new LongOpenHashSet(0);
  private long bytes;

  TrailWalker(Walk walk, Worker worker) {
    this.walk = walk;
    this.worker = worker;
  }

  /** The relationships of the trail that is being visited. */
  LongList trail() {
    return trail;
  }

  /**
   * Gives the last node of each trail of some lengths to a visitor, for one row of a chunk.
   *
   * @return false as soon as the visitor does
   */
  boolean visit(long start, Length length, Chunk in, int row, LongPredicate visitor) {
    trail.clear();
    positions.clear();
    deep.clear();
    if (length.min() > length.max() || (length.min() == 0 && !visitor.test(start))) {
      return length.min() > length.max();
    } else if (length.max() > 0) {
      descend(start, in, row);
    }
    while (!positions.isEmpty()) {
      int depth = positions.size() - 1;
      Neighbours level = levels.get(depth);
      int position = positions.set(depth, positions.getInt(depth) + 1);
      if (position == level.size()) {
        positions.popInt();
        retreat();
      } else if (advance(level.relationship(position))) {
        if (trail.size() >= length.min() && !visitor.test(level.node(position))) {
          return false;
        } else if (trail.size() < length.max()) {
          descend(level.node(position), in, row);
        } else {
          retreat();
        }
      }
    }
    return true;
  }

  private void descend(long node, Chunk in, int row) {
    if (levels.size() == positions.size()) {
      levels.add(new Neighbours(walk, worker));
      bytes += levels.get(positions.size()).bytes();
    }
    Neighbours level = levels.get(positions.size());
    long before = level.bytes();
    level.load(node, in, row);
    if (level.bytes() > before) {
      bytes += level.bytes() - before;
      worker.reserve(bytes);
    }
    positions.push(0);
  }

  /** Adds a relationship to the trail, unless it is in it. */
  private boolean advance(long relationship) {
    for (int i = Math.min(trail.size(), SHORT) - 1; i >= 0; i--) {
      if (trail.getLong(i) == relationship) {
        return false;
      }
    }
    if (trail.size() >= SHORT && !deep.add(relationship)) {
      return false;
    }
    trail.add(relationship);
    return true;
  }

  private void retreat() {
    if (!trail.isEmpty()) {
      long last = trail.popLong();
      if (trail.size() >= SHORT) {
        deep.remove(last);
      }
    }
  }
}
