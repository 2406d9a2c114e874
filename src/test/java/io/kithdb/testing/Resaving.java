package io.kithdb.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/**
 * The forms in which people re-save or export a composite-merged-fk data set without quoted fields.
 */
public enum Resaving {
  BYTE_ORDER_MARK(file -> file.prefix = "\uFEFF"),
  UTF_16(file -> file.charset = StandardCharsets.UTF_16),
  UTF_16_LITTLE_ENDIAN(
      file -> {
        file.charset = StandardCharsets.UTF_16LE;
        file.prefix = "\uFEFF";
        file.separator = "\t";
      }),
  CRLF(file -> file.lineEnd = "\r\n"),
  BARE_CR(file -> file.lineEnd = "\r"),
  NO_FINAL_NEWLINE(file -> file.finalLineEnd = false),
  BLANK_LINES(
      file -> {
        file.prefix = "\n";
        file.lineEnd = "\n\n  \n";
      }),
  TITLE_LINE(file -> file.prefix = "2024 export of the id, as of today\n"),
  COMMAS(file -> file.separator = ","),
  SPACE_AFTER_COMMAS(file -> file.separator = ", "),
  SEMICOLONS(file -> file.separator = ";"),
  ALL_QUOTED(
      file -> {
        file.separator = ",";
        file.quoteAll = true;
        file.lineEnd = "\r\n";
      }),
  TRAILING_SEPARATOR(file -> file.lineEnd = "|\n"),
  NO_HEADER(file -> file.rows.remove(0)),
  NO_HEADER_WITH_COMMAS(
      file -> {
        file.rows.remove(0);
        file.separator = ",";
      }),
  HEADER_REPEATED(file -> file.rows.add(file.rows.get(0))),
  REORDERED(file -> file.rows.forEach(Collections::reverse)),
  EXTRA_COLUMN(file -> file.rows.forEach(row -> row.add(1, "note"))),
  UPPER_CASE(
      file -> {
        file.name = file.name.toUpperCase(Locale.ROOT);
        file.rows.get(0).replaceAll(name -> name.toUpperCase(Locale.ROOT));
      }),
  NEO4J_HEADERS(Resaving::useNeo4jHeader),
  ONE_FILE_A_TABLE(
      file ->
          file.name =
              file.name.contains("batch_id")
                  ? file.name
                  : file.name.replaceFirst("/part-00000.*", ".csv")),
  GZIP(file -> file.name += ".gz"),
  FRIENDSHIPS_BOTH_WAYS(
      file -> {
        if (file.name.contains("knows")) {
          List.copyOf(file.rows.subList(1, file.rows.size()))
              .forEach(row -> file.rows.add(List.of(row.get(0), row.get(2), row.get(1))));
        }
      }),
  DATES_WITH_Z(file -> file.formatDates("uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSSX", 0)),
  DATES_WITH_OFFSET(file -> file.formatDates("uuuu-MM-dd HH:mm:ss.SSSSSSx", -7)),
  DATES_WITHOUT_ZONE(file -> file.formatDates("uuuu-MM-dd HH:mm:ss.SSS", 0)),
  DATES_AS_DIGITS(
      file -> {
        file.formatDates("uuuuMMddHHmmssSSS", 0);
        file.rows.forEach(
            row ->
                row.replaceAll(
                    cell -> cell.matches("\\d{4}-\\d\\d-\\d\\d") ? cell.replace("-", "") : cell));
      });

  private final Consumer<Sheet> change;

  Resaving(Consumer<Sheet> change) {
    this.change = change;
  }

  /** Copies a data set in this form. */
  public void copy(Path source, Path target) throws IOException {
    for (Path file : Sample.files(source)) {
      if (file.getFileName().toString().matches("part-.*\\.csv") && Files.size(file) > 0) {
        Sheet sheet = new Sheet(source.relativize(file).toString(), Files.readAllLines(file));
        change.accept(sheet);
        sheet.save(target);
      }
    }
  }

  private static void useNeo4jHeader(Sheet file) {
    List<String> header = file.rows.get(0);
    if (!header.contains("id")) {
      header.set(1, ":START_ID(Node)");
      header.set(2, ":END_ID(Node)");
    }
    header.replaceAll(
        name ->
            name.equals("id")
                ? "id:ID(Node)"
                : name.equals("type") ? ":LABEL" : name.contains(":") ? name : name + ":STRING");
  }

  private static final class Sheet {
    private final List<List<String>> rows = new ArrayList<>();
    private String name;
    private String prefix = "";
    private String separator = "|";
    private String lineEnd = "\n";
    private Charset charset = UTF_8;
    private boolean finalLineEnd = true;
    private boolean quoteAll;

    Sheet(String name, List<String> lines) {
      this.name = name;
      lines.forEach(line -> rows.add(new ArrayList<>(List.of(line.split("\\|", -1)))));
    }

    void formatDates(String pattern, int offsetHours) {
      DateTimeFormatter format =
          DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
              .withZone(ZoneOffset.ofHours(offsetHours));
      rows.forEach(
          row ->
              row.replaceAll(
                  cell ->
                      cell.endsWith("+00:00") ? format.format(OffsetDateTime.parse(cell)) : cell));
    }

    void save(Path root) throws IOException {
      String text =
          rows.stream()
              .map(
                  row ->
                      row.stream()
                          .map(
                              cell ->
                                  quoteAll || cell.contains(separator.substring(0, 1))
                                      ? '"' + cell + '"'
                                      : cell)
                          .collect(Collectors.joining(separator)))
              .collect(Collectors.joining(lineEnd, prefix, finalLineEnd ? lineEnd : ""));
      Path file = root.resolve(name);
      Files.createDirectories(file.getParent());
      try (OutputStream out =
          name.endsWith(".gz")
              ? new GZIPOutputStream(Files.newOutputStream(file))
              : Files.newOutputStream(file)) {
        out.write(text.getBytes(charset));
      }
    }
  }
}
