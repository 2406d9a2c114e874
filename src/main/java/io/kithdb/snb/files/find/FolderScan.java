package io.kithdb.snb.files.find;

import static io.kithdb.snb.files.find.PathNames.isHidden;
import static io.kithdb.snb.files.find.PathNames.key;
import static io.kithdb.snb.files.find.PathNames.name;
import static io.kithdb.snb.files.find.PathNames.parent;

import io.kithdb.format.archive.Archive;
import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.files.SourceFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What some folders hold, as far as the names of their files and folders tell. */
final class FolderScan {
  private static final int MAX_DEPTH = 16;
  private static final Pattern DATA_FILE =
      Pattern.compile(
          "(.*?)((?:_\\d+){0,2})(%s|%s|%s)"
              .formatted(FileEndings.TEXT, FileEndings.PARQUET, Compression.ENDING));

  /** The parts that Spark, Hive and Trino write, with any ending or none. */
  private static final Pattern PART =
      Pattern.compile("part-.*|\\d{6}_\\d+(_copy_\\d+)?|\\d{8}_\\d{6}_\\d{5}_[\\w-]+");

  private static final Pattern FOLDER_ENDING =
      Pattern.compile("(?i)(" + FileEndings.TEXT + "|\\.parquet|\\.delta)$");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,4}");
  private static final Pattern BACKUP = Pattern.compile(".*(~|\\.(bak|orig|old))");
  private static final Pattern FOREIGN_PART =
      Pattern.compile(
          ".*\\.(csv|parquet)\\..*|part-.*\\.(orc|avro|jsonl?|feather|arrow|xlsx?)(\\..*)?");
  private static final Pattern FOREIGN_ARCHIVE =
      Pattern.compile(".*\\.(7z|rar|tar\\.(lz|lzma|lzo|br|z))(\\.\\d+)?");
  private static final Set<String> IGNORED_FOLDERS = Set.of("factors", "lostfound");

  final Map<Path, TableGroup> sections = new TreeMap<>();
  final Set<Path> streams = new TreeSet<>();
  final Set<Archive> archives = new TreeSet<>(Comparator.comparing(Archive::path));

  /** The files that are none of the above. */
  final Set<Path> others = new TreeSet<>();

  /** The Spark generator's raw tree, which repeats the table names and is not entered. */
  @Nullable Path raw;

  /** An archive in a format that cannot be read. */
  @Nullable Path foreignArchive;

  void walk(Path top) {
    try {
      Files.walkFileTree(
          top,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          MAX_DEPTH,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes)
                throws IOException {
              return enter(path, path.equals(top))
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes)
                throws IOException {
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

  private boolean enter(Path folder, boolean isTop) throws IOException {
    if (!isTop && (isHidden(folder) || IGNORED_FOLDERS.contains(key(folder)))) {
      return false;
    }
    if (!isTop && key(folder).equals("raw") && key(parent(folder)).matches("csv|parquet")) {
      raw = folder;
      return false;
    }
    FileKind kind = tableIn(folder);
    if (kind == null) {
      return true;
    }
    sectionOf(parent(folder)).tables.add(kind);
    List<Path> current = TableFormats.currentFiles(folder);
    if (current == null) {
      return true;
    }
    for (Path file : current) {
      add(sectionOf(parent(folder)), batchOf(file, folder), file, kind, false, Files.size(file));
    }
    return false;
  }

  private void classify(Path file, long bytes) throws IOException {
    String name = name(file).toLowerCase(Locale.ROOT);
    Matcher data = DATA_FILE.matcher(name);
    Path holder = holderOf(file);
    FileKind byFolder = tableIn(holder);
    FileKind byName = data.matches() ? FileKinds.named(data.group(1)) : null;
    FileKind kind = byName != null ? byName : byFolder;
    boolean isStream = data.matches() && key(file).startsWith("updatestream");
    Archive archive = archiveAt(file, kind != null);
    if (archive != null) {
      archives.add(archive);
    } else if (BACKUP.matcher(name).matches() || PathNames.hasUnpackedCopy(file)) {
      others.add(file);
    } else if (isStream) {
      streams.add(file);
    } else if (byFolder != null && isForeignPart(name)) {
      throw new DataException(
          file.toString(),
          "found a part whose ending is not that of CSV or Parquet, or of a compression that can be read; convert it or move it away");
    } else if (kind != null && (data.matches() || PART.matcher(name).matches())) {
      TableGroup section = sectionOf(byFolder == kind ? parent(holder) : holder);
      boolean hadoop = byName != null && !data.group(2).isEmpty();
      add(section, batchOf(file, holder), file, kind, hadoop, bytes);
    } else {
      foreignArchive = FOREIGN_ARCHIVE.matcher(name).matches() ? file : foreignArchive;
      others.add(file);
    }
  }

  private static void add(
      TableGroup section,
      @Nullable Path batch,
      Path file,
      FileKind kind,
      boolean hadoop,
      long bytes) {
    section.tables.add(kind);
    (batch == null
            ? section.files
            : section.batches.computeIfAbsent(BatchPeriod.of(batch), absent -> new ArrayList<>()))
        .add(new SourceFile(file, kind, hadoop, key(section.folder).equals("deletes"), bytes));
  }

  /** Spark's writers are often given a folder such as Person.parquet. */
  private static @Nullable FileKind tableIn(Path folder) {
    return FileKinds.named(FOLDER_ENDING.matcher(name(folder)).replaceFirst(""));
  }

  private static boolean isForeignPart(String name) {
    return !FileEndings.isData(name) && FOREIGN_PART.matcher(name).matches();
  }

  /** Only a compressed file of no table is opened to see whether it is an archive. */
  private static @Nullable Archive archiveAt(Path file, boolean isOfTable) {
    if (isOfTable) {
      return FileEndings.isData(name(file)) ? null : Archive.byName(file);
    }
    return Compression.isCompressed(name(file)) ? Archive.named(file) : Archive.byName(file);
  }

  /** The folder that a file is in, apart from the folders of its batch and its partitions. */
  private static Path holderOf(Path file) throws IOException {
    Path top = parent(file);
    while (top.getParent() != null && (isBatch(top) || isPartition(top) || isNumbered(top))) {
      top = parent(top);
    }
    // Numbered folders beside a table's parts are more likely old copies than partitions.
    boolean isPartitioned =
        !top.equals(parent(file))
            && tableIn(top) != null
            && (below(top, parent(file)).noneMatch(FolderScan::isNumbered) || !hasFiles(top));
    return isPartitioned ? top : isBatch(parent(file)) ? parent(parent(file)) : parent(file);
  }

  /** The outermost folder below a holder that is named as a batch, or else such a file. */
  private static @Nullable Path batchOf(Path file, Path holder) {
    return below(holder, file)
        .filter(FolderScan::isBatch)
        .reduce((inner, outer) -> outer)
        .orElse(null);
  }

  /** A path and the folders above it, short of a top one. */
  private static Stream<Path> below(Path top, Path path) {
    return Stream.iterate(path, above -> !above.equals(top), PathNames::parent);
  }

  /** Outside the updates, what is named for a day is no batch. */
  private static boolean isBatch(Path path) {
    return BatchPeriod.isName(name(path))
        && Stream.iterate(parent(path), PathNames::parent)
            .filter(above -> !isPartition(above))
            .limit(4)
            .anyMatch(PathNames::isUpdates);
  }

  private static boolean isPartition(Path folder) {
    return PathNames.isPartition(folder) && !BatchPeriod.isName(name(folder));
  }

  /** Arrow's default partitioning names a folder for the value alone. */
  private static boolean isNumbered(Path folder) {
    return NUMBER.matcher(name(folder)).matches() && !isBatch(folder);
  }

  private static boolean hasFiles(Path folder) throws IOException {
    return PathNames.list(folder).stream()
        .anyMatch(path -> !isHidden(path) && Files.isRegularFile(path));
  }

  private TableGroup sectionOf(Path holder) {
    return sections.computeIfAbsent(
        PathNames.isGroup(holder) ? parent(holder) : holder, TableGroup::new);
  }
}
