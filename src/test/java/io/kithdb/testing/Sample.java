package io.kithdb.testing;

import io.kithdb.generate.NetworkGenerator;
import io.kithdb.graph.Query;
import io.kithdb.persist.NewFolder;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small generated data set, made once for all tests, and ways to copy and edit it. */
public final class Sample {
  private static Path folder;

  private Sample() {}

  public static synchronized Path folder() {
    if (folder == null) {
      folder = generate("sample", 0.004);
    }
    return folder;
  }

  /** Generates a network below the build folder, apart from those of the other test JVM. */
  public static Path generate(String name, double scale) {
    Path target =
        Path.of("target", "test-data", System.getProperty("kith.fork", "1"), name).toAbsolutePath();
    try {
      if (Files.exists(target)) {
        NewFolder.removeContents(target);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    NetworkGenerator.generate(target, scale, 7);
    return target;
  }

  public static List<Path> files(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  public static Path copy(Path source, Path target) throws IOException {
    for (Path file : files(source)) {
      Path copy = target.resolve(source.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    return target;
  }

  /** Some rows of each BI and complex read, and the drafts and short reads on the same values. */
  public static List<Query<?>> queries(Path data, int rows) {
    List<Query<?>> queries = new ArrayList<>();
    List<String> variants =
        new ArrayList<>(
            Catalog.BI_VARIANTS.stream()
                .filter(variant -> !variant.endsWith("b"))
                .map(variant -> "bi-" + variant)
                .toList());
    IntStream.rangeClosed(1, 14).forEach(number -> variants.add("ic-" + number));
    Map<String, List<Query<?>>> read = new LinkedHashMap<>();
    variants.forEach(
        variant -> read.put(variant, ParameterFile.read(data.resolve("parameters"), variant)));
    for (int row = 0; row < rows; row++) {
      Map<String, String> values =
          new HashMap<>(Map.of("messageId", Long.toString((1L << 36) + 3 * row)));
      for (List<Query<?>> variant : read.values()) {
        queries.add(variant.get(row));
        values.putAll(valuesOf(variant.get(row)));
      }
      for (QueryType type : Catalog.ALL) {
        if (type.name().startsWith("is-") || type.name().equals("ic-14-v2")) {
          queries.add(type.create(values));
        } else if (type.name().endsWith("-draft")) {
          String twin = type.name().replace("-draft", "");
          Map<String, String> own = new HashMap<>(values);
          own.putAll(valuesOf(read.getOrDefault(twin, read.get(twin + "a")).get(row)));
          queries.add(type.create(own));
        }
      }
    }
    return queries;
  }

  private static Map<String, String> valuesOf(Query<?> query) {
    Map<String, String> values = new HashMap<>();
    Iterator<Object> components = RecordShape.valuesOf(query).iterator();
    RecordShape.of(query.getClass())
        .names()
        .forEach(name -> values.put(name, Values.text(components.next())));
    return values;
  }
}
