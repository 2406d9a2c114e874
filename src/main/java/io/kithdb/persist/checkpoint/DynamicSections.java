package io.kithdb.persist.checkpoint;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListCodec;
import io.kithdb.column.LongColumn;
import io.kithdb.column.NumberCodec;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.SortedRows;
import io.kithdb.column.StringCodec;
import io.kithdb.column.TaggedCodec;
import io.kithdb.exec.CallingThread;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Ordinals;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.TableValues;
import io.kithdb.store.ValueTag;
import io.kithdb.store.Version;
import io.kithdb.store.text.TextSegments;
import java.util.List;

/**
 * The sections that format 3 added to a checkpoint, for its {@link DynamicPart}. A table goes by
 * its slot, and a column by its place in that table.
 *
 * <pre>
 * schema       schema-1   whether it has the built-in tables, 1 or 0 (byte) | the next serial number (long)
 *                         tables of nodes (var) | for each: its label | columns
 *                         tables of relationships (var) | for each: its type | the labels of both ends' tables
 *                           the holder of its key, and whether it has parallels, returns and loops (4 bytes) | columns
 *                         rules (var) | for each: bytes (var) | those of {@link RuleCodec}
 *                         columns: properties (var) | their names | marks (var) | their labels
 * 14:ids       numbers-1  and so for every table that is not declared
 * 14:deleted   rows-1
 * 15:starts    numbers-1  and :ends, for relationships
 * 15:outgoing  lists-1    and :incoming; derived
 * 15:key       numbers-1  and :held, if it has a key; derived
 * 14:0         values-1   a heap | {@link TaggedCodec} | a dictionary, as {@link ValueTag} says
 * 14:mark:0    values-1
 * 14:index:0   numbers-1  the rows of the rule at that place, in order; derived
 * 14:text:0    text-1     since format 4, the {@link TextSegments} of a full-text index; derived
 * </pre>
 */
final class DynamicSections {
  static final String SCHEMA = "schema";
  static final String SCHEMA_ENCODING = "schema-1";
  static final String VALUES = "values-1";
  static final String TEXT_INDEX = "text-1";

  private final Version version;
  private final DynamicSchema schema;
  private final SectionWriter sections;

  DynamicSections(Version version, SectionWriter sections) {
    this.version = version;
    this.schema = version.dynamic().schema();
    this.sections = sections;
  }

  static String name(int slot, Object part) {
    return slot + ":" + part;
  }

  /** About the heap that writing takes: a copy of one column without its texts. */
  static long heapNeeded(Version version) {
    long most = 0;
    for (ElementTable table : version.dynamic().schema().allTables()) {
      TableValues values = version.dynamic().values(table);
      for (TextSegments segments : values.textIndexes().values()) {
        most = Math.max(most, segments.bytesToCopy());
      }
      for (int i = 0; i < values.properties().size(); i++) {
        PropertyColumn column = values.property(i);
        most =
            Math.max(
                most,
                column.cells().sizeInBytes()
                    + 2L * Integer.BYTES * column.cells().values()
                    + column.words().sizeInBytes()
                    + column.text().bytesToCopy());
      }
    }
    return most;
  }

  void write() {
    sections.add(SCHEMA, SCHEMA_ENCODING, this::writeSchema);
    for (ElementTable table : schema.allTables()) {
      RowDirectory rows = version.rows(table);
      if (!(table instanceof NodeTable nodes && nodes.isDeclared())) {
        addNumbers(table, "ids", rows.ids(), false);
        sections.add(
            name(table.slot(), "deleted"),
            CheckpointSections.ROWS,
            out -> NumberCodec.write(rows.deleted(), out));
      }
      if (table instanceof RelationshipTable relationships) {
        addRelationships(relationships);
      }
      addValues(table, rows.deleted());
    }
  }

  private void writeSchema(SectionOutput out) {
    out.writeByte(schema.declared().tables().isEmpty() ? 0 : 1);
    out.writeLong(version.dynamic().nextId());
    out.writeVarLong(schema.tables().size());
    for (NodeTable table : schema.tables()) {
      out.writeString(table.label());
      writeColumns(table, out);
    }
    out.writeVarLong(schema.relationshipTables().size());
    for (RelationshipTable table : schema.relationshipTables()) {
      List.of(table.type(), table.from().label(), table.to().label()).forEach(out::writeString);
      out.writeByte(table.multiplicities().holder().ordinal());
      out.writeByte(table.multiplicities().hasParallels() ? 1 : 0);
      out.writeByte(table.multiplicities().hasReturns() ? 1 : 0);
      out.writeByte(table.multiplicities().hasLoops() ? 1 : 0);
      writeColumns(table, out);
    }
    out.writeVarLong(schema.rules().size());
    for (SchemaRule rule : schema.rules()) {
      byte[] bytes = RuleCodec.encode(rule);
      out.writeVarLong(bytes.length);
      out.writeBytes(bytes, 0, bytes.length);
    }
  }

  private void writeColumns(ElementTable table, SectionOutput out) {
    for (Ordinals<String> names : List.of(schema.properties(table), schema.marks(table))) {
      out.writeVarLong(names.size());
      names.keys().forEach(out::writeString);
    }
  }

  private void addRelationships(RelationshipTable table) {
    StoredRelationships stored = version.dynamic().relationships(table);
    addNumbers(table, "starts", stored.starts(), false);
    addNumbers(table, "ends", stored.ends(), false);
    sections.addDerived(
        name(table.slot(), "outgoing"),
        CheckpointSections.LISTS,
        out -> ListCodec.write(stored.outgoing(), out));
    sections.addDerived(
        name(table.slot(), "incoming"),
        CheckpointSections.LISTS,
        out -> ListCodec.write(stored.incoming(), out));
    if (stored.key() != null) {
      addNumbers(table, "key", stored.key().values(), true);
      addNumbers(table, "held", stored.held(), true);
    }
  }

  private void addValues(ElementTable table, DeletedRows deleted) {
    TableValues values = version.dynamic().values(table);
    for (int i = 0; i < schema.properties(table).size(); i++) {
      addColumn(name(table.slot(), i), values.property(i), deleted);
    }
    for (int i = 0; i < schema.marks(table).size(); i++) {
      addColumn(name(table.slot(), "mark:" + i), values.mark(i), deleted);
    }
    for (SchemaRule rule : schema.rules(table)) {
      TextSegments segments = values.textIndex(rule.name());
      if (!segments.isEmpty()) {
        sections.addDerived(
            name(table.slot(), "text:" + schema.rules().indexOf(rule)),
            TEXT_INDEX,
            segments::write);
      }
      SortedRows entries = values.index(rule.name());
      if (entries.size() > 0) {
        int[] rows = new int[entries.size()];
        entries.copy(0, rows.length, rows);
        addNumbers(
            table,
            "index:" + schema.rules().indexOf(rule),
            LongColumn.of(rows, CallingThread.WORKERS),
            true);
      }
    }
  }

  private void addColumn(String name, PropertyColumn column, DeletedRows deleted) {
    sections.add(
        name,
        VALUES,
        out -> {
          // A copy leaves behind old strings and the values of deleted rows, if there can be any.
          boolean isClean = deleted.count() == 0 && column.cells().tagMask() < ValueTag.WORD.bit();
          PropertyColumn live =
              isClean
                  ? column
                  : column.copy(
                      row -> deleted.contains(row) ? NONE : row,
                      chunk -> StringCodec.writeChunk(chunk, out),
                      CallingThread.WORKERS);
          StringCodec.write(live.text(), out);
          TaggedCodec.write(live.cells(), out);
          StringCodec.write(live.words(), code -> true, out);
        });
  }

  private void addNumbers(ElementTable table, String part, LongColumn numbers, boolean derived) {
    sections.add(
        name(table.slot(), part),
        CheckpointSections.NUMBERS,
        derived,
        out -> NumberCodec.write(numbers, out));
  }
}
