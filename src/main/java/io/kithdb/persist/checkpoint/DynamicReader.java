package io.kithdb.persist.checkpoint;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListCodec;
import io.kithdb.column.LongColumn;
import io.kithdb.column.NumberCodec;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.StringCodec;
import io.kithdb.column.TaggedCodec;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.TableName;
import io.kithdb.store.DynamicAssembly;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.PropertyIndex;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.Version;
import io.kithdb.store.text.TextSegments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the {@link DynamicSections} of a checkpoint, and rebuilds the derived ones that are
 * missing.
 */
final class DynamicReader {
  private final boolean hasBuiltInTables;
  private final long nextId;
  private final List<StoredNames> tables = new ArrayList<>();
  private final List<SchemaRule> rules = new ArrayList<>();

  /** Reads the section with the schema. */
  DynamicReader(SectionInput in) {
    this.hasBuiltInTables = in.readByte() != 0;
    this.nextId = in.readLong();
    for (int ordinal = 0, count = in.readLength(1); ordinal < count; ordinal++) {
      tables.add(
          new StoredNames(2 * ordinal, label(in), Multiplicities.NONE, names(in), names(in)));
    }
    for (int ordinal = 0, count = in.readLength(1); ordinal < count; ordinal++) {
      tables.add(
          new StoredNames(
              2 * ordinal + 1,
              new TableName.OfType(in.readString(), label(in), label(in)),
              new Multiplicities(
                  Multiplicities.KeyHolder.values()[in.readByte()],
                  in.readByte() != 0,
                  in.readByte() != 0,
                  in.readByte() != 0),
              names(in),
              names(in)));
    }
    for (int count = in.readLength(1); count > 0; count--) {
      byte[] bytes = new byte[in.readLength(1)];
      in.readBytes(bytes, 0, bytes.length);
      rules.add(RuleCodec.decode(bytes));
    }
  }

  boolean hasBuiltInTables() {
    return hasBuiltInTables;
  }

  /** Names the sections that it can read. */
  void chooseDecoders(CheckpointReader reader) {
    for (StoredNames table : tables) {
      for (String part : List.of("ids", "starts", "ends", "key", "held")) {
        reader.accept(table.section(part), CheckpointSections.NUMBERS, NumberCodec::readColumn);
      }
      reader.accept(table.section("deleted"), CheckpointSections.ROWS, NumberCodec::readRows);
      reader.accept(table.section("outgoing"), CheckpointSections.LISTS, ListCodec::read);
      reader.accept(table.section("incoming"), CheckpointSections.LISTS, ListCodec::read);
      for (int i = 0; i < table.properties.size(); i++) {
        reader.accept(table.section(i), DynamicSections.VALUES, DynamicReader::column);
      }
      for (int i = 0; i < table.marks.size(); i++) {
        reader.accept(table.section("mark:" + i), DynamicSections.VALUES, DynamicReader::column);
      }
      for (int i = 0; i < rules.size(); i++) {
        reader.accept(table.section("text:" + i), DynamicSections.TEXT_INDEX, TextSegments::read);
        reader.accept(
            table.section("index:" + i), CheckpointSections.NUMBERS, NumberCodec::readColumn);
      }
    }
  }

  /** Adds the decoded sections to the declared part of a version. */
  Version addTo(Version declared, Map<String, Object> decoded, Workers workers) {
    DynamicAssembly assembly = new DynamicAssembly(declared, nextId);
    for (StoredNames stored : tables) {
      Function<Object, Object> section =
          part -> requireNonNull(decoded.get(stored.section(part)), stored.section(part));
      if (declared.schema().unextended().find(stored.name) == null) {
        addRows(
            stored,
            RowDirectory.ascending(
                (LongColumn) section.apply("ids"), (DeletedRows) section.apply("deleted")),
            decoded,
            assembly);
      }
      ElementTable table = assembly.table(stored.name);
      for (int i = 0; i < stored.properties.size(); i++) {
        assembly.addProperty(table, stored.properties.get(i), (PropertyColumn) section.apply(i));
      }
      for (int i = 0; i < stored.marks.size(); i++) {
        assembly.addMarks(table, stored.marks.get(i), (PropertyColumn) section.apply("mark:" + i));
      }
      for (int i = 0; i < rules.size(); i++) {
        if (decoded.get(stored.section("index:" + i)) instanceof LongColumn rows) {
          assembly.addIndex(
              table,
              rules.get(i).name(),
              new PropertyIndex(assembly.version(), table, rules.get(i))
                  .restore(rows.toIntArray()));
        } else if (decoded.get(stored.section("text:" + i)) instanceof TextSegments segments) {
          assembly.addTextIndex(table, rules.get(i).name(), segments);
        }
      }
    }
    return assembly.finish(rules, workers);
  }

  private static void addRows(
      StoredNames stored,
      RowDirectory rows,
      Map<String, Object> decoded,
      DynamicAssembly assembly) {
    if (!(stored.name instanceof TableName.OfType name)) {
      assembly.addNodes((TableName.OfLabel) stored.name, rows);
      return;
    }
    LongColumn starts =
        ((LongColumn) requireNonNull(decoded.get(stored.section("starts")))).compact();
    LongColumn ends = (LongColumn) requireNonNull(decoded.get(stored.section("ends")));
    LongColumn key = (LongColumn) decoded.get(stored.section("key"));
    LongColumn held = (LongColumn) decoded.get(stored.section("held"));
    if (decoded.get(stored.section("outgoing")) instanceof Adjacency outgoing
        && decoded.get(stored.section("incoming")) instanceof Adjacency incoming
        && (stored.multiplicities.holder() == Multiplicities.KeyHolder.NEITHER
            || (key != null && held != null))) {
      assembly.addRelationships(
          name,
          stored.multiplicities,
          table ->
              new StoredRelationships(
                  rows,
                  starts,
                  ends,
                  outgoing,
                  incoming,
                  key == null ? null : StoredColumn.ofNumbers(requireNonNull(table.key()), key),
                  held == null ? LongColumn.EMPTY : held.compact()));
    } else {
      assembly.addRelationships(name, rows, starts, ends);
    }
  }

  private static PropertyColumn column(SectionInput in) {
    TextHeap text = StringCodec.readHeap(in);
    return new PropertyColumn(TaggedCodec.read(in), StringCodec.readDictionary(in), text, 0);
  }

  private static TableName.OfLabel label(SectionInput in) {
    return new TableName.OfLabel(in.readString());
  }

  private static List<String> names(SectionInput in) {
    return Stream.generate(in::readString).limit(in.readLength(1)).toList();
  }

  private record StoredNames(
      int slot,
      TableName name,
      Multiplicities multiplicities,
      List<String> properties,
      List<String> marks) {
    String section(Object part) {
      return DynamicSections.name(slot, part);
    }
  }
}
