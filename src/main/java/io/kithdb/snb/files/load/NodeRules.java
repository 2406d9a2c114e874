package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.LongColumn;
import io.kithdb.format.csv.Records;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.snb.schema.SnbTypes;
import io.kithdb.store.StoredColumn;
import java.util.HashSet;
import java.util.Set;

/** Drops the rows of a linked table that lack a key or repeat a unique name. */
final class NodeRules {
  private final NodeRows nodes;

  NodeRules(NodeRows nodes) {
    this.nodes = nodes;
  }

  void enforce() {
    for (Attribute attribute : SNB.attributes(nodes.table())) {
      if (attribute.isKey() && !attribute.isDerived()) {
        settleUnset(attribute);
      }
    }
    if (nodes.table() == SnbTables.PLACE) {
      requireCountriesOfCities();
    }
    for (Attribute attribute : SNB.attributes(nodes.table())) {
      NodeType among = attribute.uniqueAmong();
      if (among != null) {
        requireUnique(attribute, among);
      }
    }
  }

  private void settleUnset(Attribute key) {
    int[] column = nodes.keys(key);
    for (int row = 0; row < column.length; row++) {
      if (column[row] == NodeRows.UNSET) {
        column[row] = NONE;
        if (!key.reference().isOptional()) {
          dropWithout(row, Field.of(key).get(0));
        }
      }
    }
  }

  private void dropWithout(int row, Field key) {
    FileKind projection = FileKinds.projection(nodes.kind(row), key);
    String node = nodes.describe(row);
    if (key.attribute() == SnbAttributes.MESSAGE_PARENT) {
      nodes.drop(row, key, "found no parent for " + node + ", expected one post or comment");
    } else if (projection == null) {
      nodes.drop(row, Field.ID, "found no " + key.heading() + " for " + node + ", expected one");
    } else {
      nodes.drop(
          row,
          Field.ID,
          "found no row for " + node + " in " + projection.tableName() + ", expected one");
    }
  }

  private void requireCountriesOfCities() {
    LongColumn types = nodes.column(SnbAttributes.PLACE_TYPE).values();
    int[] parents = nodes.keys(SnbAttributes.PLACE_PARENT);
    for (int row = 0; row < parents.length; row++) {
      boolean isInCountry =
          parents[row] != NONE && SnbTypes.COUNTRY.admits(types.get(parents[row]));
      if (SnbTypes.CITY.admits(types.get(row)) && !isInCountry) {
        nodes.drop(
            row,
            Field.of(SnbAttributes.PLACE_PARENT).get(0),
            nodes.describe(row) + " is a city, expected it to be part of a country");
      }
    }
  }

  /** Goes in file order, so that the first record with a name keeps it. */
  private void requireUnique(Attribute name, NodeType among) {
    StoredColumn column = nodes.column(name);
    Set<String> seen = new HashSet<>();
    for (int record = 0; record < nodes.size(); record++) {
      int row = nodes.rowOf(record);
      String value = column.string(row, nodes.directory());
      if (!nodes.isDropped(row) && nodes.isOf(among, row) && !seen.add(value)) {
        nodes.drop(
            row,
            Field.of(name).get(0),
            "found the duplicate "
                + name.propertyName()
                + " "
                + Records.show(value)
                + ", expected a new one");
      }
    }
  }
}
