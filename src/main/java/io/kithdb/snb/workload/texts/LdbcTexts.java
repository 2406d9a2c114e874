package io.kithdb.snb.workload.texts;

import io.kithdb.graph.DataException;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A folder with a Cypher text for each read, under LDBC's file names. Thread-safe. */
public final class LdbcTexts {
  private final Path folder;
  private final Map<Class<?>, LdbcText> prepared = new ConcurrentHashMap<>();

  private LdbcTexts(Path folder) {
    this.folder = folder;
  }

  /** Reads nothing yet. Throws {@link DataException} if the path is not a folder. */
  public static LdbcTexts in(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new DataException(
          folder.toString(),
          (Files.exists(folder) ? "found a file" : "found nothing")
              + ", expected a folder of Cypher texts such as bi-1.cypher");
    }
    return new LdbcTexts(folder);
  }

  /**
   * A query that answers a built-in one from its text, with a result of the same type. If the text
   * is missing or fails, this or the query throws a {@link DataException} that names the file.
   */
  public <R> Query<R> standInFor(Query<R> builtIn) {
    return textOf(builtIn).standInFor(builtIn);
  }

  /** The text for a built-in query, which is read and prepared once. */
  public LdbcText textOf(Query<?> builtIn) {
    return prepared.computeIfAbsent(
        builtIn.getClass(),
        first -> {
          QueryType type =
              Catalog.ALL.stream()
                  .filter(any -> any.type() == first)
                  .findAny()
                  .orElseThrow(() -> new IllegalArgumentException(first + " is not built in"));
          return new LdbcText(type, fileOf(type.name()));
        });
  }

  /** The file for a name such as "bi-2", "is-3" or "ic-1". */
  public Path fileOf(String name) {
    return folder.resolve(
        name.replace("is-", "interactive-short-").replace("ic-", "interactive-complex-")
            + ".cypher");
  }
}
