package io.kithdb.server.explorer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The files of the page, from the class path: its own, and under {@code /lib} those of the WebJars
 * that it uses.
 */
final class PageFiles {
  private static final List<String> LIBRARIES =
      List.of("codemirror", "cytoscape", "cytoscape-fcose", "cose-base", "layout-base");
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "mjs",
          "text/javascript",
          "svg",
          "image/svg+xml");

  /** No folder of such a path has a dot, so none leads upwards. */
  private static final Pattern PATH =
      Pattern.compile("/(?:lib/([a-z-]+)/)?((?:[a-z-]+/){0,4}[a-z][a-z.-]*\\.([a-z]+))");

  private final Map<String, String> folders =
      LIBRARIES.stream().collect(Collectors.toUnmodifiableMap(name -> name, PageFiles::folderOf));

  void send(String path, PageExchange exchange) throws IOException {
    Matcher parts = PATH.matcher(path.equals("/") ? "/index.html" : path);
    if (parts.matches()) {
      String type = TYPES.get(parts.group(3));
      String library = parts.group(1);
      if (type != null && (library == null || folders.containsKey(library))) {
        try (InputStream in =
            library == null
                ? PageFiles.class.getResourceAsStream("page/" + parts.group(2))
                : open(folders.get(library) + parts.group(2))) {
          if (in != null) {
            exchange.send(type, in.readAllBytes());
            return;
          }
        }
      }
    }
    throw new CallFailure(CallFailure.NOT_FOUND, "there is no such file");
  }

  /** A WebJar keeps its files under its version, which only the build states. */
  private static String folderOf(String library) {
    try (InputStream in = open("META-INF/maven/org.webjars.npm/" + library + "/pom.properties")) {
      if (in == null) {
        throw new IllegalArgumentException(
            "the explorer needs org.webjars.npm:"
                + library
                + " on the class path; kithdb-cli.jar has it");
      }
      Properties build = new Properties();
      build.load(in);
      return "META-INF/resources/webjars/" + library + "/" + build.getProperty("version") + "/";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable InputStream open(String resource) {
    return PageFiles.class.getClassLoader().getResourceAsStream(resource);
  }
}
