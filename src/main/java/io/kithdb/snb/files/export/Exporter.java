package io.kithdb.snb.files.export;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.ForumKind;
import io.kithdb.persist.disk.Disk;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a graph as a snapshot in the composite-merged-fk layout. */
public final class Exporter {
  private final Version version;
  private final TableFiles files;

  private Exporter(Version version, TableFiles files) {
    this.version = version;
    this.files = files;
  }

  public static void export(Version version, Disk disk, Path folder, FileFormat format)
      throws IOException {
    try (TableFiles files = new TableFiles(disk, folder, format, null, 0, extrasInUse(version))) {
      Exporter exporter = new Exporter(version, files);
      for (FileKind kind : FileKinds.ALL) {
        if (kind.holdsNodes()) {
          exporter.writeNodes(kind);
        } else if (kind.holdsEdges()) {
          exporter.writeEdges(kind);
        }
      }
    }
  }

  private void writeNodes(FileKind kind) throws IOException {
    NodeType type = kind.node();
    StoredTable table = version.table(type.table());
    RowDirectory rows = table.rows();
    for (int row = 0; row < rows.rows(); row++) {
      if (isLive(table, type, row)) {
        int current = row;
        Change.AddNode node =
            new Change.AddNode(
                type, rows.ids().get(row), rows.dates().get(row), values(type, row), List.of());
        files.insertNode(
            kind, node, key -> fits(key, table.values(key.attribute()).getInt(current)));
      }
    }
  }

  private AttributeValues values(NodeType type, int row) {
    StoredTable table = version.table(type.table());
    AttributeValues values = new AttributeValues(SNB, type.table());
    for (Attribute attribute : SNB.givenFor(type)) {
      long number = table.values(attribute).get(row);
      if (attribute.type().isString()) {
        values.set(attribute, table.string(attribute, row));
      } else if (!attribute.isKey()) {
        values.set(attribute, number);
      } else if (number != NONE) {
        values.set(
            attribute,
            version.table(attribute.reference().target().table()).rows().ids().get((int) number));
      }
    }
    return values;
  }

  private boolean fits(Field key, int target) {
    return target != NONE && version.table(key.target().table()).isOf(key.target(), target);
  }

  private void writeEdges(FileKind kind) throws IOException {
    Relation relation = SNB.firstRelation(kind.edge());
    Listing.OfEdges listing = relation.edges();
    StoredTable near = version.table(listing.near());
    StoredTable far = version.table(listing.target());
    NodeType nearType = kind.typeAt(kind.sourceEnd());
    NodeType farType = kind.typeAt(kind.targetEnd());
    for (int row = 0; row < near.rows().rows(); row++) {
      ListView list = version.list(relation, isLive(near, nearType, row) ? row : NONE);
      for (int i = 0; i < list.size(); i++) {
        int other = list.get(i);
        if (far.isOf(farType, other)) {
          long payload = listing.hasPayload() ? list.payload(i) : 0;
          writeEdge(
              kind,
              listing.isReversed() ? other : row,
              listing.isReversed() ? row : other,
              payload);
        }
      }
    }
  }

  /** A mutual edge is in the lists of both its ends, and is written from the lower id. */
  private void writeEdge(FileKind kind, int fromRow, int toRow, long payload) throws IOException {
    RowDirectory from = version.table(kind.edge().from().table()).rows();
    long fromId = from.ids().get(fromRow);
    long toId = version.table(kind.edge().to().table()).rows().ids().get(toRow);
    if (!kind.edge().isMutual() || fromId < toId) {
      files.insertEdge(
          kind,
          kind.detail() == Field.CREATED ? payload : from.dates().get(fromRow),
          fromId,
          toId,
          payload);
    }
  }

  /** The fields beyond the generators' without which a load would give some node another value. */
  private static Set<Field> extrasInUse(Version version) {
    return SNB.attributes().stream()
        .flatMap(attribute -> Field.of(attribute).stream())
        .filter(
            field ->
                field.isExtra()
                    && isInUse(version.table(field.attribute().table()), field.attribute()))
        .collect(Collectors.toSet());
  }

  private static boolean isInUse(StoredTable table, Attribute attribute) {
    return IntStream.range(0, table.rows().rows())
        .anyMatch(
            row ->
                isLive(table, attribute.owner(), row)
                    && table.values(attribute).get(row) != valueIfAbsent(table, attribute, row));
  }

  private static long valueIfAbsent(StoredTable table, Attribute attribute, int row) {
    return attribute == SnbAttributes.FORUM_KIND
        ? ForumKind.ofTitle(table.string(SnbAttributes.FORUM_TITLE, row)).ordinal()
        : StoredColumn.blankValue(attribute);
  }

  private static boolean isLive(StoredTable table, NodeType type, int row) {
    return !table.rows().deleted().contains(row) && table.isOf(type, row);
  }
}
