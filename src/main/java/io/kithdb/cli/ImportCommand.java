package io.kithdb.cli;

import io.kithdb.GraphFiles;
import io.kithdb.Kith;
import io.kithdb.bulk.load.FileGroup;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** Makes a durable database. */
@Command(
    name = "import",
    description = "Make a durable database from an SNB data set, or from the files of any graph.",
    customSynopsis = {
      "kith import [OPTIONS] DATA DB",
      "       kith import [OPTIONS] DB [--nodes [LABEL=]FILE [--key COLUMN]]...",
      "                   [--relationships [TYPE=]FILE [--from COLUMN] [--to COLUMN]]..."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ImportCommand extends DataCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "DB",
      description = "A new or empty folder.")
  @Nullable Path database;

  @Option(
      names = "--nodes",
      paramLabel = "[LABEL=]FILE",
      description =
          "CSV with neo4j-admin's or Gremlin's headings, plain CSV or Parquet. Parts without a header follow after commas. May be repeated.")
  List<String> nodes = new ArrayList<>();

  @Option(
      names = "--relationships",
      paramLabel = "[TYPE=]FILE",
      description = "The same, or an edge list. May be repeated.")
  List<String> relationships = new ArrayList<>();

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description = "The column that identifies the nodes of the file before it.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = {"--from"},
      paramLabel = "COLUMN[:LABEL]",
      description =
          "The column at which the relationships of the file before it start, and the label of those nodes.")
  List<String> starts = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "COLUMN[:LABEL]",
      description = "The same for the column at which they end.")
  List<String> ends = new ArrayList<>();

  @Option(
      names = "--array-delimiter",
      paramLabel = "CHAR",
      description = "What stands between the items of a list. Default: a semicolon.")
  char listSeparator = ';';

  @Override
  public Integer call() {
    boolean namesFiles = !nodes.isEmpty() || !relationships.isEmpty();
    if (namesFiles == (database != null)) {
      throw new ParameterException(
          spec.commandLine(),
          namesFiles
              ? "with --nodes or --relationships, name only the new database"
              : "Missing required parameter: 'DB'");
    } else if (database != null && Files.isRegularFile(database) && !Files.exists(data)) {
      throw new ParameterException(
          spec.commandLine(),
          database
              + " is a file, not a new database; to import it, write --nodes or --relationships before it");
    } else if (database != null
        && Files.isRegularFile(data)
        && FileEndings.isData(data.toString())) {
      throw new ParameterException(
          spec.commandLine(),
          data
              + " is a single file, not a data set; to import it, write --nodes or --relationships before it");
    }
    Path target = database != null ? database : data;
    GraphFiles files = files();
    NewFolder.requireEmpty(Disk.local(), target);
    ProgressDisplay progress = new ProgressDisplay(err());
    try (Kith db = namesFiles ? builder().listener(progress).load(files) : load()) {
      progress.clear();
      db.save(target);
    } finally {
      progress.clear();
    }
    err().println("Wrote the database " + target);
    return 0;
  }

  /** Takes the options in their order, since a key belongs to the file before it. */
  private GraphFiles files() {
    GraphFiles files = GraphFiles.none().listSeparator(listSeparator);
    Map<String, Iterator<String>> values =
        Map.of(
            "--nodes",
            nodes.iterator(),
            "--relationships",
            relationships.iterator(),
            "--key",
            keys.iterator(),
            "--from",
            starts.iterator(),
            "--to",
            ends.iterator());
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      Iterator<String> own = values.get(option.longestName());
      try {
        files = own == null ? files : with(files, option.longestName(), own.next());
      } catch (IllegalStateException misplaced) {
        throw new ParameterException(
            spec.commandLine(), option.longestName() + ": " + misplaced.getMessage());
      }
    }
    return files;
  }

  private static GraphFiles with(GraphFiles files, String option, String value) {
    int colon = value.lastIndexOf(':');
    String column = colon < 0 ? value : value.substring(0, colon);
    String label = colon < 0 ? "" : value.substring(colon + 1);
    if (!option.equals("--nodes") && !option.equals("--relationships")) {
      return option.equals("--key")
          ? files.key(value)
          : option.equals("--from") ? files.from(column, label) : files.to(column, label);
    }
    FileGroup group = FileGroup.parse(option.equals("--nodes"), value, Path.of(""));
    Path[] parts = group.files().stream().skip(1).toArray(Path[]::new);
    String names = String.join(":", group.names());
    return group.holdsNodes()
        ? files.nodes(names, group.files().get(0), parts)
        : files.relationships(names, group.files().get(0), parts);
  }
}
