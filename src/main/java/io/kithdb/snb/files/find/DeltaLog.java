package io.kithdb.snb.files.find;

import static io.kithdb.snb.files.find.PathNames.name;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Replays the JSON commits of a Delta Lake table, to find the files of its latest version. A table
 * whose rows are not simply those of these files is refused.
 */
final class DeltaLog {
  static final String FOLDER = "_delta_log";

  /** Reader features that change no row of a file, or whose use is checked separately. */
  private static final Set<String> KNOWN_FEATURES =
      Set.of(
          "columnMapping",
          "deletionVectors",
          "timestampNtz",
          "typeWidening",
          "v2Checkpoint",
          "vacuumProtocolCheck",
          "variantType");

  private final ObjectReader json = new ObjectMapper().readerFor(JsonNode.class);
  private final Path table;

  /** For the path of each current file, whether a deletion vector hides some of its rows. */
  private final Map<String, Boolean> files = new TreeMap<>();

  private DeltaLog(Path table) {
    this.table = table;
  }

  static List<Path> currentFiles(Path table) throws IOException {
    DeltaLog log = new DeltaLog(table);
    Path folder = table.resolve(FOLDER);
    long latest =
        PathNames.list(folder).stream()
            .filter(file -> name(file).matches("00\\d{18}\\..*(json|parquet)"))
            .mapToLong(file -> Long.parseLong(name(file).substring(0, 20)))
            .max()
            .orElse(0);
    for (long version = 0; version <= latest; version++) {
      Path commit = folder.resolve(String.format(Locale.ROOT, "%020d.json", version));
      if (!Files.exists(commit)) {
        throw log.refuse("whose log lacks the commit " + name(commit));
      }
      log.apply(commit);
    }
    return log.resolveFiles();
  }

  /** One commit may remove a file and add it again, in either order. */
  private void apply(Path commit) throws IOException {
    Map<String, Boolean> added = new TreeMap<>();
    try (InputStream in = Files.newInputStream(commit);
        MappingIterator<JsonNode> actions = json.readValues(in)) {
      while (actions.hasNextValue()) {
        JsonNode action = actions.nextValue();
        if (action.hasNonNull("add")) {
          added.put(pathOf(action.get("add")), action.get("add").hasNonNull("deletionVector"));
        } else if (action.hasNonNull("remove")) {
          files.remove(pathOf(action.get("remove")));
        } else {
          checkFeatures(action);
        }
      }
    } catch (JsonProcessingException e) {
      throw new DataException(commit.toString(), "this commit of a Delta table is damaged", e);
    }
    files.putAll(added);
  }

  private void checkFeatures(JsonNode action) {
    for (JsonNode feature : action.path("protocol").path("readerFeatures")) {
      if (!KNOWN_FEATURES.contains(feature.asText())) {
        throw refuse("with the feature " + Records.show(feature.asText()));
      }
    }
    JsonNode mapping =
        action.path("metaData").path("configuration").path("delta.columnMapping.mode");
    if (mapping.isTextual() && !mapping.asText().equals("none")) {
      throw refuse("with column mapping");
    }
  }

  private List<Path> resolveFiles() {
    if (files.containsValue(true)) {
      throw refuse("with deletion vectors");
    }
    List<Path> paths = new ArrayList<>();
    for (String relative : files.keySet()) {
      if (relative.matches("(?s)/.*|\\w+:/.*|(.*/)?\\.\\./.*|.*[\\\\\\x00].*")) {
        throw refuse("with files outside its folder");
      }
      if (!Files.isRegularFile(table.resolve(relative))) {
        throw new DataException(
            table.toString(), "the Delta table lacks its file " + Records.printable(relative));
      }
      paths.add(table.resolve(relative));
    }
    return paths;
  }

  private static String pathOf(JsonNode action) {
    return Names.percentDecoded(action.path("path").asText());
  }

  private DataException refuse(String detail) {
    return TableFormats.refuse(table, "a Delta table " + detail);
  }
}
