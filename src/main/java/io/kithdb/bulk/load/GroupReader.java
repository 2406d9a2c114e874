package io.kithdb.bulk.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Limit;
import io.kithdb.column.TaggedColumn;
import io.kithdb.format.csv.SharedFile;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.WordCache;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.ValueTag;
import io.kithdb.value.Kind;
import io.kithdb.value.ValueException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses groups of files into chunks, on all workers. The groups of one reader share the strings of
 * a property.
 */
final class GroupReader {
  final Map<String, PropertyStrings> strings = new ConcurrentHashMap<>();

  /** The sets of labels, or the types, by their numbers in the chunks. */
  final List<List<String>> names = new ArrayList<>();

  private final Map<List<String>, Integer> nameNumbers = new HashMap<>();
  private final String listSeparator;
  private final InputTable.ReadContext context;
  private final Workers workers;

  GroupReader(String listSeparator, InputTable.ReadContext context, Workers workers) {
    this.listSeparator = listSeparator;
    this.context = context;
    this.workers = workers;
  }

  /**
   * The chunks of each group in the order of its files, with their names and properties, after a
   * step has read their keys.
   */
  List<List<ImportChunk>> read(List<TableColumns> groups, KeyStep keys) {
    List<Map<Integer, Kind>> inferred = groups.stream().map(this::infer).toList();
    List<SortedMap<List<Long>, ImportChunk>> chunks = new ArrayList<>();
    groups.forEach(
        any ->
            chunks.add(
                Collections.synchronizedSortedMap(
                    new TreeMap<>(
                        Comparator.<List<Long>, Long>comparing(place -> place.get(0))
                            .thenComparing(place -> place.get(1))))));
    visit(
        groups,
        context,
        (worker, group, file, block) -> {
          TableColumns columns = groups.get(group);
          ImportChunk chunk =
              new ImportChunk(
                  columns.group.files().get(file), block.size(), block.firstLine(), block.lines());
          readNames(columns, block, chunk);
          keys.read(columns, block, chunk);
          for (int column = 0; column < columns.headings.size(); column++) {
            Heading heading = columns.headings.get(column);
            Kind type = inferred.get(group).get(column);
            if (!heading.name().isEmpty()) {
              new ColumnEncoder(
                      worker,
                      block,
                      column,
                      type == null ? heading : heading.as(heading.name(), type),
                      type != null,
                      chunk)
                  .encode();
            }
          }
          columns.partition.forEach((name, value) -> fill(worker, chunk, name, value));

          chunks.get(group).put(List.of((long) file, block.firstLine()), chunk);
        });
    return chunks.stream().map(each -> List.copyOf(each.values())).toList();
  }

  /** Gives a visitor each block of some groups that has rows. */
  void visit(List<TableColumns> groups, InputTable.ReadContext reading, BlockVisitor visitor) {
    List<SharedFile<InputTable, InputTable.InputBlock>> files = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      for (int f = 0; f < groups.get(g).group.files().size(); f++) {
        int group = g;
        int file = f;
        files.add(
            new SharedFile<>(
                () -> open(groups.get(group), file, reading),
                (worker, table, block) -> {
                  if (block.size() > 0) {
                    visitor.visit(worker, group, file, block);
                  }
                }));
      }
    }
    SharedFile.readAll(files, workers);
  }

  synchronized int numberOf(List<String> some) {
    return nameNumbers.computeIfAbsent(
        some,
        first -> {
          names.add(first);
          return names.size() - 1;
        });
  }

  PropertyStrings stringsOf(String property) {
    return strings.computeIfAbsent(property, first -> new PropertyStrings(workers.parallelism()));
  }

  /** Whether the usual markers stand for null, as they do unless the user has named one. */
  boolean guessesNulls() {
    return context.options().nullMarker() == null;
  }

  /** Gives all rows of a chunk one value. */
  private void fill(int worker, ImportChunk chunk, String property, Object value) {
    PropertyStrings heap = stringsOf(property);
    ValueTag tag = value instanceof String ? heap.tagFor(chunk.size) : ValueTag.holding(value);
    ImportChunk.EncodedCells cells = new ImportChunk.EncodedCells(chunk.size, tag);
    for (int row = 0; row < chunk.size; row++) {
      cells.set(row, tag, heap.encode(worker, tag, value));
    }
    chunk.properties.put(property, cells);
  }

  private static InputTable open(TableColumns columns, int file, InputTable.ReadContext reading) {
    InputTable table =
        InputTable.open(
            columns.group.files().get(file),
            file == 0 ? null : columns.first,
            columns.group.holdsNodes(),
            reading);
    if (!table.headings().equals(columns.first.headings())) {
      table.close();
      throw table.headerError(
          "its columns differ from those of "
              + columns.group.files().get(0)
              + "; name it by itself");
    }
    return table;
  }

  /** Reads a group once before, if it is text with columns of no stated type. */
  private Map<Integer, Kind> infer(TableColumns columns) {
    Map<Integer, TypeSurvey> surveys = new HashMap<>();
    for (int column = 0; columns.first.isText() && column < columns.headings.size(); column++) {
      if (!columns.headings.get(column).name().isEmpty()
          && columns.headings.get(column).type() == null) {
        surveys.put(column, new TypeSurvey(guessesNulls()));
      }
    }
    if (!surveys.isEmpty()) {
      visit(
          List.of(columns),
          context.silent(),
          (worker, group, file, block) ->
              surveys.forEach((column, survey) -> survey.add(block, column)));
      surveys.values().forEach(survey -> survey.doubt().ifPresent(context.skips()::warn));
    }
    return surveys.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().type()));
  }

  private void readNames(TableColumns columns, InputTable.InputBlock block, ImportChunk chunk) {
    chunk.names = new int[columns.namesColumn == NONE ? 1 : chunk.size];
    TextColumn cells = columns.namesColumn == NONE ? null : block.text(columns.namesColumn);
    WordCache known = new WordCache(text -> numberOf(namesOf(columns, text)));
    for (int row = 0; row < chunk.names.length; row++) {
      try {
        chunk.names[row] =
            cells != null
                ? known.code(cells, row)
                : numberOf(
                    namesOf(
                        columns,
                        columns.namesColumn == NONE
                            ? null
                            : block.value(columns.namesColumn, row)));
      } catch (DataException e) {
        chunk.reject(row, context.skips(), () -> e);
      } catch (ValueException e) {
        int bad = row;
        chunk.reject(
            row,
            context.skips(),
            () -> block.error(Math.max(0, columns.namesColumn), bad, e.problem()));
      }
    }
  }

  /** A type in a column takes the place of the group's, and labels add to the group's. */
  private List<String> namesOf(TableColumns columns, @Nullable Object cell) {
    boolean holdsNodes = columns.group.holdsNodes();
    List<?> own =
        cell instanceof List<?> items
            ? items
            : cell == null
                ? List.of()
                : holdsNodes
                    ? List.of(cell.toString().split(Pattern.quote(listSeparator), -1))
                    : List.of(cell);
    List<String> all =
        Stream.concat(columns.names.stream(), own.stream().map(String::valueOf))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (!holdsNodes && all.isEmpty()) {
      throw new ValueException("found nothing, expected the type of the relationship");
    } else if (all.stream().anyMatch(name -> name.length() > Limit.NAME_CHARACTERS.most())) {
      throw new ValueException(
          "found a name of more than the limit of " + Limit.NAME_CHARACTERS.most() + " characters");
    }
    return holdsNodes ? all : all.subList(all.size() - 1, all.size());
  }

  /** Reads the keys of a block into its chunk. */
  @FunctionalInterface
  interface KeyStep {
    void read(TableColumns columns, InputTable.InputBlock block, ImportChunk chunk);
  }

  /** Takes a block, with the places of its group and of its file in that. */
  @FunctionalInterface
  interface BlockVisitor {
    void visit(int worker, int group, int file, InputTable.InputBlock block);
  }

  /** Turns one column of one block into numbers. */
  private final class ColumnEncoder {
    private final int worker;
    private final InputTable.InputBlock block;
    private final int column;
    private final Heading heading;
    private final boolean isInferred;
    private final ImportChunk chunk;
    private final PropertyStrings heap;
    private final boolean holdsStrings;
    private final @Nullable ValueTag plainTag;
    private @Nullable ValueTag stringTag;
    private ImportChunk.@Nullable EncodedCells out;

    ColumnEncoder(
        int worker,
        InputTable.InputBlock block,
        int column,
        Heading heading,
        boolean isInferred,
        ImportChunk chunk) {
      this.worker = worker;
      this.block = block;
      this.column = column;
      this.heading = heading;
      this.isInferred = isInferred;
      this.chunk = chunk;
      this.heap = stringsOf(heading.name());
      this.holdsStrings = heading.type() == Kind.STRING && !heading.isList();
      this.plainTag =
          heading.type() == null || heading.isList() ? null : CellValues.plainTag(heading.type());
    }

    void encode() {
      TextColumn cells = block.text(column);
      for (int row = 0; row < chunk.size; row++) {
        try {
          if (!chunk.dropped.get(row) && (cells == null || !encodePlain(cells, row))) {
            encodeValue(row, block.value(column, row));
          }
        } catch (DataException e) {
          chunk.reject(row, context.skips(), () -> e);
        } catch (ValueException | Limit.ExceededException e) {
          int bad = row;
          chunk.reject(
              row, context.skips(), () -> block.error(column, bad, String.valueOf(e.getMessage())));
        }
      }
      if (out != null) {
        chunk.properties.put(heading.name(), out);
      }
    }

    /** Takes the usual spellings without making an object, and says whether the cell had one. */
    private boolean encodePlain(TextColumn cells, int row) {
      if (cells.start(row) == cells.end(row)) {
        return !cells.isQuoted(row);
      } else if (holdsStrings) {
        set(row, stringTag(), heap.encode(worker, stringTag(), cells, row));
        return true;
      }
      long number = plainTag == null ? TaggedColumn.NULL : CellValues.plain(plainTag, cells, row);
      if (number != TaggedColumn.NULL) {
        set(row, requireNonNull(plainTag), number);
      }
      return number != TaggedColumn.NULL
          || (isInferred && guessesNulls() && cells.isNullMarker(row));
    }

    private void encodeValue(int row, @Nullable Object given) {
      boolean isParsed = given instanceof String && heading.type() != null;
      if (given == null
          || (isParsed && !holdsStrings && !heading.isList() && ((String) given).isBlank())) {
        return;
      }
      Object value =
          PropertyValues.checked(
              isParsed ? CellValues.parse((String) given, heading, listSeparator) : given);
      ValueTag tag = value instanceof String ? stringTag() : ValueTag.holding(value);
      set(row, tag, heap.encode(worker, tag, value));
    }

    private ValueTag stringTag() {
      if (stringTag == null) {
        stringTag = heap.tagFor(chunk.size);
      }
      return stringTag;
    }

    private void set(int row, ValueTag tag, long number) {
      if (out == null) {
        out = new ImportChunk.EncodedCells(chunk.size, tag);
      }
      out.set(row, tag, number);
    }
  }
}
