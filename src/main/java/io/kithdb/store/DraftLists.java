package io.kithdb.store;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Additions;
import io.kithdb.column.Adjacency;
import io.kithdb.column.UndoLog;
import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The adjacency lists of a draft.
 *
 * <p>A small transaction patches each list that it changes. A large one would touch most of the
 * long lists, so it defers its appends, and merges them into new bases in parallel: at its end, or
 * as soon as it must read a list or change one elsewhere than at the end.
 */
final class DraftLists {
  /** A smaller transaction defers nothing. */
  private static final int MIN_DEFERRING_UPDATES = 1024;

  /** One patch costs about as much as copying this many entries. */
  private static final int ENTRIES_PER_PATCH = 512;

  private final UndoLog undo;
  private final Workers workers;
  private Adjacency[] relations;
  private @Nullable Deferred deferred;

  DraftLists(Version base, int updates, Workers workers) {
    this.undo = new UndoLog(base.number() + 1);
    this.workers = workers;
    this.relations = base.relations();
    this.deferred = updates >= MIN_DEFERRING_UPDATES ? new Deferred() : null;
  }

  Adjacency[] finish() {
    addDeferred();
    return relations;
  }

  void rollBack() {
    undo.rollBack();
  }

  /** A list as it is now. Any edit of that list invalidates the result. */
  EdgeList list(Relation relation, int node) {
    addDeferred();
    return stored(relation, node);
  }

  /** Whether an edge with a date exists. Searches from the end that has fewer. */
  boolean hasEdge(Relation relation, int source, int target) {
    EdgeList forward = stored(relation, source);
    EdgeList backward = stored(requireNonNull(relation.mirror()), target);
    return (forward.size() <= backward.size()
            ? forward.contains(target)
            : backward.contains(source))
        || (deferred != null && deferred.edges(relation).contains(edge(source, target)));
  }

  void append(Relation relation, int node, int target, long payload) {
    if (deferred == null) {
      insert(relation, node, stored(relation, node).size(), target, payload);
    } else {
      deferred.add(relation, node, target, payload);
    }
  }

  /** Inserts at an index of what {@link #list} gave. */
  void insert(Relation relation, int node, int index, int target, long payload) {
    relations[relation.ordinal()].insert(node, index, target, payload, undo);
  }

  /** Removes the indexes {@code [from, to)} of what {@link #list} gave. */
  void remove(Relation relation, int node, int from, int to) {
    relations[relation.ordinal()].remove(node, from, to, undo);
  }

  private EdgeList stored(Relation relation, int node) {
    return EdgeList.of(relations[relation.ordinal()], node, undo.version());
  }

  private void addDeferred() {
    if (deferred == null) {
      return;
    }
    Map<Relation, Additions> all = deferred.additions;
    deferred = null;
    List<Relation> merged = new ArrayList<>();
    all.forEach(
        (relation, additions) -> {
          if (additions.size() > entries(relation) / ENTRIES_PER_PATCH) {
            merged.add(relation);
          } else {
            for (int i = 0; i < additions.size(); i++) {
              append(relation, additions.node(i), additions.target(i), additions.payload(i));
            }
          }
        });
    merged.sort(Comparator.comparingLong(relation -> -entries(relation) * relation.width()));
    Adjacency[] next = relations.clone();
    workers.forEach(
        merged.size(),
        (worker, i) -> {
          int index = merged.get(i).ordinal();
          next[index] =
              new Adjacency(
                  next[index].packWith(undo.version(), requireNonNull(all.get(merged.get(i)))));
        });
    relations = next;
  }

  private long entries(Relation relation) {
    return relations[relation.ordinal()].base().entries();
  }

  private static long edge(int source, int target) {
    return (long) source << 32 | target;
  }

  private static final class Deferred {
    private final Map<Relation, Additions> additions = new EnumMap<>(Relation.class);

    /** Only dated edges come in updates of their own, so only they can be repeated. */
    private final Map<Relation, LongSet> datedEdges = new EnumMap<>(Relation.class);

    void add(Relation relation, int node, int target, long payload) {
      additions.computeIfAbsent(relation, first -> new Additions()).add(node, target, payload);
      if (relation.payload() == Relation.Payload.DATE) {
        edges(relation).add(edge(node, target));
      }
    }

    LongSet edges(Relation relation) {
      return datedEdges.computeIfAbsent(
          relation, first -> new LongOpenHashSet(MIN_DEFERRING_UPDATES));
    }
  }
}
