package io.kithdb.persist.checkpoint;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListCodec;
import io.kithdb.column.LongColumn;
import io.kithdb.column.NumberCodec;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.StringCodec;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.schema.ValueType;
import io.kithdb.store.Assembly;
import io.kithdb.store.InheritedKeys;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link CheckpointSections} in parallel. A derived section that is missing or unknown is
 * rebuilt, and an attribute or edge that the writer did not know yet starts out blank.
 */
public final class CheckpointReader {
  private final SectionFile file;
  private final @Nullable DynamicReader dynamic;
  private final Schema schema;
  private final Workers workers;
  private final Map<String, Function<SectionInput, Object>> decoders = new HashMap<>();
  private final Map<String, Object> decoded = new ConcurrentHashMap<>();

  private CheckpointReader(SectionFile file, Schema builtIn, Workers workers) {
    this.dynamic =
        file.find(DynamicSections.SCHEMA) == null
            ? null
            : file.read(
                file.require(DynamicSections.SCHEMA, DynamicSections.SCHEMA_ENCODING),
                DynamicReader::new);
    this.schema = dynamic == null || dynamic.hasBuiltInTables() ? builtIn : Schema.NONE;
    this.file = file;
    this.workers = workers;
  }

  /** Reads a checkpoint, which has the built-in schema unless it says that it has none. */
  public static Checkpoint read(SectionFile file, Schema builtIn, Workers workers) {
    return new CheckpointReader(file, builtIn, workers).read();
  }

  private Checkpoint read() {
    Header header =
        file.read(
            file.require(CheckpointSections.GRAPH, CheckpointSections.GRAPH_ENCODING),
            Header::read);
    chooseDecoders();
    List<Section> wanted = new ArrayList<>();
    for (Section section : file.sections()) {
      if (decoders.containsKey(section.name())) {
        wanted.add(section);
      } else if (!section.derived()
          && !List.of(CheckpointSections.GRAPH, DynamicSections.SCHEMA).contains(section.name())) {
        throw file.unknown(section);
      }
    }
    file.readEach(
        wanted,
        workers,
        in ->
            decoded.put(
                in.section().name(), requireNonNull(decoders.get(in.section().name())).apply(in)));

    StoredTable[] tables = new StoredTable[schema.tables().size()];
    for (NodeTable table : schema.tables()) {
      tables[table.ordinal()] =
          table(table, header.highestIds.getOrDefault(table.label(), (long) NONE));
      for (Inheritance inheritance : schema.inheritances(table)) {
        if (inheritance.heir().isDerived() && !decoded.containsKey(inheritance.heir().label())) {
          tables[table.ordinal()] =
              tables[table.ordinal()].with(InheritedKeys.rebuild(inheritance, tables, workers));
        }
      }
    }
    Assembly assembly = new Assembly(schema, header.number, tables);
    for (Relation relation : schema.relations()) {
      if (decoded.get(relation.name()) instanceof Adjacency lists) {
        assembly.put(relation, lists);
      }
    }
    boolean recount =
        schema.pluralities().stream().anyMatch(any -> !decoded.containsKey(any.column().label()));
    Version declared = assembly.finish(workers, recount);
    return new Checkpoint(
        dynamic == null ? declared : dynamic.addTo(declared, decoded, workers), header.history);
  }

  private void chooseDecoders() {
    if (dynamic != null) {
      dynamic.chooseDecoders(this);
    }
    for (NodeTable table : schema.tables()) {
      file.require(CheckpointSections.ids(table), CheckpointSections.NUMBERS);
      file.require(CheckpointSections.dates(table), CheckpointSections.NUMBERS);
      file.require(CheckpointSections.deleted(table), CheckpointSections.ROWS);
      accept(CheckpointSections.ids(table), CheckpointSections.NUMBERS, NumberCodec::readColumn);
      accept(CheckpointSections.dates(table), CheckpointSections.NUMBERS, NumberCodec::readColumn);
      accept(CheckpointSections.deleted(table), CheckpointSections.ROWS, NumberCodec::readRows);
      accept(CheckpointSections.index(table), CheckpointSections.ID_INDEX, NumberCodec::readIndex);
    }
    for (Attribute attribute : schema.attributes()) {
      accept(
          attribute.label(), CheckpointSections.encoding(attribute), in -> column(attribute, in));
    }
    for (Relation relation : schema.relations()) {
      accept(relation.name(), CheckpointSections.LISTS, ListCodec::read);
    }
  }

  /** Has a section decoded, if the file has it in that encoding. */
  void accept(String name, String encoding, Function<SectionInput, Object> decoder) {
    Section section = file.find(name);
    if (section != null && section.encoding().equals(encoding)) {
      decoders.put(name, decoder);
    }
  }

  private static StoredColumn column(Attribute attribute, SectionInput in) {
    if (attribute.type().isText()) {
      TextHeap heap = StringCodec.readHeap(in);
      return StoredColumn.ofText(attribute, NumberCodec.readColumn(in), heap);
    }
    LongColumn values = NumberCodec.readColumn(in);
    return attribute.type() == ValueType.WORD
        ? StoredColumn.ofWords(attribute, values, StringCodec.readDictionary(in))
        : StoredColumn.ofNumbers(attribute, values);
  }

  private StoredTable table(NodeTable table, long highestId) {
    LongColumn ids = (LongColumn) requireNonNull(decoded.get(CheckpointSections.ids(table)));
    LongColumn dates = (LongColumn) requireNonNull(decoded.get(CheckpointSections.dates(table)));
    DeletedRows deleted =
        (DeletedRows) requireNonNull(decoded.get(CheckpointSections.deleted(table)));
    RowDirectory rows =
        decoded.get(CheckpointSections.index(table)) instanceof NumberCodec.StoredIndex index
            ? index.over(ids, dates, deleted)
            : RowDirectory.of(ids, dates, deleted, workers);
    StoredColumn[] columns =
        schema.attributes(table).stream()
            .map(
                attribute ->
                    decoded.get(attribute.label()) instanceof StoredColumn column
                        ? column
                        : StoredColumn.blank(attribute, ids.size(), workers))
            .toArray(StoredColumn[]::new);
    if (dates.size() != ids.size()
        || Stream.of(columns).anyMatch(column -> column.values().size() != ids.size())) {
      throw new IllegalStateException("the columns of " + table.label() + " differ in length");
    }
    return new StoredTable(rows, columns, highestId);
  }

  private record Header(long number, long history, Map<String, Long> highestIds) {
    static Header read(SectionInput in) {
      Header header = new Header(in.readLong(), in.readLong(), new HashMap<>());
      for (int tables = in.readLength(1); tables > 0; tables--) {
        header.highestIds.put(in.readString(), in.readLong());
      }
      return header;
    }
  }
}
