package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kithdb.format.compress.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The endings of the names of data files, as regular expressions in lower case. */
public final class FileEndings {
  /** Delimited text, compressed or not. */
  public static final String TEXT = "\\.(?:csv|tsv|psv|txt)(?:" + Compression.ENDING + "|\\.zip)?";

  /** Spark names the codec of the pages before "parquet", and pandas' manual after it. */
  public static final String PARQUET =
      "(?:\\.[a-z\\d_]+)?\\.(?:parquet|parq|pqt?)(?:" + Compression.ENDING + "|\\.br|\\.brotli)?";

  private static final Pattern TEXT_NAME = Pattern.compile("(?is).*" + TEXT);
  private static final Pattern PARQUET_NAME = Pattern.compile("(?is).*" + PARQUET);

  private static final Pattern FOREIGN_NAME =
      Pattern.compile(
          "(?is).*\\.(json|jsonl|ndjson|graphml|gexf|gml|xml|xlsx?|avro|orc|arrow|feather)(?:"
              + Compression.ENDING
              + ")?");

  private FileEndings() {}

  /** Whether a name says that its file holds rows, as text or as Parquet. */
  public static boolean isData(String name) {
    return TEXT_NAME.matcher(name).matches() || PARQUET_NAME.matcher(name).matches();
  }

  /** A complaint about a file whose name is that of a format that is not read; otherwise null. */
  public static @Nullable String foreignFormat(Path file) {
    Matcher name = FOREIGN_NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches() && !Files.isDirectory(file)
        ? "the format of ."
            + name.group(1)
            + " files is not read; expected CSV (plain, or with neo4j-admin's or Gremlin's headings), an edge list or Parquet"
        : null;
  }

  /** The name tells, or else the first bytes do: Hive and Trino give their files no ending. */
  public static boolean isParquet(Path file) {
    String name = String.valueOf(file.getFileName());
    if (isData(name)) {
      return PARQUET_NAME.matcher(name).matches();
    }
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), ISO_8859_1).equals("PAR1");
    } catch (IOException unreadable) {
      // Whoever reads the file says why that fails.
      return false;
    }
  }
}
