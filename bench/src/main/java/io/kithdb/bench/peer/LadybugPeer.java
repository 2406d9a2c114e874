package io.kithdb.bench.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * LadybugDB, with the graph that LSQB reads. It runs in a Node process, from its makers' npm
 * package. A text is prepared once, and a run's time includes one line through a pipe each way.
 */
public final class LadybugPeer implements Closeable {
  public static final String VERSION = "0.22.0";

  /** Where {@link #install} puts the package. */
  public static final Path HOME = Folders.kept("ladybug-" + VERSION);

  private static final Map<String, String> COLUMN_TYPES =
      Map.of("long", "INT64", "date", "DATE", "datetime", "TIMESTAMP");
  private static final String PACKAGE = "@ladybugdb/core@" + VERSION;
  private static final String SCRIPT = "ladybug.cjs";
  private static final String DATABASE = "graph.lbug";

  private static final Map<String, String> TABLES = Peer.statements("ladybug-tables.sql");
  private static final Duration LOADING_LIMIT = Duration.ofHours(1);
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A node's variable and label; and a node, an arrow's head, a type and the next node. */
  private static final String NODE = "\\((\\w*)(?::(\\w+))?\\)";

  private static final Pattern HOP = Pattern.compile(NODE + "(<?)-\\[:(\\w+)]-(?=>?" + NODE + ")");

  private final Process node;
  private final Writer requests;
  private final BufferedReader replies;

  /** Opens or makes the database in a folder, with the package that npm has installed in a home. */
  public LadybugPeer(Path home, Path folder, int threads) throws IOException {
    Path script = Files.writeString(home.resolve(SCRIPT), Peer.resource(SCRIPT));
    node =
        new ProcessBuilder(
                "node",
                script.toString(),
                folder.resolve(DATABASE).toString(),
                Integer.toString(threads))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    requests = node.outputWriter(UTF_8);
    replies = node.inputReader(UTF_8);
  }

  /** Installs the package unless it is there. If that cannot be done, gives the reason. */
  public static Optional<String> install() throws IOException {
    Files.createDirectories(HOME);
    if (!succeeds("node", "--version")) {
      return Optional.of("it needs Node, and there is no `node` on the PATH");
    }
    boolean installed =
        loads() || (succeeds("npm", "install", "--prefix", ".", "--no-audit", PACKAGE) && loads());
    return installed
        ? Optional.empty()
        : Optional.of("npm could not install " + PACKAGE + "; see " + HOME.resolve("install.log"));
  }

  /** Opens the data set's graph. The first time, that is copied from DuckDB's tables and kept. */
  public static LadybugPeer open(Workload workload, DuckDbPeer source) throws IOException {
    Path folder =
        Folders.derived(
            HOME.getFileName() + "/graphs",
            workload.data(),
            draft -> {
              try (LadybugPeer peer = new LadybugPeer(HOME, draft, workload.threads())) {
                peer.load(source);
              }
            });
    return new LadybugPeer(HOME, folder, workload.threads());
  }

  /**
   * The text with a table's name in place of each relationship type, such as Tag_HAS_TYPE_TagClass.
   * LadybugDB counts a chain without listing it only if each table joins just one pair of labels.
   */
  public static String onTables(String text) {
    Map<String, String> labels = new HashMap<>();
    Pattern.compile(NODE)
        .matcher(text)
        .results()
        .filter(node -> node.group(2) != null)
        .forEach(node -> labels.put(node.group(1), node.group(2)));
    return HOP.matcher(text)
        .replaceAll(
            hop -> {
              String left = hop.group(2) != null ? hop.group(2) : labels.get(hop.group(1));
              String right = hop.group(6) != null ? hop.group(6) : labels.get(hop.group(5));
              boolean forward = hop.group(3).isEmpty();
              String table =
                  String.join("_", forward ? left : right, hop.group(4), forward ? right : left);
              return hop.group().replace("[:" + hop.group(4), "[:" + table);
            });
  }

  /** The rows of a statement, or nothing if it was stopped at the limit. */
  public Optional<List<List<Object>>> rowsWithin(String text, Duration limit) {
    JsonNode reply = ask(Map.of("text", text, "timeoutMillis", limit.toMillis()));
    if (reply.has("rows")) {
      return Optional.of(JSON.convertValue(reply.get("rows"), new TypeReference<>() {}));
    } else if (reply.path("error").asText().contains("Interrupted")) {
      return Optional.empty();
    }
    throw new IllegalStateException("LadybugDB failed on " + text + ": " + reply.path("error"));
  }

  /**
   * Copies each file into a table of its own, and makes that durable. A node's labels, and a list,
   * stay one string.
   */
  public void copy(CsvGraph files) throws IOException {
    for (CsvGraph.Part part : files.parts()) {
      List<String> headings = part.headings();
      String start = idSpace(headings.get(0));
      String end = part.hasNodes() ? "" : idSpace(headings.get(1));
      String table = part.hasNodes() ? start : String.join("_", start, part.type(), end);
      String properties =
          headings.stream()
              .skip(2)
              .map(heading -> (heading + ":").split(":", -1))
              .map(words -> ", `" + words[0] + "` " + COLUMN_TYPES.getOrDefault(words[1], "STRING"))
              .collect(Collectors.joining());
      execute(
          part.hasNodes()
              ? "CREATE NODE TABLE %s(node INT64 PRIMARY KEY, kinds STRING%s)"
                  .formatted(table, properties)
              : "CREATE REL TABLE %s(FROM %s TO %s%s)".formatted(table, start, end, properties));
      execute(
          "COPY %s FROM %s (header=true, auto_detect=false)"
              .formatted(table, TextNode.valueOf(part.file().toString())));
    }
    execute("CHECKPOINT");
  }

  /** Waits until the process has closed its database. */
  @Override
  public void close() throws IOException {
    requests.close();
    int status = node.onExit().join().exitValue();
    replies.close();
    if (status != 0) {
      throw new IOException("LadybugDB's process ended with the status " + status);
    }
  }

  private void load(DuckDbPeer source) throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      TABLES.forEach(
          (name, sql) -> {
            String[] words = name.split(" ", -1);
            String table = String.join("_", words);
            Path file = scratch.resolve(table + ".parquet");
            source.export("SELECT COLUMNS(*)::BIGINT FROM (" + sql + ")", file);
            execute(
                words.length == 1
                    ? "CREATE NODE TABLE " + table + "(id INT64 PRIMARY KEY)"
                    : "CREATE REL TABLE " + table + "(FROM " + words[0] + " TO " + words[2] + ")");
            execute("COPY " + table + " FROM " + TextNode.valueOf(file.toString()));
          });
    }
    execute("CHECKPOINT");
  }

  private void execute(String statement) {
    rowsWithin(statement, LOADING_LIMIT).orElseThrow();
  }

  private JsonNode ask(Map<String, Object> request) {
    try {
      requests.append(JSON.writeValueAsString(request)).append('\n').flush();
      String reply = replies.readLine();
      if (reply == null) {
        throw new IOException("LadybugDB's process ended during " + request.get("text"));
      }
      return JSON.readTree(reply);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String idSpace(String heading) {
    return heading.substring(heading.indexOf('(') + 1, heading.indexOf(')'));
  }

  private static boolean loads() {
    return succeeds("node", "-e", "require('@ladybugdb/core')");
  }

  private static boolean succeeds(String... command) {
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(HOME.toFile())
              .redirectErrorStream(true)
              .redirectOutput(
                  ProcessBuilder.Redirect.appendTo(HOME.resolve("install.log").toFile()))
              .start();
      return process.onExit().join().exitValue() == 0;
    } catch (IOException notOnThePath) {
      return false;
    }
  }
}
