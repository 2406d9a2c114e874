package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.DurationVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.ZonedVector;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.ValueType;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The loops that read a property from the store's columns, an entry of maps, or a field of times.
 */
final class PropertyReads implements Kernel {
  private static final Utf8Slice ITEM_SEPARATOR = new Utf8Slice().set(";");

  private static final int SHORT_LIST = 24;

  private final String name;
  private final String field;
  private final NodeKinds known;

  /** The kinds are those that the subjects are known to have, if they are nodes. */
  PropertyReads(String name, NodeKinds known) {
    this.known = known;
    this.name = name;
    this.field = name.toLowerCase(Locale.ROOT);
  }

  @Override
  public @Nullable Vector apply(Vector[] operands, int count, Worker worker) {
    Vector subjects = operands[0];
    if (subjects instanceof NodeVector nodes) {
      return read(nodes, worker);
    } else if (subjects instanceof RelationshipVector relationships) {
      return read(relationships, worker);
    } else if (subjects instanceof DurationVector durations) {
      return DurationKernels.field(durations, field, worker);
    } else if (subjects instanceof ZonedVector times) {
      return ZoneKernels.field(times, field, this, worker);
    } else if (subjects instanceof StructVector maps && maps.keys != null) {
      return maps.keys.contains(name) ? maps.fields[maps.keys.indexOf(name)] : null;
    } else if (subjects instanceof ObjectVector && count >= KernelCall.MIN_ROWS) {
      return ofSeveralTables(subjects, worker);
    }
    return TimeKernels.isTime(subjects)
        ? TimeKernels.field((LongVector) subjects, field, this, worker)
        : null;
  }

  private Vector read(NodeVector nodes, Worker worker) {
    NodeProperty property = nodes.graph.model().property(nodes.table, name);
    if (property == null) {
      return DynamicReads.values(
          worker.version().dynamic().property(nodes.table, name),
          nodes.rows,
          nodes.size,
          nodes.isRun(),
          worker);
    }
    NodeVector owners = owners(nodes, property.owners(), worker);
    Attribute attribute = property.attribute();
    if (attribute == null || !attribute.type().isString()) {
      LongVector numbers = numbers(property, owners, worker);
      return property.type() == PropertyType.STRING
          ? constants(property, numbers, worker)
          : numbers;
    }
    StoredColumn column = worker.version().column(attribute);
    if (property.isWord()) {
      int[] codes = owners.readInts(column.values());
      for (int i = 0; !owners.ascending && i < codes.length; i++) {
        codes[i] = Math.max(codes[i], Dictionary.EMPTY);
      }
      return new DictionaryVector(column.words(), codes, codes.length);
    }
    StoredTextVector texts = texts(column, owners, worker.version());
    return property.type() == PropertyType.STRING_LIST
        ? TextFunctions.split(texts, ITEM_SEPARATOR, worker)
        : texts;
  }

  /** The nodes, with null for those that are not of some kinds. */
  private NodeVector owners(NodeVector nodes, NodeKinds kinds, Worker worker) {
    if (kinds.containsAll(known.and(NodeKinds.of(nodes.table)))) {
      return nodes;
    }
    long[] owned = KindTest.test(nodes, kinds, worker);
    long all = 1;
    for (int i = 0; i < nodes.size; i++) {
      all &= owned[i];
    }
    int[] rows = all == 1 ? null : new int[nodes.size];
    for (int i = 0; rows != null && i < rows.length; i++) {
      rows[i] = nodes.rows[i] | ((int) (owned[i] & 1) - 1);
    }
    worker.pool().recycle(owned);
    return rows == null ? nodes : new NodeVector(nodes.graph, nodes.table, rows, rows.length);
  }

  private static Vector constants(NodeProperty property, LongVector ordinals, Worker worker) {
    Dictionary words =
        worker
            .execution()
            .shared(
                property,
                Dictionary.class,
                () -> DictionaryVector.dictionaryOf(property.constants()));
    int[] codes = new int[ordinals.size];
    Arrays.setAll(codes, i -> ordinals.isNull(i) ? Dictionary.EMPTY : (int) ordinals.values[i] + 1);
    return new DictionaryVector(words, codes, codes.length);
  }

  private static LongVector numbers(NodeProperty property, NodeVector nodes, Worker worker) {
    long[] values =
        nodes.read(
            property.column(worker.version()), LongVector.NULL, worker.pool().longs(nodes.size));
    long scale = property.scale();
    for (int i = 0; scale != 1 && i < nodes.size; i++) {
      values[i] = values[i] == LongVector.NULL ? LongVector.NULL : values[i] * scale;
    }
    return new LongVector(LongVector.Meaning.of(property.type()), values, nodes.size);
  }

  private static StoredTextVector texts(StoredColumn column, NodeVector nodes, Version version) {
    ValueType type = column.attribute().type();
    long[] references =
        nodes.read(
            column.values(), StoredColumn.blankValue(column.attribute()), new long[nodes.size]);
    if (type == ValueType.ADDRESS) {
      for (int i = 0; i < references.length; i++) {
        references[i] =
            Addresses.isText(references[i]) ? Addresses.textOf(references[i]) : ~references[i];
      }
    } else if (type == ValueType.IMAGE) {
      LongColumn ids = version.table(nodes.table).rows().ids();
      for (int i = 0; i < references.length; i++) {
        references[i] =
            references[i] == StoredColumn.PHOTO_OF_ID ? ~ids.get(nodes.rows[i]) : references[i];
      }
    }
    return new StoredTextVector(column.text(), type == ValueType.ADDRESS, references, nodes.size);
  }

  /** Reads the nodes of each table together, if all values are nodes or null. */
  private @Nullable Vector ofSeveralTables(Vector subjects, Worker worker) {
    Set<NodeTable> tables = new LinkedHashSet<>();
    for (int i = 0; i < subjects.size; i++) {
      if (subjects.get(i) instanceof StoredNode node) {
        tables.add(node.table());
      } else if (!subjects.isNull(i)) {
        return null;
      }
    }
    long mark = worker.inFlight().mark();
    Branches values = new Branches(subjects.size);
    for (NodeTable table : tables) {
      int[] rows = NodeVector.rowsOf(subjects, table);
      int[] places = new int[rows.length];
      int count = 0;
      for (int i = 0; i < rows.length; i++) {
        places[count] = i;
        count += ~rows[i] >>> 31;
      }
      NodeVector nodes = new NodeVector(worker.graph(), table, rows, rows.length);
      values.add(places, count, read(nodes.keep(places, count), worker));
    }
    Vector results = values.build(worker);
    worker.inFlight().releaseTo(mark);
    return results;
  }

  private @Nullable Vector read(RelationshipVector relationships, Worker worker) {
    Link link = EntityKernels.onlyLink(relationships);
    if (link == null) {
      return relationships.size < KernelCall.MIN_ROWS
          ? null
          : ofSeveralLinks(relationships, worker);
    }
    RelationshipTable table = link.table();
    if (table == null) {
      return payloads(relationships, link, worker);
    }
    int[] rows = new int[relationships.size];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = (int) (relationships.identities[i] | relationships.identities[i] >> 63);
    }
    return DynamicReads.values(
        worker.version().dynamic().property(table, name), rows, rows.length, false, worker);
  }

  /** Reads the relationships of each link together. */
  private @Nullable Vector ofSeveralLinks(RelationshipVector relationships, Worker worker) {
    Int2ObjectMap<IntArrayList> byLink = new Int2ObjectLinkedOpenHashMap<>();
    for (int i = 0; i < relationships.size; i++) {
      if (!relationships.isNull(i)) {
        byLink
            .computeIfAbsent(Link.numberOf(relationships.identities[i]), any -> new IntArrayList())
            .add(i);
      }
    }
    long mark = worker.inFlight().mark();
    Branches values = new Branches(relationships.size);
    for (IntArrayList places : byLink.values()) {
      values.add(
          places.elements(),
          places.size(),
          requireNonNull(read(relationships.gather(places.elements(), places.size()), worker)));
    }
    Vector results = byLink.isEmpty() ? null : values.build(worker);
    worker.inFlight().releaseTo(mark);
    return results;
  }

  /** Without payloads in the vector, each is found by bisection of its list. */
  private Vector payloads(RelationshipVector relationships, Link link, Worker worker) {
    RelationshipProperty property = relationships.graph.model().property(link);
    if (property == null || !property.names().contains(name)) {
      return new ObjectVector(new Object[relationships.size], relationships.size);
    }
    long[] payloads = relationships.payloads;
    if (payloads == null) {
      payloads = worker.pool().longs(relationships.size);
      Version version = worker.version();
      Relation lists = version.schema().firstRelation(requireNonNull(link.edge()));
      boolean fromStart = !lists.edges().isReversed();
      ListView list = null;
      for (int i = 0, last = NONE; i < relationships.size; i++) {
        long identity = relationships.identities[i];
        if (identity == LongVector.NULL) {
          payloads[i] = LongVector.NULL;
          continue;
        }
        int owner = link.endOf(version, identity, fromStart);
        list = list != null && owner == last ? list : version.list(lists, owner);
        last = owner;
        payloads[i] = list.payload(indexOf(link.endOf(version, identity, !fromStart), list));
      }
    }
    return new LongVector(LongVector.Meaning.of(property.type()), payloads, relationships.size);
  }

  /** Bisection compares dates, which costs more than reading all of a short list. */
  private static int indexOf(int row, ListView list) {
    if (list.size() > SHORT_LIST) {
      return list.indexOf(row);
    }
    int index = 0;
    while (list.get(index) != row) {
      index++;
    }
    return index;
  }
}
