package io.kithdb.engine.model;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.ValueType;
import io.kithdb.store.RowReader;
import io.kithdb.store.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declared property of the nodes of one table. An empty string or list is null.
 *
 * @param owners the kinds that have it; for the table's others it is null
 * @param attribute its column, unless it is the id or the creation date
 * @param scale what a stored number is multiplied by
 */
public record NodeProperty(
    String name,
    PropertyType type,
    NodeTable table,
    NodeKinds owners,
    @Nullable Attribute attribute,
    long scale) {
  public static final String ID = RowReader.ID;
  public static final String CREATION_DATE = RowReader.CREATION_DATE;

  /** The numbers that the store holds for it. */
  public LongColumn column(Version version) {
    if (attribute != null) {
      return version.column(attribute).values();
    }
    RowDirectory rows = version.table(table).rows();
    return name.equals(ID) ? rows.ids() : rows.dates();
  }

  /** Whether no two nodes of some kinds of this table have the same value, and none has null. */
  public boolean isUniqueAmong(NodeKinds kinds) {
    NodeType unique = attribute == null ? null : attribute.uniqueAmong();
    return name.equals(ID) || (unique != null && NodeKinds.of(unique).containsAll(kinds));
  }

  /** Whether the column holds codes of a dictionary. */
  public boolean isWord() {
    return attribute != null && attribute.type() == ValueType.WORD;
  }

  /**
   * The words that the column's numbers stand for; none unless it holds the constants of an enum.
   */
  public List<String> constants() {
    return attribute == null ? List.of() : attribute.constants();
  }

  /** Whether it is among the keys of its nodes. */
  public boolean isListed() {
    return attribute == null || attribute.isListed();
  }

  /** The value of a row. */
  public @Nullable Object read(Version version, int row) {
    if (!owners.admits(version, table, row)) {
      return null;
    }
    return attribute == null || scale != 1
        ? type.box(column(version).get(row) * scale)
        : RowReader.declared(version.table(table), attribute, row);
  }
}
