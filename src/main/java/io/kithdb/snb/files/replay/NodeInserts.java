package io.kithdb.snb.files.replay;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.ValueType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.schema.SnbAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the records of a chunk of nodes into inserts, each with the rows that belong to it. */
final class NodeInserts {
  private final ParsedChunk chunk;
  private final NodeType type;
  private final Skips skips;
  private final List<OwnedRows> edges = new ArrayList<>();

  /** By the index of the field that they hold. */
  private final @Nullable OwnedRows[] projections = new OwnedRows[Field.COUNT];

  NodeInserts(ParsedChunk chunk, List<OwnedRows> owned, Skips skips) {
    this.chunk = chunk;
    this.type = chunk.kind().node();
    this.skips = skips;
    for (OwnedRows rows : owned) {
      Field detail = rows.kind().detail();
      if (rows.owner().includes(type) && rows.kind().holdsEdges()) {
        edges.add(rows);
      } else if (rows.owner().includes(type) && detail != null) {
        projections[detail.index()] = rows;
      }
    }
  }

  /** The insert of a record; null if it lacks a key and is skipped. */
  UpdateSource.@Nullable Entry entry(int record) {
    long id = chunk.number(Field.ID, record);
    AttributeValues values = new AttributeValues(SNB, type.table());
    for (Attribute attribute : SNB.givenFor(type)) {
      Field field = Field.of(attribute).get(0);
      if (attribute.isKey()) {
        long key = key(attribute, record, id);
        if (key != Records.NO_ID) {
          values.set(attribute, key);
        } else if (!field.isExtra() || !attribute.reference().isOptional()) {
          rejectWithout(field, record, id);
          return null;
        }
      } else if (attribute.type() == ValueType.ITEMS) {
        values.set(attribute, items(field, record, id));
      } else if (attribute.type().isString()) {
        values.set(attribute, chunk.has(field) ? chunk.string(field, record) : "");
      } else {
        values.set(attribute, chunk.has(field) ? chunk.number(field, record) : 0);
      }
    }
    Change insert =
        new Change.AddNode(type, id, chunk.number(Field.CREATED, record), values, links(id));
    return new UpdateSource.Entry(insert, chunk.file().path(), chunk.line(record));
  }

  /** The id that one of the key's fields holds, or none. */
  private long key(Attribute attribute, int record, long id) {
    long key = Records.NO_ID;
    List<Field> fields = Field.of(attribute);
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      long value = chunk.has(field) ? chunk.number(field, record) : projectedKey(field, id);
      if (key != Records.NO_ID && value != Records.NO_ID) {
        throw chunk.error(
            record, field, "found two parents for " + describe(id) + ", expected one");
      }
      key = Math.max(key, value);
    }
    return key;
  }

  private long projectedKey(Field key, long id) {
    List<OwnedRows.ChunkRecord> rows = projected(key, id);
    if (rows.isEmpty()) {
      return Records.NO_ID;
    }
    Field end = rows.get(0).chunk().kind().targetEnd();
    if (rows.size() > 1) {
      OwnedRows.ChunkRecord second = rows.get(1);
      throw second
          .chunk()
          .error(
              second.index(),
              end,
              "found two values of " + key.heading() + " for " + describe(id) + ", expected one");
    }
    return rows.get(0).number(end);
  }

  private void rejectWithout(Field key, int record, long id) {
    String problem =
        key.attribute() == SnbAttributes.MESSAGE_PARENT
            ? "found no parent for " + describe(id) + ", expected one post or comment"
            : "found no " + key.heading() + " for " + describe(id) + ", expected one";
    chunk.reject(skips, record, key, problem);
  }

  private String items(Field field, int record, long id) {
    if (chunk.has(field)) {
      return Items.join(Items.split(chunk.string(field, record)));
    }
    List<String> items = new ArrayList<>();
    for (OwnedRows.ChunkRecord row : projected(field, id)) {
      items.addAll(Items.split(row.chunk().string(Field.TO_ITEM, row.index())));
    }
    String text = Items.join(items);
    if (text.getBytes(UTF_8).length > CsvFile.MAX_FIELD_BYTES) {
      throw chunk.error(record, Field.ID, field.heading() + "s is longer than 1 MiB");
    }
    return text;
  }

  private List<OwnedRows.ChunkRecord> projected(Field field, long id) {
    OwnedRows rows = projections[field.index()];
    return rows == null ? List.of() : rows.take(id);
  }

  private List<Change.NewEdge> links(long id) {
    List<Change.NewEdge> links = new ArrayList<>();
    for (OwnedRows table : edges) {
      Field payload = table.kind().detail();
      for (OwnedRows.ChunkRecord row : table.take(id)) {
        links.add(
            new Change.NewEdge(
                table.kind().edge(),
                row.number(Field.TO),
                payload == null ? 0 : row.number(payload)));
      }
    }
    return links;
  }

  private String describe(long id) {
    return type.label() + " " + id;
  }
}
