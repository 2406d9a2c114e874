package io.kithdb.engine.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.PendingWrites;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.TableName;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.write.DraftReader;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes all that no schema declares, as {@link DynamicChange}s. It gathers them in the transaction
 * and reads them back from there, so a version is only built when a plan needs one.
 */
public final class DynamicWriter implements ElementWriter {

  // About what a change keeps until its commit, beside its strings and lists.
  private static final int CHANGE_BYTES = 96;
  private static final int PROPERTY_BYTES = 24;

  private final PendingCommit pending;
  private final DraftReader draft;
  private final StoredGraph graph;
  private final WriteSummary summary;
  private final MemoryBudget.Lease lease;
  private final LargeValues large;

  /** Null until something is deleted. */
  private @Nullable Detachments detachments;

  private boolean hasNewLabels;

  /** The table of the last new node, whose name the changes of the next ones share. */
  private TableName.OfLabel lastTable = new TableName.OfLabel("");

  /**
   * A writer for the statement that runs in a transaction, on a graph that shows that transaction.
   */
  public DynamicWriter(
      PendingCommit pending, StoredGraph graph, WriteSummary summary, MemoryBudget budget) {
    this.pending = pending;
    this.draft = pending.reader();
    this.graph = graph;
    this.summary = summary;
    this.lease = budget.lease();
    this.large = new LargeValues(lease);
  }

  public StoredGraph graph() {
    return graph;
  }

  public WriteSummary summary() {
    return summary;
  }

  /** Gathers any change, whose values take some bytes. */
  public void gather(Change change, long valueBytes) {
    lease.take(CHANGE_BYTES + valueBytes);
    pending.gather(change);
  }

  /**
   * The node lives in the table of its first label that has one, so that a label is seldom spread
   * over tables.
   */
  @Override
  public StoredNode createNode(List<String> labels, Map<String, Object> properties) {
    int home = 0;
    while (home < labels.size()
        && labels.size() > 1
        && draft.schema().find(new TableName.OfLabel(labels.get(home))) == null) {
      home++;
    }
    String own = labels.isEmpty() ? "" : labels.get(home % labels.size());
    TableName.OfLabel name = own.equals(lastTable.label()) ? lastTable : new TableName.OfLabel(own);
    lastTable = name;
    List<String> others =
        labels.size() < 2
            ? List.of()
            : labels.stream().filter(label -> !label.equals(own)).toList();
    gather(
        new DynamicChange.CreateNode(name, draft.nextId(), others, properties),
        bytesOf(properties));
    summary.nodesCreated++;
    summary.labelsAdded += labels.size();
    summary.propertiesSet += properties.size();
    NodeTable table = (NodeTable) requireNonNull(draft.schema().find(name));
    return new StoredNode(graph, table, draft.lastRow(table));
  }

  @Override
  public StoredRelationship createRelationship(
      NodeValue start, String type, NodeValue end, Map<String, Object> properties) {
    StoredNode from = (StoredNode) start;
    StoredNode to = (StoredNode) end;
    TableName.OfType name = new TableName.OfType(type, from.table().name(), to.table().name());
    gather(
        new DynamicChange.CreateRelationship(
            name,
            draft.nextId(),
            draft.id(from.table(), from.row()),
            draft.id(to.table(), to.row()),
            properties),
        bytesOf(properties));
    summary.relationshipsCreated++;
    summary.propertiesSet += properties.size();
    RelationshipTable table = (RelationshipTable) requireNonNull(draft.schema().find(name));
    return new StoredRelationship(graph, graph.model().identity(table, draft.lastRow(table)));
  }

  @Override
  public void setProperty(Entity element, String name, @Nullable Object value) {
    ElementTable table = tableOf(element);
    int row = rowOf(element);
    if (value != null || undeclared(table, row, name) != null) {
      if (!large.offer(table, row, name, value)) {
        gather(
            new DynamicChange.SetProperty(idOf(table, row), name, value),
            PropertyValues.bytesOf(value));
      }
      summary.propertiesSet++;
    }
  }

  @Override
  public void setLabel(NodeValue node, String label, boolean isPresent) {
    StoredNode stored = (StoredNode) node;
    if (draft.hasLabel(stored.table(), stored.row(), label) != isPresent) {
      gather(new DynamicChange.SetLabel(idOf(stored.table(), stored.row()), label, isPresent), 0);
      hasNewLabels = true;
      summary.labelsAdded += isPresent ? 1 : 0;
      summary.labelsRemoved += isPresent ? 0 : 1;
    }
  }

  @Override
  public void delete(Entity element, boolean detach) {
    if (element instanceof StoredNode node) {
      release(node, detach);
    } else if (element instanceof StoredRelationship) {
      detachments().settle(element.identity());
    }
    if (!isDeleted(element)) {
      gather(new DynamicChange.DeleteElement(idOf(tableOf(element), rowOf(element))), 0);
      summary.nodesDeleted += element instanceof NodeValue ? 1 : 0;
      summary.relationshipsDeleted += element instanceof NodeValue ? 0 : 1;
    }
  }

  /**
   * Accounts for the undeclared relationships of a node that is about to be deleted, which the
   * store removes with it.
   */
  public void release(StoredNode node, boolean detach) {
    detachments().release(node, detach);
  }

  @Override
  public void build() {
    large.drain(
        (place, value) ->
            gather(
                new DynamicChange.SetProperty(
                    idOf(draft.schema().tableAt(place.slot()), place.row()), place.name(), value),
                0));
    graph.advance(pending.version());
    hasNewLabels = false;
  }

  @Override
  public void finish() {
    build();
    if (detachments != null) {
      detachments.finish();
    }
    pending.checkConstraints();
  }

  @Override
  public @Nullable Object property(Entity element, String name) {
    requireAlive(element);
    if (element instanceof StoredNode node
        && node.table().isDeclared()
        && graph.model().property(node.table(), name) != null) {
      return node.storedProperty(name);
    }
    return isDeclared(element)
        ? ((StoredRelationship) element).storedProperty(name)
        : undeclared(tableOf(element), rowOf(element), name);
  }

  @Override
  public Map<String, Object> properties(Entity element) {
    requireAlive(element);
    if (isDeclared(element)) {
      return ((StoredRelationship) element).storedProperties();
    }
    ElementTable table = tableOf(element);
    Map<String, Object> values =
        element instanceof StoredNode node && node.table().isDeclared()
            ? node.storedProperties()
            : new LinkedHashMap<>();
    for (String name : draft.schema().properties(table).keys()) {
      values.compute(name, (any, built) -> draft.property(table, rowOf(element), name));
    }
    for (String name : large.names()) {
      Object value = large.get(table, rowOf(element), name);
      if (value != null) {
        values.put(name, value);
      }
    }
    return values;
  }

  @Override
  public boolean isDeleted(Entity element) {
    if (!(element instanceof StoredNode || element instanceof StoredRelationship)) {
      return element.isDeleted();
    }
    return detachments != null
        && !isDeclared(element)
        && draft.isRemoved(tableOf(element), rowOf(element));
  }

  @Override
  public void reveal(Entity element) {
    if (!isDeclared(element)
        && (hasNewLabels || rowOf(element) >= graph.version().rows(tableOf(element)).rows())) {
      build();
    }
  }

  private @Nullable Object undeclared(ElementTable table, int row, String name) {
    Object held = large.get(table, row, name);
    return held != null ? held : draft.property(table, row, name);
  }

  private void requireAlive(Entity element) {
    if (isDeleted(element)) {
      throw PendingWrites.deleted(element);
    }
  }

  /** Whether it is a relationship without a row of its own. */
  private boolean isDeclared(Entity element) {
    return element instanceof StoredRelationship
        && graph.model().tableOrdinalOf(element.identity()) < 0;
  }

  private ElementTable tableOf(Entity element) {
    return element instanceof StoredNode node
        ? node.table()
        : draft.schema().relationshipTable(graph.model().tableOrdinalOf(element.identity()));
  }

  private static int rowOf(Entity element) {
    return (int) element.identity();
  }

  private ElementId idOf(ElementTable table, int row) {
    return new ElementId(table.name(), draft.id(table, row));
  }

  private Detachments detachments() {
    if (detachments == null) {
      detachments = new Detachments(graph, draft, summary, lease);
    }
    return detachments;
  }

  private static long bytesOf(Map<String, Object> properties) {
    long bytes = 0;
    for (Object value : properties.values()) {
      bytes += PROPERTY_BYTES + PropertyValues.bytesOf(value);
    }
    return bytes;
  }
}
