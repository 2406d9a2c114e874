package io.kithdb.bench.release;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Folders;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Loads a build of the library with its own copy of every dependency, so that two builds share no
 * class but the JDK's, and neither spoils what the JIT learns of the other.
 */
public final class BuildLoader extends URLClassLoader {
  private BuildLoader(URL[] classPath) {
    super(classPath, ClassLoader.getPlatformClassLoader());
  }

  /** The build of this checkout. */
  public static Build current() throws IOException {
    return load(currentLibrary());
  }

  /** The build of the commit in .ci/api-baseline. */
  public static Build released() throws IOException {
    return load(releasedRoot().resolve("target/classes"));
  }

  /** The checkout of that commit, which bench/run has made and built. */
  public static Path releasedRoot() throws IOException {
    Path root = Folders.kept("release-" + releasedCommit());
    if (!Files.exists(root.resolve("target/kithdb-cli.jar"))) {
      throw new IOException(root + " is not built; `bench/run build release` does that");
    }
    return root;
  }

  public static String releasedCommit() throws IOException {
    return Files.readString(Folders.root().resolve(".ci/api-baseline")).strip();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.equals(Build.class.getName()) ? Build.class : super.loadClass(name, resolve);
  }

  private static Build load(Path library) throws IOException {
    List<URL> classPath = new ArrayList<>(List.of(library.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!Files.exists(Path.of(entry)) || !Files.isSameFile(Path.of(entry), currentLibrary())) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
    }
    try {
      return new BuildLoader(classPath.toArray(URL[]::new))
          .loadClass(LinkedBuild.class.getName())
          .asSubclass(Build.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + library, e);
    }
  }

  private static Path currentLibrary() {
    return Path.of(
        URI.create(Kith.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
