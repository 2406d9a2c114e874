package io.kithdb.store;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import io.kithdb.schema.ValueType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads one property or one label of the rows of a table, whether it is declared or not. */
@FunctionalInterface
public interface RowReader {
  String ID = "id";
  String CREATION_DATE = "creationDate";

  @Nullable Object get(int row);

  static RowReader of(Version version, ElementTable table, String name) {
    if (table instanceof NodeTable nodes && nodes.isDeclared()) {
      StoredTable stored = version.table(nodes);
      Attribute attribute = attribute(version.schema(), nodes, name);
      if (attribute != null) {
        return row -> stored.isOf(attribute.owner(), row) ? declared(stored, attribute, row) : null;
      } else if (name.equals(ID)) {
        return stored.rows().ids()::get;
      } else if (name.equals(CREATION_DATE) && nodes.isDated()) {
        return row -> Instant.ofEpochMilli(stored.rows().dates().get(row));
      }
    }
    return version.dynamic().property(table, name)::get;
  }

  /** Whether the rows of a table have a label, or for relationships a type. */
  static IntPredicate having(Version version, ElementTable table, String label) {
    if (!(table instanceof NodeTable nodes)) {
      boolean has = ((RelationshipTable) table).type().equals(label);
      return row -> has;
    } else if (version.dynamic().schema().isDeclaredLabel(label)) {
      StoredTable stored = version.table(nodes);
      return row -> stored.kindOf(nodes, row).labels().contains(label);
    }
    PropertyColumn marks = version.dynamic().marks(table, label);
    boolean isOwn = nodes.label().equals(label);
    return row -> marks.has(row) != isOwn;
  }

  /** Whether a schema declares a property for any nodes of a table. */
  static boolean isDeclared(Schema schema, ElementTable table, String name) {
    return table instanceof NodeTable nodes
        && nodes.isDeclared()
        && (name.equals(ID)
            || (name.equals(CREATION_DATE) && nodes.isDated())
            || attribute(schema, nodes, name) != null);
  }

  /** The attribute that is a property of a name, if the table has one. */
  static @Nullable Attribute attribute(Schema schema, NodeTable table, String name) {
    for (Attribute attribute : schema.attributes(table)) {
      if (attribute.propertyName().equals(name)
          && !attribute.isDerived()
          && !attribute.isKey()
          && !attribute.isDiscriminator()) {
        return attribute;
      }
    }
    return null;
  }

  /** The value of an attribute that is a property. An empty string or list is null. */
  static @Nullable Object declared(StoredTable table, Attribute attribute, int row) {
    if (attribute.type().isString()) {
      String text = table.string(attribute, row);
      return text.isEmpty() ? null : attribute.type() == ValueType.ITEMS ? Items.split(text) : text;
    }
    long number = table.values(attribute).get(row);
    return switch (attribute.type()) {
      case CONSTANT -> attribute.constants().get((int) number);
      case DAY -> LocalDate.ofEpochDay(number);
      default -> number;
    };
  }
}
