package io.kithdb.bulk.load;

import io.kithdb.bulk.export.AdminFiles;
import io.kithdb.format.archive.Archive;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Quoting;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to import.
 *
 * @param listSeparator what stands between the items of a list, and between labels
 * @param hasIntegerIds whether a named {@code :ID} column is stored as integers
 * @param quoting how the files are known to be quoted; null if they have to tell
 */
public record ImportPlan(
    List<FileGroup> groups,
    String listSeparator,
    boolean hasIntegerIds,
    @Nullable Quoting quoting) {
  public static final ImportPlan EMPTY = new ImportPlan(List.of(), ";", false, null);

  /**
   * What a folder's {@link AdminFiles#ARGUMENTS} name, or else its files whose headings say that
   * they hold nodes or relationships.
   */
  public static ImportPlan in(Path folder) {
    Path arguments = folder.resolve(AdminFiles.ARGUMENTS);
    if (Files.exists(arguments)) {
      return read(arguments);
    }
    ImportPlan plan = EMPTY;
    for (Path file : dataFiles(folder)) {
      try (InputTable table = InputTable.open(file, null, true, InputTable.ReadContext.SILENT)) {
        List<Heading.Role> roles =
            table.headings().stream().map(text -> Heading.parse(text).role()).toList();
        if (!roles.contains(Heading.Role.START) && !roles.contains(Heading.Role.KEY)) {
          throw new DataException(
              file.toString(),
              "no heading says whether it holds nodes or relationships; name it with --nodes or --relationships");
        }
        plan = plan.with(FileGroup.of(!roles.contains(Heading.Role.START), "", List.of(file)));
      }
    }
    return plan;
  }

  public ImportPlan with(FileGroup group) {
    return new ImportPlan(
        Stream.concat(groups.stream(), Stream.of(group)).toList(),
        listSeparator,
        hasIntegerIds,
        quoting);
  }

  /**
   * This plan with the files of each folder and archive in its place, each as a group of its own.
   */
  public ImportPlan expanded(Scratch scratch) {
    List<FileGroup> all = new ArrayList<>();
    for (FileGroup group : groups) {
      Path first = group.files().get(0);
      Archive archive =
          Files.isDirectory(first) || FileEndings.isData(String.valueOf(first.getFileName()))
              ? null
              : Archive.named(first);
      if (archive == null && !Files.isDirectory(first)) {
        all.add(group);
      } else {
        Path folder = archive == null ? first : scratch.unpack(archive);
        dataFiles(folder).forEach(file -> all.add(group.withFile(folder, file)));
      }
    }
    return new ImportPlan(all, listSeparator, hasIntegerIds, quoting);
  }

  /** How to read the files, given what the user has said. */
  public FormatOptions format(FormatOptions said) {
    return said.quoting() != null
        ? said
        : new FormatOptions(
            quoting, said.nullMarker(), said.birthdayZone(), said.keepsExtraColumns());
  }

  /** The size of the files on disk. */
  public long bytes() {
    return groups.stream()
        .flatMap(group -> group.files().stream())
        .mapToLong(file -> file.toFile().length())
        .sum();
  }

  private static List<Path> dataFiles(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      List<Path> files =
          paths
              .filter(
                  path ->
                      Files.isRegularFile(path)
                          && FileEndings.isData(String.valueOf(path.getFileName()))
                          && !String.valueOf(path.getFileName()).matches("[._].*"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new DataException(folder.toString(), "found no CSV or Parquet file");
      }
      return files;
    } catch (IOException e) {
      throw new DataException(folder.toString(), TextInput.explain(e), e);
    }
  }

  private static ImportPlan read(Path arguments) {
    List<String> lines;
    try {
      lines = Files.readAllLines(arguments);
    } catch (IOException e) {
      throw new DataException(arguments.toString(), TextInput.explain(e), e);
    }
    ImportPlan plan = new ImportPlan(List.of(), EMPTY.listSeparator, false, Quoting.RFC_4180);
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = lines.get(i).strip().replaceFirst("^\"(.*)\"$", "$1").split("=", 2);
      String value = parts[parts.length - 1];
      plan =
          switch (parts[0]) {
            case "--nodes", "--relationships" ->
                plan.with(
                    FileGroup.parse(
                        parts[0].equals("--nodes"), value, arguments.resolveSibling("")));
            case "--array-delimiter" ->
                new ImportPlan(
                    plan.groups,
                    value.matches("U\\+\\p{XDigit}{4}")
                        ? Character.toString(Integer.parseInt(value.substring(2), 16))
                        : value.equals("TAB") ? "\t" : value,
                    plan.hasIntegerIds,
                    plan.quoting);
            case "--id-type" ->
                new ImportPlan(
                    plan.groups,
                    plan.listSeparator,
                    value.equalsIgnoreCase("integer"),
                    plan.quoting);
            case "--legacy-style-quoting" ->
                new ImportPlan(
                    plan.groups,
                    plan.listSeparator,
                    plan.hasIntegerIds,
                    value.equals("false") ? plan.quoting : null);
            case "",
                "--multiline-fields",
                "--delimiter",
                "--overwrite-destination",
                "--read-buffer-size",
                "--ignore-empty-strings",
                "--input-type",
                "--normalize-types" ->
                plan;
            default ->
                throw new DataException(
                    CsvFile.place(arguments, i + 1L),
                    "found "
                        + Records.show(parts[0])
                        + ", expected --nodes, --relationships, --array-delimiter or --id-type");
          };
    }
    return plan;
  }
}
