package io.kithdb.snb.files.export;

import io.kithdb.format.csv.ListSyntax;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.RowWriter;
import io.kithdb.persist.disk.Disk;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.files.SourceFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The files of a snapshot or of one day's batch, each of which is created for its first row. */
final class TableFiles implements Closeable {
  private final Disk disk;
  private final Path root;
  private final FileFormat format;
  private final @Nullable LocalDate day;
  private final Map<FileKind, List<Field>> columns = new HashMap<>();
  private final Set<Field> extras;
  private final int part;
  private final Map<FileKind, RowWriter> inserts = new HashMap<>();
  private final Map<FileKind, RowWriter> deletes = new HashMap<>();

  /** Of the fields that the generators do not write, only the given ones get a column. */
  TableFiles(
      Disk disk,
      Path root,
      FileFormat format,
      @Nullable LocalDate day,
      int part,
      Set<Field> extras) {
    this.part = part;
    this.disk = disk;
    this.root = root;
    this.format = format;
    this.day = day;
    this.extras = extras;
  }

  /**
   * Writes a node without its edges.
   *
   * @param fitsKey whether the node that a key names is of the type that a field of it takes
   */
  void insertNode(FileKind kind, Change.AddNode node, Predicate<Field> fitsKey) throws IOException {
    List<Field> fields = columns(kind);
    Object[] row = new Object[fields.size()];
    for (int i = 0; i < row.length; i++) {
      Field field = fields.get(i);
      if (field.isAttribute()) {
        row[i] = field.isKey() && !fitsKey.test(field) ? "" : cell(field, node.values());
      } else {
        row[i] = field == Field.ID ? node.id() : Instant.ofEpochMilli(node.date());
      }
    }
    inserts(kind).write(row);
  }

  /** Writes an edge, with its date and what it carries if its table has columns for them. */
  void insertEdge(FileKind kind, long date, long fromId, long toId, long payload)
      throws IOException {
    Object[] row = new Object[kind.fields().size()];
    for (int i = 0; i < row.length; i++) {
      Field field = kind.fields().get(i);
      if (field.syntax() == Field.Syntax.TIME) {
        row[i] = Instant.ofEpochMilli(date);
      } else {
        row[i] = field == Field.FROM ? fromId : field == Field.TO ? toId : payload;
      }
    }
    inserts(kind).write(row);
  }

  /** The file for a table's deletes, whose rows are a date and one id or two. */
  RowWriter deletes(FileKind kind) throws IOException {
    RowWriter file = deletes.get(kind);
    if (file == null) {
      List<Field> fields = new SourceFile(root, kind, false, true, 0).fields(Set.of());
      List<String> header = new ArrayList<>(fields.stream().map(kind::heading).toList());
      header.set(0, "deletionDate");
      file = format.create(disk, folder("deletes", kind), part, fields, header);
      deletes.put(kind, file);
    }
    return file;
  }

  /** Ends the files. The first part of a snapshot has every table, if only with a header. */
  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (FileKind kind : FileKinds.ALL) {
      try (RowWriter deleted = deletes.get(kind);
          RowWriter inserted =
              day == null && part == 0 && kind.isGenerated() ? inserts(kind) : inserts.get(kind)) {
        inserts.remove(kind, inserted);
        deletes.remove(kind, deleted);
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private static Object cell(Field field, AttributeValues values) {
    Attribute attribute = field.attribute();
    long number = values.number(attribute);
    return switch (field.syntax()) {
      case STRING -> values.string(attribute);
      case ITEMS -> items(values.string(attribute));
      case ID, OPTIONAL_ID -> values.has(attribute) && number != Records.NO_ID ? number : "";
      case DAY -> LocalDate.ofEpochDay(number);
      case CONSTANT -> label(attribute.constants().get((int) number));
      case TIME, YEAR, COUNT -> number;
    };
  }

  /** A semicolon after a single item keeps one such as "[a]" from being read as a list. */
  private static String items(String joined) {
    return ListSyntax.parse(joined) == null ? joined : joined + ";";
  }

  private static String label(String constant) {
    return Character.toUpperCase(constant.charAt(0)) + constant.substring(1);
  }

  private List<Field> columns(FileKind kind) {
    return columns.computeIfAbsent(
        kind,
        absent ->
            kind.fields().stream()
                .filter(field -> !field.isExtra() || extras.contains(field))
                .toList());
  }

  private RowWriter inserts(FileKind kind) throws IOException {
    RowWriter file = inserts.get(kind);
    if (file == null) {
      file =
          format.create(
              disk,
              folder(day == null ? "initial_snapshot" : "inserts", kind),
              part,
              columns(kind),
              columns(kind).stream().map(kind::heading).toList());
      inserts.put(kind, file);
    }
    return file;
  }

  private Path folder(String section, FileKind kind) {
    Path folder =
        root.resolve(section)
            .resolve(kind.isStatic() ? "static" : "dynamic")
            .resolve(kind.tableName());
    return day == null ? folder : folder.resolve("batch_id=" + day);
  }
}
