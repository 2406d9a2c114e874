package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.write.Detachments;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.value.NodeValue;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The new relationships that wait for an end, for a property, or for the deletion of a parallel
 * one. Those that are keys are stored with the node that holds them, or by {@link PendingKeys}.
 */
final class PendingRelationships {
  private final WriteRounds rounds;
  private final List<NewRelationship> all = new ArrayList<>();
  private final Map<NodeValue, List<NewRelationship>> byEnd = new HashMap<>();
  private final Set<NodeValue> plainlyDeleted = new HashSet<>(0);
  private final Deque<NewRelationship> due = new ArrayDeque<>();

  /** Those that are due in the next round, whose version has their ends. */
  private final List<NewRelationship> later = new ArrayList<>(0);

  /** By the identity of a stored edge, the new ones between the same nodes. */
  private final Long2ObjectMap<List<NewRelationship>> parallel = new Long2ObjectOpenHashMap<>(0);

  PendingRelationships(WriteRounds rounds) {
    this.rounds = rounds;
  }

  void add(NewRelationship relationship) {
    all.add(relationship);
    byEnd.computeIfAbsent(relationship.start(), first -> new ArrayList<>(2)).add(relationship);
    byEnd.computeIfAbsent(relationship.end(), first -> new ArrayList<>(2)).add(relationship);
    wake(relationship);
  }

  /** Has the next round look at a relationship, unless it is a key. */
  void wake(NewRelationship relationship) {
    if (relationship.key() == null) {
      due.add(relationship);
    }
  }

  /**
   * The new relationships at a node that is being deleted, unless an earlier call has dealt with
   * them. Some may be stored or deleted by now.
   */
  List<NewRelationship> release(NodeValue node, boolean detach) {
    List<NewRelationship> found =
        detach ? byEnd.remove(node) : plainlyDeleted.add(node) ? byEnd.get(node) : null;
    return found == null ? List.of() : found;
  }

  /**
   * Files the relationships that still wait under the node that a stand-in has become, and returns
   * them.
   */
  List<NewRelationship> onStored(NewNode node) {
    List<NewRelationship> left = Objects.requireNonNullElseGet(byEnd.remove(node), ArrayList::new);
    left.removeIf(relationship -> !relationship.isWaiting());
    if (!left.isEmpty()) {
      byEnd.put(requireNonNull(node.stored), left);
    }
    return left;
  }

  /** Notes that a stored edge is deleted, so that another may take its place. */
  void onDeleted(long identity) {
    due.addAll(Objects.requireNonNullElse(parallel.remove(identity), List.of()));
  }

  /** Stores those that are ready. The round must have removed the deleted edges. */
  void store() {
    LongSet added = new LongOpenHashSet();
    due.addAll(later);
    later.clear();
    for (NewRelationship next = due.poll(); next != null; next = due.poll()) {
      if (next.isWaiting()
          && next.deletedEnd == null
          && next.missing() == null
          && next.start() instanceof StoredNode start
          && next.end() instanceof StoredNode end) {
        if (next.link == null) {
          storeUndeclared(next);
        } else {
          storeEdge(next, next.link, start, end, added);
        }
      }
    }
  }

  private void storeEdge(
      NewRelationship relationship, Link link, StoredNode start, StoredNode end, LongSet added) {
    Edge edge = requireNonNull(link.edge());
    long identity = link.identity(start.row(), end.row());
    boolean isStored =
        rounds.isBuilt(start)
            && rounds.isBuilt(end)
            && !rounds.isDeleted(identity)
            && rounds.graph.version().hasEdge(edge, start.row(), end.row());
    if (isStored || !added.add(identity)) {
      parallel.computeIfAbsent(identity, first -> new ArrayList<>(1)).add(relationship);
      return;
    }
    long payload =
        relationship.values.isEmpty()
            ? 0
            : DeclaredValues.number(relationship.values.values().iterator().next());
    rounds.gather(
        new Change.AddEdge(edge, relationship.startId(), edge.to(), relationship.endId(), payload));
    relationship.stored = rounds.revive(identity);
  }

  private void storeUndeclared(NewRelationship relationship) {
    rounds.noteWrite();
    if (!rounds.isBuilt(relationship.start()) || !rounds.isBuilt(relationship.end())) {
      later.add(relationship);
      return;
    }
    relationship.stored =
        rounds.dynamic.createRelationship(
            relationship.start(), relationship.type(), relationship.end(), relationship.values);
    // It was counted when the statement made it.
    rounds.summary.relationshipsCreated--;
    rounds.summary.propertiesSet -= relationship.values.size();
  }

  /** Refuses the statement if it has deleted a node, but not a new relationship of that node. */
  void requireEnds() {
    for (NewRelationship relationship : all) {
      if (relationship.isWaiting() && relationship.deletedEnd != null) {
        throw Detachments.stillAttached(relationship.deletedEnd.elementId(), relationship.type());
      }
    }
  }

  /** Refuses the statement if a relationship still waits. All nodes and keys must be stored. */
  void finish() {
    for (NewRelationship relationship : all) {
      if (!relationship.isWaiting()) {
        continue;
      }
      String problem = "cannot create " + Wording.of(relationship) + ": ";
      String missing = relationship.missing();
      if (missing != null) {
        throw Wording.invalid(
            relationship.end(),
            problem + "each has the property " + missing + "; give it in the CREATE or with SET");
      }
      throw Wording.refusal(
          UpdateRefusedException.Reason.DUPLICATE,
          relationship.end(),
          problem
              + "the two have one already, and can have only one"
              + (requireNonNull(relationship.link).isMutual()
                  ? ", which has no direction; use MERGE without an arrow"
                  : "; use MERGE"));
    }
  }
}
