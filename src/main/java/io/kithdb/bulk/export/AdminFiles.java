package io.kithdb.bulk.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.bulk.export.ExportedTable.EndSpaces;
import io.kithdb.bulk.export.ExportedTable.ExportedElement;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.format.csv.CsvWriter;
import io.kithdb.format.csv.RowWriter;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetLibraries;
import io.kithdb.format.parquet.ParquetWriter;
import io.kithdb.graph.KithException;
import io.kithdb.persist.disk.Disk;
import io.kithdb.value.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph as the files of {@code neo4j-admin database import}, in CSV or in Parquet.
 *
 * <p>A first reading finds the columns of each file, and a character that can stand between the
 * items of every list. A second one writes the rows, with one file open at a time.
 */
public final class AdminFiles {
  /** The file that lists the others. */
  public static final String ARGUMENTS = "import.args";

  /** The folder beside SNB's files with all that its schema does not declare. */
  public static final String ADDITIONS = "additions";

  /** The statements that make the indexes and constraints. */
  public static final String RULES = "schema.cypher";

  private final Disk disk;
  private final Path folder;
  private final boolean isParquet;

  /** The characters of all labels, and of all strings in lists. */
  private final BitSet inItems = new BitSet();

  public AdminFiles(Disk disk, Path folder, boolean isParquet) {
    this.disk = disk;
    this.folder = folder;
    this.isParquet = isParquet;
  }

  /**
   * Writes the files.
   *
   * @param withDeclared false to leave out what the schema declares, and the declared nodes that
   *     have nothing else
   * @throws KithException if the format cannot hold some value
   */
  public void write(StoredGraph graph, boolean withDeclared) throws IOException {
    if (isParquet) {
      ParquetLibraries.require();
    }
    List<TablePart> parts = new ArrayList<>();
    for (ExportedTable table : new TableSources(graph).tables(withDeclared)) {
      parts.addAll(TablePart.split(table, element -> inspect(table, element)));
    }
    char delimiter = freeCharacter();
    List<String> arguments = new ArrayList<>();
    disk.createFolders(folder);
    for (TablePart part : parts) {
      String sort = part.table.ends() == null ? "nodes" : "relationships";
      String name =
          String.format(
              Locale.ROOT,
              "%s-%04d-%s.%s",
              sort,
              arguments.size() + 1,
              part.table.name(),
              isParquet ? "parquet" : "csv");
      write(part, folder.resolve(name), String.valueOf(delimiter));
      arguments.add("--" + sort + "=" + name);
    }
    arguments.add(String.format(Locale.ROOT, "--array-delimiter=U+%04X", (int) delimiter));
    arguments.add("--multiline-fields=true");
    writeLines(
        RULES, graph.model().whole().rules().stream().map(rule -> rule.toCypher() + ";").toList());
    writeLines(ARGUMENTS, arguments);
  }

  private void inspect(ExportedTable table, ExportedElement element) {
    if (table.ends() == null) {
      element.labels().forEach(this::noteItem);
    }
    element
        .properties()
        .forEach(
            (name, value) -> {
              if (name.isEmpty()) {
                throw table.refusal(
                    element, "a heading cannot name the property with the empty name");
              }
              if (value instanceof List<?> items
                  && !items.isEmpty()
                  && items.get(0) instanceof String) {
                if (items.equals(List.of(""))) {
                  throw table.refusal(
                      element,
                      "its property "
                          + Texts.quote(name)
                          + " is a list of one empty string, which these files cannot tell from the empty list");
                }
                items.forEach(item -> noteItem((String) item));
              }
            });
  }

  private void noteItem(String text) {
    for (int i = 0; i < text.length(); i++) {
      inItems.set(text.charAt(i));
    }
  }

  /** No number or time is spelt with any of the candidates, and none of them is white space. */
  private char freeCharacter() {
    return (char)
        IntStream.concat(";|^".chars(), IntStream.rangeClosed(0xA1, 0xFFFD))
            .filter(
                c ->
                    !inItems.get(c)
                        && !Character.isSurrogate((char) c)
                        && !Character.isSpaceChar(c))
            .findFirst()
            .orElseThrow(
                () ->
                    new KithException(
                        "cannot export the graph: its labels and lists hold every character that could separate their items",
                        null));
  }

  private void write(TablePart part, Path file, String delimiter) throws IOException {
    EndSpaces ends = part.table.ends();
    List<String> headings =
        new ArrayList<>(
            ends == null
                ? List.of(":ID(" + part.table.name() + ")", ":LABEL")
                : List.of(
                    ":START_ID(" + ends.start() + ")", ":END_ID(" + ends.end() + ")", ":TYPE"));
    List<ColumnType> types =
        new ArrayList<>(Collections.nCopies(headings.size() - 1, ColumnType.LONG));
    types.add(ColumnType.TEXT);
    int labelColumn = types.size() - 1;
    Map<String, Integer> places = new HashMap<>();
    part.columns.forEach(
        (name, shape) -> {
          places.put(name, headings.size());
          headings.add(name + ":" + shape.heading());
          types.add(shape.columnType());
        });
    try (RowWriter out =
        isParquet
            ? new ParquetWriter(disk, file, headings, types)
            : CsvWriter.standard(disk, file, headings)) {
      part.forEach(
          element -> {
            @Nullable Object[] row = new Object[headings.size()];
            row[0] = element.id();
            if (ends != null) {
              row[1] = element.endId();
            }
            row[labelColumn] =
                element.labels().isEmpty() ? null : String.join(delimiter, element.labels());
            element
                .properties()
                .forEach(
                    (name, value) -> {
                      int column = requireNonNull(places.get(name));
                      boolean isSpelt =
                          types.get(column) == ColumnType.TEXT
                              || (!isParquet && value instanceof Instant);
                      row[column] = isSpelt ? spelling(value, delimiter) : value;
                    });
            out.writeValues(row);
          });
    }
  }

  private static String spelling(Object value, String delimiter) {
    return value instanceof List<?> items
        ? items.stream().map(Texts::of).collect(Collectors.joining(delimiter))
        : requireNonNull(Texts.of(value));
  }

  private void writeLines(String name, List<String> lines) throws IOException {
    try (OutputStream out = disk.create(folder.resolve(name)).asStream()) {
      out.write(
          lines.stream().map(line -> line + "\n").collect(Collectors.joining()).getBytes(UTF_8));
    }
  }

  /**
   * The additions in a folder of an SNB export or above it, if there are any. Its tables lie three
   * folders down.
   */
  public static Optional<Path> additionsAround(Path place) {
    return Stream.iterate(place.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .limit(4)
        .map(each -> each.resolve(ADDITIONS))
        .filter(each -> Files.exists(each.resolve(ARGUMENTS)))
        .findFirst();
  }
}
