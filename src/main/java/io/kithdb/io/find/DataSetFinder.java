package io.kithdb.io.find;

import static java.util.Objects.requireNonNull;

import io.kithdb.csv.BadValue;
import io.kithdb.csv.Dates;
import io.kithdb.csv.Names;
import io.kithdb.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.io.snb.FileKind;
import io.kithdb.io.snb.FileKinds;
import io.kithdb.io.snb.SourceFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises a data set by the names of its files and folders, whatever its layout. */
final class DataSetFinder {
  private static final int MAX_DEPTH = 12;
  private static final Pattern TEXT_FILE =
      Pattern.compile("(.*?)((?:_\\d+){0,2})(\\.(csv|tsv|txt)(\\.gz)?|\\.gz)");
  private static final Pattern ARCHIVE =
      Pattern.compile(".*\\.(zip|tar|tgz|tar\\.gz|zst|xz|bz2|7z)(\\.\\d+)?");
  private static final Set<String> IGNORED_FOLDERS = Set.of("factors", "lostfound");
  private static final Set<String> GROUPS = Set.of("static", "dynamic");
  private static final Pattern BATCH =
      Pattern.compile("(?i)batch_id=([^.]*).*|(\\d{4}-\\d\\d-\\d\\d)(\\..*)?");

  private final Path folder;

  /** What each folder holds that is the top of some tables. */
  private final Map<Path, DataSet> sections = new TreeMap<>();

  private final Set<Path> streams = new TreeSet<>();
  private @Nullable Path parquet;
  private @Nullable Path archive;

  DataSetFinder(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  DataSet find() {
    if (!Files.exists(folder)) {
      throw error("there is no such folder");
    }
    walk(folder);
    if (!Files.isDirectory(folder) && archive == null) {
      throw error("found a file, expected the folder that holds the whole data set");
    }
    Path root = snapshotRoot();
    DataSet data = requireNonNull(sections.get(root));
    List<String> missing =
        FileKinds.ALL.stream()
            .filter(kind -> kind.isRequired() && !data.tables.contains(kind))
            .map(FileKind::tableName)
            .toList();
    if (!missing.isEmpty()) {
      throw new DataException(
          root.toString(),
          "missing table"
              + (missing.size() > 1 ? "s " : " ")
              + String.join(", ", missing)
              + "; expected a file or a folder of parts for each, static and dynamic alike");
    }
    if (root.equals(folder)) {
      walkSiblings(root);
    }
    sections.forEach(
        (path, section) -> {
          if (isUpdates(path)
              && (Objects.equals(path.getParent(), root.getParent())
                  || root.equals(path.getParent()))) {
            if (!section.snapshot.isEmpty()) {
              throw new DataException(
                  section.snapshot.get(0).path().toString(),
                  "found updates without a day, expected them in a folder such as batch_id=2012-11-29");
            }
            section.batches.forEach(
                (day, files) ->
                    data.batches.computeIfAbsent(day, absent -> new ArrayList<>()).addAll(files));
          }
        });
    data.snapshot.sort(
        Comparator.comparingInt((SourceFile file) -> FileKinds.ALL.indexOf(file.kind()))
            .thenComparing(SourceFile::path));
    data.batches.values().forEach(files -> files.sort(Comparator.comparing(SourceFile::path)));
    data.streams.addAll(streams);
    return data;
  }

  private Path snapshotRoot() {
    List<Path> roots =
        sections.keySet().stream()
            .filter(
                path -> !isUpdates(path) && !requireNonNull(sections.get(path)).snapshot.isEmpty())
            .toList();
    // A stray Person.csv beside a data set is not a second one.
    List<Path> substantial =
        roots.stream()
            .filter(path -> requireNonNull(sections.get(path)).tables.size() > 3)
            .toList();
    List<Path> candidates = substantial.isEmpty() ? roots : substantial;
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (!candidates.isEmpty()) {
      throw error(
          "found "
              + candidates.size()
              + " data sets; name one of them: "
              + candidates.stream()
                  .limit(8)
                  .map(path -> folder.relativize(path).toString())
                  .collect(Collectors.joining(", ")));
    } else if (parquet != null) {
      throw error(
          "found only Parquet files, such as "
              + parquet
              + "; generate or download the CSV form, or export these as CSV");
    } else if (archive != null) {
      throw error(
          "found the packed archive "
              + archive.getFileName()
              + "; unpack it and name the folder that it makes");
    }
    throw error(
        "found no SNB data set; expected Person, Post and the other tables as CSV files in or below this folder");
  }

  /** Updates lie beside a snapshot, so they are outside a folder that is the snapshot itself. */
  private void walkSiblings(Path root) {
    Path parent = root.getParent();
    if (parent == null || !Files.isReadable(parent)) {
      return;
    }
    boolean hadoop = requireNonNull(sections.get(root)).snapshot.get(0).hadoop();
    boolean wantsBatches = key(root).equals("initialsnapshot");
    boolean wantsStreams = hadoop && streams.isEmpty();
    try (Stream<Path> siblings = Files.list(parent)) {
      siblings
          .filter(
              path ->
                  (wantsBatches && isUpdates(path))
                      || (wantsStreams && key(path).startsWith("updatestream")))
          .forEach(this::walk);
    } catch (IOException e) {
      throw new DataException(parent.toString(), TextInput.explain(e), e);
    }
  }

  private void walk(Path top) {
    try {
      Files.walkFileTree(
          top,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          MAX_DEPTH,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
              if (!path.equals(top) && (isHidden(path) || isIgnored(path))) {
                return FileVisitResult.SKIP_SUBTREE;
              }
              FileKind kind = FileKinds.named(name(path));
              if (kind != null) {
                section(sectionOf(parent(path))).tables.add(kind);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
              if (!isHidden(path)) {
                classify(path, attributes.size());
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new DataException(
          e instanceof FileSystemException at ? at.getFile() : top.toString(),
          TextInput.explain(e),
          e);
    }
  }

  private void classify(Path file, long bytes) {
    String name = name(file).toLowerCase(Locale.ROOT);
    Matcher text = TEXT_FILE.matcher(name);
    // Outside the updates, a folder that is named for a day is just a folder.
    boolean inBatchFolder = BATCH.matcher(name(parent(file))).matches() && isBelowUpdates(file);
    Path batch =
        inBatchFolder
            ? parent(file)
            : BATCH.matcher(name).matches() && isBelowUpdates(file) ? file : null;
    Path holder = inBatchFolder ? parent(parent(file)) : parent(file);
    FileKind byFolder = FileKinds.named(name(holder));
    if (name.endsWith(".parquet")) {
      parquet = file;
    } else if (ARCHIVE.matcher(name).matches()) {
      archive = file;
    } else if (text.matches() && name.startsWith("updatestream")) {
      streams.add(file);
    } else if (text.matches() || (byFolder != null && name.startsWith("part-"))) {
      FileKind byName = text.matches() ? FileKinds.named(text.group(1)) : null;
      FileKind kind = byName != null ? byName : byFolder;
      if (kind != null) {
        Path root = sectionOf(byFolder == kind ? parent(holder) : holder);
        DataSet section = section(root);
        boolean hadoop = byName != null && !text.group(2).isEmpty();
        SourceFile source = new SourceFile(file, kind, hadoop, key(root).equals("deletes"), bytes);
        section.tables.add(kind);
        (batch != null
                ? section.batches.computeIfAbsent(day(batch), absent -> new ArrayList<>())
                : section.snapshot)
            .add(source);
      }
    } else if (byFolder != null && name.contains(".csv.")) {
      throw new DataException(
          file.toString(),
          "found a part that is neither plain nor gzip; unpack it or move it away");
    }
  }

  private DataSet section(Path root) {
    return sections.computeIfAbsent(root, absent -> new DataSet());
  }

  private static Path sectionOf(Path holder) {
    return GROUPS.contains(key(holder)) ? parent(holder) : holder;
  }

  private static LocalDate day(Path batch) {
    try {
      return Dates.day(Dates.parse(BATCH.matcher(name(batch)).replaceFirst("$1$2")));
    } catch (BadValue e) {
      throw new DataException(
          batch.toString(), "the batch's name should end in " + e.getMessage(), e);
    }
  }

  private static boolean isUpdates(Path path) {
    return key(path).equals("inserts") || key(path).equals("deletes");
  }

  private static boolean isBelowUpdates(Path file) {
    return Stream.iterate(file, DataSetFinder::parent).limit(5).anyMatch(DataSetFinder::isUpdates);
  }

  /** The Spark generator's raw tree repeats the table names, with other columns. */
  private static boolean isIgnored(Path path) {
    return IGNORED_FOLDERS.contains(key(path))
        || (key(path).equals("raw") && key(parent(path)).matches("csv|parquet"));
  }

  private static boolean isHidden(Path path) {
    return name(path).startsWith(".") || name(path).startsWith("_");
  }

  private static Path parent(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static String key(Path path) {
    return Names.key(name(path));
  }

  private DataException error(String problem) {
    return new DataException(folder.toString(), problem);
  }
}
