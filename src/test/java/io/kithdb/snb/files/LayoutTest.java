package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.graph.StorageException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Resaving;
import io.kithdb.testing.Sample;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One graph in many forms. */
class LayoutTest {
  private static List<String> expected;

  @TempDir Path folder;

  @BeforeAll
  static void loadOriginal() {
    expected = dump(Sample.folder());
  }

  private static List<String> dump(Path data) {
    try (Kith db = Kith.builder().until(LocalDate.MAX).load(data)) {
      return Dump.of(db);
    }
  }

  @ParameterizedTest
  @EnumSource(Resaving.class)
  @Exhaustive
  void resavedFilesGiveTheSameGraph(Resaving form) throws IOException {
    form.copy(Sample.folder(), folder);
    Dump.assertSame(expected, dump(folder));
  }

  @Test
  void theFolderMayBeNamedAtAnyLevel() throws IOException {
    Path layout = Sample.copy(Sample.folder(), folder.resolve("graphs/csv/bi/composite-merged-fk"));
    for (String clutter :
        List.of(
            "dynamic/Post/_SUCCESS",
            "dynamic/Post/.part-00000.csv.crc",
            "dynamic/Post/part-00001.csv")) {
      Files.createFile(layout.resolve("initial_snapshot").resolve(clutter));
    }
    Sample.copy(layout.resolve("initial_snapshot"), folder.resolve("graphs/csv/raw"));
    for (Path level :
        List.of(folder, folder.resolve("graphs/csv"), layout, layout.resolve("initial_snapshot"))) {
      Dump.assertSame(expected, dump(level));
    }
  }

  @Test
  void foldersAboveTheDataMayHaveAnyName() throws IOException {
    Sample.copy(Sample.folder(), folder.resolve("raw/2024-01-01"));
    Dump.assertSame(expected, dump(folder));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theHadoopGeneratorsNamesAndOrderAreRead(boolean withHeaders) throws IOException {
    Path snapshot = Sample.folder().resolve("initial_snapshot");
    for (Path file : Sample.files(snapshot)) {
      FileKind kind = FileKinds.named(file.getParent().getFileName().toString());
      List<String> lines =
          new ArrayList<>(
              Files.readAllLines(file).stream()
                  .map(line -> List.of(line.split("\\|", -1)))
                  .map(
                      row ->
                          new SourceFile(file, kind, true, false, 0)
                              .fields(Set.of()).stream()
                                  .map(field -> row.get(kind.fields().indexOf(field)))
                                  .collect(Collectors.joining("|"))
                                  .replace("+00:00", "+0000"))
                  .toList());
      String header =
          lines
              .remove(0)
              .replaceAll("CreatorPersonId", "creator")
              .replaceAll("Location\\w+Id", "place")
              .replaceAll("Person[12]Id", "Person.id")
              .replaceAll("(University|Company)Id", "Organisation.id");
      lines.add(0, withHeaders ? header : "");
      Files.write(
          folder.resolve(
              kind.tableName()
                      .toLowerCase(Locale.ROOT)
                      .replaceAll("university|company", "organisation")
                  + "_0_0.csv"),
          lines);
    }
    try (Kith original = Kith.load(snapshot);
        Kith hadoop = Kith.load(folder)) {
      Dump.assertSame(Dump.of(original), Dump.of(hadoop));
    }
  }

  @Test
  void keysAndListsMayHaveTablesOfTheirOwn() throws IOException {
    Sample.copy(Sample.folder(), folder);
    for (FileKind projection : FileKinds.ALL.stream().filter(FileKind::isProjection).toList()) {
      String owner = File.separator + owner(projection).tableName() + File.separator;
      for (Path file : Sample.files(folder)) {
        if (file.toString().contains(owner) && !file.toString().contains("deletes")) {
          project(
              file,
              projection,
              Path.of(
                  file.toString()
                      .replace(owner, File.separator + projection.tableName() + File.separator)));
        }
      }
    }
    Dump.assertSame(expected, dump(folder));
  }

  @Test
  void theGeneratorIsRepeatableAndOverwritesNothing() throws IOException {
    NetworkGenerator.generate(folder, 0.004, 7);
    for (Path file : Sample.files(folder)) {
      assertEquals(
          -1,
          Files.mismatch(file, Sample.folder().resolve(folder.relativize(file))),
          file::toString);
    }
    assertFails(
        StorageException.class, () -> NetworkGenerator.generate(folder, 0.004, 8), "not empty");
  }

  private static FileKind owner(FileKind projection) {
    return FileKinds.named(projection.node().name());
  }

  /** Moves a column out of a node file. */
  private static void project(Path file, FileKind projection, Path target) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(file).stream()
            .<List<String>>map(line -> new ArrayList<>(List.of(line.split("\\|", -1))))
            .toList();
    int column = rows.get(0).indexOf(projection.detail().heading());
    int id = rows.get(0).indexOf("id");
    List<String> edges =
        new ArrayList<>(
            List.of(
                projection.fields().stream()
                    .map(projection::heading)
                    .collect(Collectors.joining("|"))));
    for (List<String> row : rows.subList(1, rows.size())) {
      Stream.of(row.get(column).split(";"))
          .filter(value -> !value.isEmpty())
          .forEach(
              value ->
                  edges.add(
                      (projection.isStatic() ? "" : row.get(0) + "|")
                          + (projection.tableName().equals("Forum_containerOf_Post")
                              ? value + "|" + row.get(id)
                              : row.get(id) + "|" + value)));
    }
    rows.forEach(row -> row.remove(column));
    Files.write(file, rows.stream().map(row -> String.join("|", row)).toList());
    DataFixture.append(target, edges.toArray(String[]::new));
  }
}
