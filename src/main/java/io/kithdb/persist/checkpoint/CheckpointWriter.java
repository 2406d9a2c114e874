package io.kithdb.persist.checkpoint;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListCodec;
import io.kithdb.column.LongColumn;
import io.kithdb.column.NumberCodec;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.StringCodec;
import io.kithdb.exec.CallingThread;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.ValueType;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import java.util.BitSet;

/**
 * Writes a version as {@link CheckpointSections}, while commits go on. No string of a removed row,
 * a replaced value or a failed commit is written, not even as a symbol: texts are compressed
 * afresh, and written chunk by chunk, so that no second copy of them is ever in memory.
 */
public final class CheckpointWriter {
  private CheckpointWriter() {}

  /** About the heap that writing a version takes: one column of numbers, and coding its text. */
  public static long heapNeeded(Version version) {
    long most = DynamicSections.heapNeeded(version);
    for (Attribute attribute : version.schema().attributes()) {
      StoredColumn column = version.column(attribute);
      most = Math.max(most, column.values().sizeInBytes() + column.text().bytesToCopy());
    }
    return most;
  }

  public static void write(Checkpoint checkpoint, SectionWriter sections) {
    Version version = checkpoint.version();
    sections.add(
        CheckpointSections.GRAPH,
        CheckpointSections.GRAPH_ENCODING,
        out -> writeGraph(version, checkpoint.history(), out));
    for (NodeTable table : version.schema().tables()) {
      RowDirectory rows = version.table(table).rows();
      sections.add(
          CheckpointSections.ids(table),
          CheckpointSections.NUMBERS,
          out -> NumberCodec.write(rows.ids(), out));
      sections.add(
          CheckpointSections.dates(table),
          CheckpointSections.NUMBERS,
          out -> NumberCodec.write(rows.dates(), out));
      sections.add(
          CheckpointSections.deleted(table),
          CheckpointSections.ROWS,
          out -> NumberCodec.write(rows.deleted(), out));
      sections.addDerived(
          CheckpointSections.index(table),
          CheckpointSections.ID_INDEX,
          out -> NumberCodec.writeIndex(rows, out));
      for (Attribute attribute : version.schema().attributes(table)) {
        sections.add(
            attribute.label(),
            CheckpointSections.encoding(attribute),
            attribute.isDerived(),
            out -> write(version.column(attribute), rows.deleted(), out));
      }
    }
    for (Relation relation : version.schema().relations()) {
      sections.add(
          relation.name(),
          CheckpointSections.LISTS,
          relation.isDerived(),
          out -> ListCodec.write(version.adjacency(relation), out));
    }
    new DynamicSections(version, sections).write();
  }

  private static void writeGraph(Version version, long history, SectionOutput out) {
    out.writeLong(version.number());
    out.writeLong(history);
    out.writeVarLong(version.schema().tables().size());
    for (NodeTable table : version.schema().tables()) {
      out.writeString(table.label());
      out.writeLong(version.table(table).highestId());
    }
  }

  private static void write(StoredColumn column, DeletedRows deleted, SectionOutput out) {
    ValueType type = column.attribute().type();
    if (type.isText()) {
      StoredColumn live =
          column.spillTexts(
              row -> deleted.contains(row) ? NONE : row,
              chunk -> StringCodec.writeChunk(chunk, out));
      StringCodec.write(live.text(), out);
      NumberCodec.write(live.values(), out);
      return;
    }
    LongColumn values =
        type == ValueType.KEY || deleted.count() == 0
            ? column.values()
            : zeroed(column.values(), deleted);
    NumberCodec.write(values, out);
    if (type == ValueType.WORD) {
      BitSet used = new BitSet();
      for (int row = 0; row < values.size(); row++) {
        used.set(values.getInt(row));
      }
      StringCodec.write(column.words(), used::get, out);
    }
  }

  private static LongColumn zeroed(LongColumn values, DeletedRows deleted) {
    return LongColumn.build(
        values.size(),
        CallingThread.WORKERS,
        (from, count, into) -> {
          int end = from + count;
          values.read(from, end, into, 0);
          for (int row = deleted.next(from, end); row < end; row = deleted.next(row + 1, end)) {
            into[row - from] = 0;
          }
        });
  }
}
