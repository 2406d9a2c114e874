package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.files.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the fields of one file among its columns. Headings count first. People name the columns of
 * edges in endless ways, so those then go by position, if exactly as many columns are left over.
 */
final class ColumnMatcher {
  /** Columns that LDBC's tools and pandas add, and that say nothing of the graph. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile("batchid|explicitlydeleted|dependen(t|cy)(date|time)|indexlevel\\d");

  private final SourceFile file;
  private final FileKind kind;
  private final FileConventions conventions;
  private final List<Field> expected;
  private final List<String> names;
  private final List<String> keys;
  private final Supplier<List<List<String>>> sample;
  private final Function<String, DataException> error;
  private final SortedMap<Field, Integer> positions =
      new TreeMap<>(Comparator.comparingInt(Field::index));
  private final Map<Field, PartitionValue> partitions;

  /** The column that its position shows to be a date that is not read, or -1. */
  private int unusedDate = -1;

  /** The header is empty if there is none. The error is a complaint about it. */
  ColumnMatcher(
      SourceFile file,
      FileConventions conventions,
      List<String> header,
      Supplier<List<List<String>>> sample,
      Function<String, DataException> error) {
    this.file = file;
    this.kind = file.kind();
    this.conventions = conventions;
    this.expected = conventions.fields(file);
    this.partitions =
        PartitionValue.of(
            file, Stream.concat(expected.stream(), file.extraFields().stream()).toList());
    this.names = new ArrayList<>(header);
    while (!names.isEmpty() && names.get(names.size() - 1).isBlank()) {
      names.remove(names.size() - 1);
    }
    this.keys = names.stream().map(Names::columnKey).toList();
    this.sample = sample;
    this.error = error;
  }

  FileLayout match(Skips skips) {
    if (isRaw()) {
      throw error.apply("found the columns of " + SourceFile.RAW_FORM);
    }
    if (names.isEmpty()) {
      placeWithoutHeader();
    } else {
      placeByHeadings();
      placeLeftovers(file.extraFields(), kind::isCalled);
      placeLeftovers(missing(), kind::isDescribedBy);
      placeByPosition(skips);
    }
    partitions.keySet().removeAll(positions.keySet());
    partitions.replaceAll((field, value) -> value.withNullDecided(file, field, conventions, skips));
    List<Field> required = ColumnOrders.without(missing(), Field::isOptional);
    if (!required.isEmpty()) {
      throw lacking(required, names);
    }
    for (Field field : missing()) {
      skips.warn("missing " + describe(field) + "; each " + kind.node().label() + " has none");
    }
    List<String> unknown = unknownColumns();
    if (!unknown.isEmpty()
        && !(holdsValues()
            && conventions.options().keepsExtraColumns()
            && conventions.isOfSnapshot(file))) {
      skips.warn(
          kind.tableName()
              + (unknown.size() == 1
                  ? " has an unknown column, which is"
                  : " has unknown columns, which are")
              + " not read: "
              + unknown.stream().map(Records::show).collect(Collectors.joining(", ")));
    }
    return new FileLayout(file, names, positions, partitions, unknown);
  }

  /** Most writers leave the columns of the partition folders out of the files. */
  private void placeWithoutHeader() {
    List<List<String>> rows = sample.get();
    List<List<Field>> orders =
        ColumnOrders.of(file, conventions).stream()
            .flatMap(
                order -> Stream.of(ColumnOrders.without(order, partitions::containsKey), order))
            .distinct()
            .toList();
    List<Field> order = ColumnOrders.best(orders, rows);
    if (holdsValues() && !rows.isEmpty() && isOnlyIds(rows)) {
      throw lacking(
          ColumnOrders.without(missing(), field -> field == Field.ID || field.isOptional()),
          rows.get(0));
    }
    order.forEach(field -> names.add(kind.heading(field)));
    place(order, IntStream.range(0, order.size()).boxed().toList());
  }

  /** Whether there are too few columns for the nodes, and only numbers below the first line. */
  private boolean isOnlyIds(List<List<String>> rows) {
    int fewest = ColumnOrders.without(missing(), Field::isOptional).size();
    return rows.stream().allMatch(row -> row.size() < fewest)
        && (rows.size() > 1
            || rows.get(0).stream().allMatch(cell -> cell.matches("(?i)\\d*|.*id\\b.*")))
        && rows.stream()
            .skip(1)
            .flatMap(List::stream)
            .allMatch(cell -> ColumnOrders.fits(cell, Field.Syntax.OPTIONAL_ID));
  }

  private DataException lacking(List<Field> fields, List<String> found) {
    String columns = "; found " + Records.printable(String.join(", ", found));
    List<Field> values = ColumnOrders.without(fields, field -> field == Field.ID || field.isKey());
    boolean hasOtherValues =
        positions.keySet().stream().anyMatch(field -> field.syntax() == Field.Syntax.STRING);
    if (!holdsValues() || values.size() < 2 || hasOtherValues) {
      return error.apply(
          "missing "
              + fields.stream().map(this::describe).collect(Collectors.joining(", and "))
              + columns);
    }
    return error.apply(
        "missing columns "
            + values.stream().map(kind::heading).collect(Collectors.joining(", "))
            + columns
            + ". The file lacks SNB's attributes, as LSQB's files do, which have only ids; "
            + "load a BI or Interactive data set, on which LSQB's queries run too");
  }

  private List<String> unknownColumns() {
    return leftovers().stream()
        .filter(position -> !BOOKKEEPING.matcher(keys.get(position)).matches())
        .filter(position -> !names.get(position).startsWith(":"))
        .filter(
            position ->
                kind.fields().stream().noneMatch(field -> kind.isCalled(field, keys.get(position))))
        .map(names::get)
        .toList();
  }

  private boolean holdsValues() {
    return kind.holdsNodes() && !file.deletes();
  }

  /** A raw row has its deletion's date second, and most nodes a truth value after that. */
  private boolean isRaw() {
    int date = keys.indexOf("deletiondate");
    if (file.deletes() || kind.isStatic() || (date < 0 && !keys.isEmpty())) {
      return false;
    }
    return keys.contains("explicitlydeleted")
        || sample.get().stream()
            .anyMatch(
                row ->
                    keys.isEmpty()
                        ? row.size() > expected.size() && row.get(2).matches("true|false")
                        : keys.contains("creationdate")
                            && date < row.size()
                            && !Cells.isNull(row.get(date)));
  }

  private void placeByHeadings() {
    for (int position = 0; position < keys.size(); position++) {
      String key = keys.get(position);
      List<Field> meanings =
          expected.stream()
              .filter(field -> field != Field.UNUSED_DATE && kind.isCalled(field, key))
              .toList();
      Optional<Field> free =
          meanings.stream().filter(field -> !positions.containsKey(field)).findFirst();
      if (free.isPresent()) {
        positions.put(free.get(), position);
      } else if (!meanings.isEmpty() && !key.equals("label")) {
        throw error.apply(
            "found a second column for "
                + kind.heading(meanings.get(0))
                + " in column "
                + (position + 1)
                + ", expected only one");
      }
    }
  }

  private void placeLeftovers(List<Field> fields, BiPredicate<Field, String> answersTo) {
    for (Field field : fields) {
      leftovers().stream()
          .filter(position -> answersTo.test(field, keys.get(position)))
          .findFirst()
          .ifPresent(position -> positions.put(field, position));
    }
  }

  private void placeByPosition(Skips skips) {
    List<Field> wanted = ColumnOrders.without(missing(), Field::isOptional);
    if (wanted.isEmpty() || (holdsValues() && !wanted.stream().allMatch(Field::isKey))) {
      return;
    }
    List<List<String>> whole =
        sample.get().stream().filter(row -> row.size() >= names.size()).toList();
    List<Integer> columns =
        leftovers().stream().filter(column -> mayHold(wanted, whole, column)).toList();
    List<List<Field>> orders =
        ColumnOrders.of(file, conventions).stream()
            .map(
                order ->
                    ColumnOrders.without(
                        order, field -> field != Field.UNUSED_DATE && !wanted.contains(field)))
            .filter(order -> order.size() == columns.size())
            .toList();
    if (orders.isEmpty()) {
      return;
    }
    List<List<String>> rows =
        whole.stream().map(row -> columns.stream().map(row::get).toList()).toList();
    place(ColumnOrders.best(orders, rows), columns);
    skips.warn(
        kind.tableName()
            + " has unknown headings; read by position: "
            + wanted.stream()
                .map(
                    field ->
                        Records.show(names.get(positions.getOrDefault(field, 0)))
                            + " as "
                            + kind.heading(field))
                .collect(Collectors.joining(", ")));
  }

  /** A column of remarks is no candidate for an id or a date. */
  private static boolean mayHold(List<Field> fields, List<List<String>> rows, int column) {
    return rows.isEmpty()
        || Stream.concat(fields.stream(), Stream.of(Field.UNUSED_DATE))
            .anyMatch(
                field ->
                    rows.stream()
                        .anyMatch(row -> ColumnOrders.fits(row.get(column), field.syntax())));
  }

  private void place(List<Field> order, List<Integer> columns) {
    for (int i = 0; i < order.size(); i++) {
      if (order.get(i) != Field.UNUSED_DATE) {
        positions.put(order.get(i), columns.get(i));
      } else {
        unusedDate = columns.get(i);
      }
    }
  }

  private List<Field> missing() {
    return ColumnOrders.without(
        expected,
        field ->
            field == Field.UNUSED_DATE
                || positions.containsKey(field)
                || partitions.containsKey(field));
  }

  /** The columns that have a heading, but as yet no meaning. */
  private List<Integer> leftovers() {
    return IntStream.range(0, keys.size())
        .filter(position -> !keys.get(position).isEmpty() && !positions.containsValue(position))
        .filter(
            position ->
                position != unusedDate && !kind.isCalled(Field.UNUSED_DATE, keys.get(position)))
        .boxed()
        .toList();
  }

  private String describe(Field field) {
    FileKind projection = kind.holdsNodes() ? FileKinds.projection(kind, field) : null;
    return "column "
        + kind.heading(field)
        + (projection == null ? "" : ", or the table " + projection.tableName() + " in its place");
  }
}
