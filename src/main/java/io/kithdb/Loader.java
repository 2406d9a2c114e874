package io.kithdb;

import io.kithdb.bulk.export.AdminFiles;
import io.kithdb.bulk.load.FileGroup;
import io.kithdb.bulk.load.GraphImporter;
import io.kithdb.bulk.load.ImportPlan;
import io.kithdb.column.Limit;
import io.kithdb.cypher.syntax.Parser;
import io.kithdb.exec.Pool;
import io.kithdb.format.archive.Archive;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.schema.Schema;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.load.BulkLoader;
import io.kithdb.snb.files.parse.ChunkReader;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a memory-only database from files, as the options of a builder say. */
final class Loader {

  private static final Pattern STATEMENT = Pattern.compile("(?:[^;`]++|`[^`]*+`)++");
  private static final long MIB = 1 << 20;

  private final KithBuilder options;
  private final @Nullable LocalDate until;
  private final @Nullable Path updates;
  private final Pool pool;
  private final Workers workers;

  Loader(KithBuilder options, @Nullable LocalDate until, @Nullable Path updates, Pool pool) {
    this.options = options;
    this.until = until;
    this.updates = updates;
    this.pool = pool;
    this.workers = pool.uninterruptible();
  }

  Kith copy(DatabaseFolder database) {
    Kith db = new Kith(options, database.read(ImpliedSnb.INSTANCE, workers), pool, null, false);
    if (updates != null) {
      try (DataSet data = DataSet.findUpdates(updates, options.inputOptions())) {
        requireUpdates(data, updates);
        applyUpdates(db, data, new LoadReport(options.listener(), data, options.isLenient()));
      }
    }
    return db;
  }

  Kith loadSnb(Path path) {
    boolean isSnapshot = until == null && updates == null;
    try (DataSet data =
        isSnapshot
            ? DataSet.findSnapshot(path, options.inputOptions())
            : DataSet.find(path, updates, options.inputOptions())) {
      if (!isSnapshot) {
        requireUpdates(data, updates != null ? updates : path);
      }
      return withinLimits(path, data.heapNeeded(), () -> load(data));
    }
  }

  Kith load(GraphFiles files) {
    try (Scratch scratch = Scratch.open(options.inputOptions())) {
      Path folder = files.place == null ? null : folderOf(files.place, scratch);
      ImportPlan plan = folder == null ? files.plan : ImportPlan.in(folder);
      for (FileGroup group : folder == null ? List.<FileGroup>of() : files.plan.groups()) {
        plan = plan.with(group);
      }
      ImportPlan all = plan.expanded(scratch);
      LoadReport report =
          new LoadReport(options.listener(), scratch, all.bytes(), options.isLenient());
      Path place =
          folder != null || all.groups().isEmpty()
              ? Objects.requireNonNullElse(files.place, Path.of(""))
              : all.groups().get(0).files().get(0);
      return withinLimits(
          place,
          2 * all.bytes(),
          () ->
              open(
                  report.naming(
                      () -> add(Version.empty(Schema.NONE), all, report, report::progress)),
                  folder,
                  report));
    }
  }

  private Kith load(DataSet data) {
    LoadReport report = new LoadReport(options.listener(), data, options.isLenient());
    Path additions = additionsOf(data);
    // No variable may hold the first version, which would keep all pages that the updates replace.
    Kith db = open(report.naming(() -> snapshot(data, additions, report)), additions, report);
    if (data.hasUpdates()) {
      applyUpdates(db, data, report);
    }
    return db;
  }

  private Version snapshot(DataSet data, @Nullable Path additions, LoadReport report) {
    ChunkReader reader = new ChunkReader(data, workers, report.skips(), report::progress);
    Version declared = BulkLoader.load(data, reader, workers, report.skips());
    ImportPlan plan =
        withExtraColumns(
            additions == null ? ImportPlan.EMPTY : ImportPlan.in(additions), data, reader);
    return plan.groups().isEmpty() ? declared : add(declared, plan, report, bytes -> {});
  }

  private Version add(Version base, ImportPlan plan, LoadReport report, LongConsumer progress) {
    return GraphImporter.addTo(
        base,
        plan,
        plan.format(options.inputOptions().format()),
        report.skips(),
        progress,
        workers);
  }

  /** The database of a version, with the indexes and constraints that a folder lists. */
  private Kith open(Version version, @Nullable Path folder, LoadReport report) {
    Kith db = new Kith(options, new Store(version, workers), pool, null, false);
    Path rules = folder == null ? null : folder.resolve(AdminFiles.RULES);
    if (rules != null && Files.exists(rules)) {
      report.naming(() -> addRules(db, rules));
    }
    report.loaded();
    report.flush();
    return db;
  }

  private static Kith addRules(Kith db, Path rules) {
    try {
      for (String text :
          STATEMENT
              .matcher(Files.readString(rules))
              .results()
              .map(MatchResult::group)
              .filter(any -> !any.isBlank())
              .toList()) {
        if (Parser.parse(text).command() == null) {
          throw new DataException(
              rules.toString(),
              "found "
                  + Records.show(text.strip())
                  + ", expected CREATE INDEX or CREATE CONSTRAINT");
        }
        db.execute(text);
      }
      return db;
    } catch (IOException e) {
      throw new DataException(rules.toString(), TextInput.explain(e), e);
    } catch (CypherException | UpdateRefusedException e) {
      throw new DataException(rules.toString(), String.valueOf(e.getMessage()), e);
    }
  }

  private ImportPlan withExtraColumns(ImportPlan given, DataSet data, ChunkReader reader) {
    ImportPlan plan = given;
    for (SourceFile file :
        data.files(kind -> kind.holdsNodes() && data.format().keepsExtraColumns())) {
      List<String> headings = reader.extraColumns(file);
      plan =
          headings.isEmpty()
              ? plan
              : plan.with(
                  new FileGroup(
                      true,
                      List.of(),
                      List.of(file.path()),
                      new FileGroup.KeyColumn(headings.get(0), file.kind().node().table().label()),
                      FileGroup.KeyColumn.UNSAID,
                      headings.subList(1, headings.size())));
    }
    return plan;
  }

  private static @Nullable Path additionsOf(DataSet data) {
    return data.files(kind -> true).stream()
        .findFirst()
        .flatMap(
            file -> AdminFiles.additionsAround(file.path().toAbsolutePath().resolveSibling("")))
        .orElse(null);
  }

  /** An archive mostly holds one folder with everything in it. */
  private static Path folderOf(Path place, Scratch scratch) {
    Archive archive = Files.isDirectory(place) ? null : Archive.named(place);
    Path folder = archive == null ? place : scratch.unpack(archive);
    File[] entries = folder.toFile().listFiles();
    return archive != null && entries != null && entries.length == 1 && entries[0].isDirectory()
        ? entries[0].toPath()
        : folder;
  }

  private static Kith withinLimits(Path place, long heapNeeded, Supplier<Kith> load) {
    try {
      return load.get();
    } catch (Limit.ExceededException e) {
      throw new DataException(place.toString(), "the data set is too large: " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      long heap = Runtime.getRuntime().maxMemory();
      long enough = Math.max(heapNeeded, heap * 3 / 2);
      throw new DataException(
          place.toString(),
          "the heap of "
              + heap / MIB
              + " MB is too small for this data set; -Xmx"
              + (enough / MIB / 64 + 1) * 64
              + "m would do",
          e);
    }
  }

  private void applyUpdates(Kith db, DataSet data, LoadReport report) {
    try (Replay replay = db.replay(data, report)) {
      LocalDate lastDay = until != null ? until : LocalDate.MAX;
      replay
          .nextDay()
          .filter(first -> first.isAfter(lastDay))
          .ifPresent(
              first ->
                  options
                      .listener()
                      .warning(
                          "no update is applied, since the first are of "
                              + first
                              + ", after "
                              + lastDay));
      replay.applyUntil(lastDay);
    }
  }

  private static void requireUpdates(DataSet data, Path place) {
    if (!data.hasUpdates()) {
      throw new DataException(
          place.toString(),
          "found no batches or update streams to apply, in it or beside it; --updates names them anywhere else");
    }
  }
}
