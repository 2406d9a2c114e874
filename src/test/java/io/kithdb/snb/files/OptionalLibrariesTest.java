package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.Kith;
import io.kithdb.graph.KithException;
import io.kithdb.testing.Packing;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The library on a class path that has only its required dependencies. */
class OptionalLibrariesTest extends DataFixture {
  @Test
  @SuppressWarnings("unchecked")
  void textLoadsWithoutThemAndEachMissingOneIsNamed() throws Exception {
    Path archive = Packing.pack(data, temp.resolve("data.zip"));
    Path parquet = temp.resolve("parquet");
    try (Kith db = Kith.load(data)) {
      db.exportParquet(parquet);
    }
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.matches(".*(aircompressor|commons-|xz-|dec-|parquet)[^/]*\\.jar")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader bare =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Function<Path, String> attempt =
          (Function<Path, String>)
              bare.loadClass(LoadAndExport.class.getName()).getConstructor().newInstance();
      assertContains(attempt.apply(archive), "data.zip", "org.apache.commons:commons-compress");
      assertContains(attempt.apply(parquet), ".parquet: ", "parquet:parquet-format-structures");
      byte[] posts = Files.readAllBytes(file("Post"));
      Files.write(file("Post"), Packing.compress(".gz", posts));
      assertEquals(
          "cannot write to "
              + temp.resolve("out")
              + ": Parquet needs the optional dependency org.apache.parquet:parquet-format-structures;"
              + " add it to your build",
          attempt.apply(data));
      assertFalse(Files.exists(temp.resolve("out")));
      Files.write(file("Post"), Packing.compress(".zst", posts));
      assertContains(attempt.apply(data), "cannot write");
      Files.write(file("Post"), Packing.compress(".xz", posts));
      assertContains(attempt.apply(data), file("Post").toString(), "org.tukaani:xz");
    }
  }

  /** Gives the message of the step that fails. */
  public static final class LoadAndExport implements Function<Path, String> {
    @Override
    public String apply(Path data) {
      try (Kith db = Kith.load(data)) {
        db.exportParquet(data.resolveSibling("out"));
        return "";
      } catch (KithException e) {
        return e.getMessage();
      }
    }
  }
}
