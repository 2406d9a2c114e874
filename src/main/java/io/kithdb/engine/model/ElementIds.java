package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.RowDirectory;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.TableName;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * The names by which elements are found again in a later version, and what {@code id} gives.
 *
 * <pre>
 * n17                           a node, by its serial number
 * r18                           a relationship, by its serial number
 * nPerson:933                   a declared node, by its table and its id
 * rLIKES:Person:933:Message:7   a declared relationship, by its type and its ends
 * </pre>
 *
 * <p>The number of a declared element is its identity, which compaction changes. That of any other
 * is its serial number, moved past those identities if there are any.
 */
public final class ElementIds {
  private static final long FIRST_NODE = 1L << 40;
  private static final long FIRST_RELATIONSHIP = 3L << 61;
  private static final Pattern SERIAL = Pattern.compile("[nr](0|[1-9][0-9]{0,17})");
  private static final Pattern DECLARED_NODE = Pattern.compile("n(\\w+):(0|[1-9][0-9]{0,18})");
  private static final Pattern DECLARED_RELATIONSHIP =
      Pattern.compile("r\\w+:(\\w+:\\d+):(\\w+:\\d+)");

  private ElementIds() {}

  /** What is added to the serial number of a table's row to give its number. */
  public static long firstNumber(Version version, boolean ofNodes) {
    return version.schema().tables().isEmpty() ? 0 : ofNodes ? FIRST_NODE : FIRST_RELATIONSHIP;
  }

  /** The identity of the node with a number or an element id, or -1. */
  public static long findNode(Version version, Object id) {
    if (id instanceof Long number && number >= 0 && number < firstNumber(version, true)) {
      return isDeclaredNode(version, number) ? number : NONE;
    }
    Matcher declared = DECLARED_NODE.matcher(id instanceof String text ? text : "");
    if (declared.matches()) {
      ElementTable table =
          version.schema().unextended().find(new TableName.OfLabel(declared.group(1)));
      return table instanceof NodeTable nodes
          ? identity(nodes, version.rows(nodes).find(Long.parseUnsignedLong(declared.group(2))))
          : NONE;
    }
    long serial = serialOf(version, id, true);
    List<NodeTable> tables = version.dynamic().schema().tables();
    long found = NONE;
    for (int i = version.schema().tables().size();
        serial >= 0 && found == NONE && i < tables.size();
        i++) {
      found = identity(tables.get(i), version.rows(tables.get(i)).find(serial));
    }
    return found;
  }

  /**
   * The identities of some nodes, among which are the ends of the relationship with a number or an
   * element id.
   */
  public static long[] findEnds(StoredGraph graph, Object id) {
    Version version = graph.version();
    Matcher declared = DECLARED_RELATIONSHIP.matcher(id instanceof String text ? text : "");
    if (declared.matches()) {
      return LongStream.of(
              findNode(version, "n" + declared.group(1)),
              findNode(version, "n" + declared.group(2)))
          .filter(node -> node != NONE)
          .toArray();
    }
    long serial = serialOf(version, id, false);
    for (RelationshipTable table :
        serial < 0
            ? List.<RelationshipTable>of()
            : version.dynamic().schema().relationshipTables()) {
      StoredRelationships stored = version.dynamic().relationships(table);
      int row = stored.rows().find(serial);
      if (row != NONE) {
        return new long[] {
          StoredNode.identity(table.from(), stored.starts().getInt(row)),
          StoredNode.identity(table.to(), stored.ends().getInt(row))
        };
      }
    }
    return LongArrays.EMPTY_ARRAY;
  }

  static long numberOf(Version version, ElementTable table, int row) {
    return firstNumber(version, table instanceof NodeTable) + version.rows(table).ids().get(row);
  }

  static String of(StoredNode node) {
    return ElementId.textOf(
        node.table(), node.graph().version().rows(node.table()).ids().get(node.row()));
  }

  static String of(StoredRelationship relationship) {
    RelationshipTable table = relationship.graph().link(relationship.identity()).table();
    return table != null
        ? ElementId.textOf(
            table,
            relationship.graph().version().rows(table).ids().get((int) relationship.identity()))
        : "r"
            + relationship.type()
            + ":"
            + name(relationship.start())
            + ":"
            + name(relationship.end());
  }

  private static String name(StoredNode node) {
    return of(node).substring(1);
  }

  /** Negative if the value is the id of no such element. */
  private static long serialOf(Version version, Object id, boolean ofNodes) {
    if (id instanceof Long number) {
      return number < 0 ? NONE : number - firstNumber(version, ofNodes);
    }
    return id instanceof String text
            && text.startsWith(ofNodes ? "n" : "r")
            && SERIAL.matcher(text).matches()
        ? Long.parseLong(text.substring(1))
        : NONE;
  }

  private static boolean isDeclaredNode(Version version, long identity) {
    if (identity >>> Integer.SIZE >= version.schema().tables().size() || (int) identity < 0) {
      return false;
    }
    RowDirectory rows = version.rows(StoredNode.tableOf(version, identity));
    return (int) identity < rows.rows() && !rows.deleted().contains((int) identity);
  }

  private static long identity(NodeTable table, int row) {
    return row == NONE ? NONE : StoredNode.identity(table, row);
  }
}
