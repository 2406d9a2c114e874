package io.kithdb.engine.write.declared;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.write.Detachments;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The stored declared nodes and edges that the statement has deleted. A node is removed only once
 * no key names it, so the store never cascades: each node counts those keys, and the removal or the
 * edit of their holder counts one down.
 */
final class PendingDeletions {
  private final WriteRounds rounds;
  private final Long2ObjectMap<DeletedNode> nodes = new Long2ObjectOpenHashMap<>(0);

  /** The nodes whose relationships have not been looked at. */
  private final List<DeletedNode> fresh = new ArrayList<>(0);

  /**
   * Those that were deleted without DETACH and had a relationship then. They wait for the
   * statement's end.
   */
  private final List<DeletedNode> attached = new ArrayList<>(0);

  private final Deque<DeletedNode> ready = new ArrayDeque<>();
  private final LongList edges = new LongArrayList(0);

  PendingDeletions(WriteRounds rounds) {
    this.rounds = rounds;
  }

  boolean isDeleted(long node) {
    return nodes.containsKey(node);
  }

  boolean isRemoved(long node) {
    DeletedNode known = nodes.get(node);
    return known != null && known.isRemoved;
  }

  void deleteNode(StoredNode node, boolean detach) {
    DeletedNode known = nodes.get(node.identity());
    if (known == null) {
      rounds.reserve(null);
      rounds.summary.nodesDeleted++;
      known = new DeletedNode(node);
      nodes.put(node.identity(), known);
      fresh.add(known);
    } else if (detach && !known.detaches) {
      fresh.add(known);
      if (known.isRemoved) {
        rounds.dynamic.release(node, true);
      }
    }
    known.detaches |= detach;
  }

  /** Takes an edge that is marked as deleted. */
  void deleteEdge(long identity) {
    edges.add(identity);
  }

  /** Has the next round look again at the nodes that still had relationships. */
  void wakeAll() {
    fresh.addAll(attached);
    attached.clear();
  }

  /**
   * Counts the keys that name each newly deleted node, and has the relationships of detached ones
   * deleted.
   */
  void survey(LongConsumer deleteRelationship) {
    if (fresh.isEmpty()) {
      return;
    }
    Incidence incidence = new Incidence(rounds.graph.version(), rounds.rules);
    // A detached node may take along what another one still has.
    fresh.sort(Comparator.comparing(node -> !node.detaches));
    for (DeletedNode node : fresh) {
      if (node.isSurveyed) {
        continue;
      }
      LongList relationships = incidence.of(node.node);
      if (node.detaches) {
        relationships.forEach(deleteRelationship);
      } else if (!relationships.longStream().allMatch(rounds::isDeleted)) {
        attached.add(node);
        continue;
      }
      node.isSurveyed = true;
      node.namingKeys =
          (int)
              relationships
                  .longStream()
                  .filter(identity -> isHeldByAnother(identity, node.node))
                  .count();
      if (node.namingKeys == 0) {
        ready.add(node);
      }
    }
    fresh.clear();
  }

  private boolean isHeldByAnother(long relationship, StoredNode node) {
    Attribute key = rounds.graph.link(relationship).key();
    return key != null && StoredNode.identity(key.table(), (int) relationship) != node.identity();
  }

  /** Notes that one key fewer names a node. */
  void release(long identity) {
    DeletedNode node = nodes.get(identity);
    if (node != null && node.isSurveyed && --node.namingKeys == 0) {
      ready.add(node);
    }
  }

  /**
   * Removes the nodes that no key names, and reports each. Then removes the edges that did not go
   * with them.
   */
  void store(LongConsumer onRemoved) {
    Version version = rounds.graph.version();
    for (DeletedNode next = ready.poll(); next != null; next = ready.poll()) {
      StoredNode node = next.node;
      rounds.dynamic.release(node, next.detaches);
      rounds.gather(new Change.RemoveNode(node.kind(), Wording.idOf(node)));
      next.isRemoved = true;
      onRemoved.accept(node.identity());
      for (Link link : rounds.rules.keysOf(node.kind())) {
        Attribute key = requireNonNull(link.key());
        int target = version.column(key).values().getInt(node.row());
        if (target != NONE) {
          release(StoredNode.identity(key.reference().target().table(), target));
        }
      }
    }
    for (long identity : edges) {
      StoredRelationship edge = new StoredRelationship(rounds.graph, identity);
      if (!isRemoved(edge.start().identity()) && !isRemoved(edge.end().identity())) {
        rounds.gather(rounds.removalOf(identity));
      }
    }
    edges.clear();
  }

  /**
   * Refuses the statement if a node that it has deleted without DETACH still has a relationship.
   */
  void finish() {
    for (DeletedNode node : attached) {
      for (long identity :
          node.isSurveyed
              ? LongList.of()
              : new Incidence(rounds.graph.version(), rounds.rules).of(node.node)) {
        if (!rounds.isDeleted(identity)) {
          throw Detachments.stillAttached(
              node.node.elementId(), rounds.graph.link(identity).type());
        }
      }
    }
  }

  private static final class DeletedNode {
    final StoredNode node;
    boolean detaches;
    boolean isSurveyed;
    boolean isRemoved;
    int namingKeys;

    DeletedNode(StoredNode node) {
      this.node = node;
    }
  }
}
