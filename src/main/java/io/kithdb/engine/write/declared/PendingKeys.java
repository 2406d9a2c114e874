package io.kithdb.engine.write.declared;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/**
 * The keys of stored nodes whose relationship the statement has deleted or given a rival. A key
 * changes once exactly one relationship is left for it, or none if it is optional. Each key is
 * known by the identity of its relationship, which is the same whatever it names.
 */
final class PendingKeys {
  private final WriteRounds rounds;
  private final Long2ObjectMap<List<NewRelationship>> offers = new Long2ObjectOpenHashMap<>(0);
  private final LongSet unsettled = new LongLinkedOpenHashSet(0);
  private final LongArrayList due = new LongArrayList(0);

  /** The rows that the keys which were taken away have named. */
  private final Long2IntMap formerTargets = new Long2IntOpenHashMap(0);

  PendingKeys(WriteRounds rounds) {
    this.rounds = rounds;
  }

  /** Notes a new relationship that a stored node would hold. */
  void offer(NewRelationship relationship) {
    offers.computeIfAbsent(identityOf(relationship), first -> new ArrayList<>(1)).add(relationship);
    wake(relationship);
  }

  void wake(NewRelationship relationship) {
    wake(identityOf(relationship));
  }

  /** Has the next round look at a key. */
  void wake(long key) {
    unsettled.add(key);
    due.add(key);
  }

  /** Has it look at all again, since an edit can make a key optional. */
  void wakeAll() {
    due.addAll(unsettled);
  }

  int formerTarget(long key) {
    return formerTargets.getOrDefault(key, NONE);
  }

  /**
   * Edits those that are settled, and reports the identity of each node that one of them no longer
   * names.
   */
  void store(LongPredicate isDeletedNode, LongConsumer onReleased) {
    long[] keys = due.toLongArray();
    due.clear();
    for (long key : keys) {
      if (!unsettled.contains(key)) {
        continue;
      }
      StoredNode holder = holderOf(key);
      if (isDeletedNode.test(holder.identity()) || settle(key, holder, onReleased)) {
        unsettled.remove(key);
        offers.remove(key);
      }
    }
  }

  private boolean settle(long identity, StoredNode holder, LongConsumer onReleased) {
    Attribute key = requireNonNull(rounds.graph.link(identity).key());
    List<NewRelationship> offered = offered(identity);
    int old = targetRow(identity);
    if (old != NONE && !rounds.isDeleted(identity)) {
      return offered.isEmpty();
    }
    NewRelationship heir = offered.size() == 1 ? offered.get(0) : null;
    if (heir == null
        ? !offered.isEmpty() || rounds.rules.needs(holder, key)
        : heir.deletedEnd != null || !rounds.isBuilt(heir.target())) {
      return false;
    }
    int row = heir == null ? NONE : ((StoredNode) heir.target()).row();
    if (row != old) {
      if (!rounds.rules.canEdit(key)) {
        return false;
      }
      AttributeValues values = rounds.valuesFor(holder.table());
      rounds.gather(
          new Change.EditNode(
              holder.kind(),
              Wording.idOf(holder),
              heir == null ? values.clear(key) : values.set(key, heir.targetId())));
      if (old != NONE) {
        formerTargets.put(identity, old);
        onReleased.accept(StoredNode.identity(key.reference().target().table(), old));
      }
    }
    if (heir != null) {
      heir.stored = rounds.revive(identity);
    }
    return true;
  }

  /** Refuses the statement if a key is not settled. */
  void finish() {
    for (long identity : unsettled) {
      throw Wording.invalid(holderOf(identity), problemOf(identity));
    }
  }

  private String problemOf(long identity) {
    Link link = rounds.graph.link(identity);
    StoredNode holder = holderOf(identity);
    String node = Wording.of(holder);
    String rule = rounds.rules.describe(link, holder);
    boolean canEdit = rounds.rules.canEdit(requireNonNull(link.key()));
    int count =
        offered(identity).size()
            + (targetRow(identity) == NONE || rounds.isDeleted(identity) ? 0 : 1);
    if (count == 0) {
      return "cannot leave "
          + node
          + " without "
          + rule
          + "; DETACH DELETE the "
          + holder.kind().label()
          + " too"
          + (canEdit ? ", or create another such relationship" : "");
    } else if (count > 1) {
      return "cannot give "
          + node
          + " a second "
          + rule
          + (canEdit ? "; delete the other in the same statement" : "");
    }
    return canEdit
        ? "cannot give "
            + node
            + " a new "
            + link.type()
            + " relationship, since "
            + Wording.of(offered(identity).get(0).target())
            + " cannot be created before that"
        : "cannot change the "
            + link.type()
            + " relationship of "
            + node
            + ", which is fixed when a "
            + holder.kind().label()
            + " is created; delete the "
            + holder.kind().label()
            + " and create it again";
  }

  private List<NewRelationship> offered(long key) {
    List<NewRelationship> offered = offers.get(key);
    if (offered == null) {
      return List.of();
    }
    offered.removeIf(relationship -> !relationship.isWaiting());
    return offered;
  }

  private int targetRow(long key) {
    return rounds
        .graph
        .version()
        .column(requireNonNull(rounds.graph.link(key).key()))
        .values()
        .getInt((int) key);
  }

  private StoredNode holderOf(long key) {
    return new StoredNode(
        rounds.graph, requireNonNull(rounds.graph.link(key).key()).table(), (int) key);
  }

  private static long identityOf(NewRelationship relationship) {
    return requireNonNull(relationship.link).identity(((StoredNode) relationship.holder()).row());
  }
}
