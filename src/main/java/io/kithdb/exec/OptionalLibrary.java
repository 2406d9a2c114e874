package io.kithdb.exec;

import java.io.IOException;

/** A library that few applications need, so that it may be absent at run time. */
public enum OptionalLibrary {
  COMMONS_COMPRESS(
      "org.apache.commons:commons-compress",
      "org.apache.commons.compress",
      "org.apache.commons.compress.archivers.tar.TarArchiveInputStream"),
  XZ("org.tukaani:xz", "org.tukaani.xz", "org.tukaani.xz.XZInputStream"),
  BROTLI("org.brotli:dec", "dec", "org.brotli.dec.BrotliInputStream"),
  PARQUET_FORMAT(
      "org.apache.parquet:parquet-format-structures",
      "parquet.format.structures",
      "org.apache.parquet.format.FileMetaData"),
  LUCENE_ANALYSIS(
      "org.apache.lucene:lucene-analysis-common",
      "org.apache.lucene.analysis.common",
      "org.apache.lucene.analysis.core.KeywordAnalyzer"),
  LUCENE_PARSER(
      "org.apache.lucene:lucene-queryparser",
      "org.apache.lucene.queryparser",
      "org.apache.lucene.queryparser.classic.QueryParser");

  private final String artifact;
  private final String module;
  private final String className;

  OptionalLibrary(String artifact, String module, String className) {
    this.artifact = artifact;
    this.module = module;
    this.className = className;
  }

  /**
   * Says what to add unless the library is there. Call it before loading any class that uses it.
   *
   * @param purpose completes "... needs the optional dependency"
   */
  public void require(String purpose) throws IOException {
    if (!isPresent()) {
      throw new IOException(neededBy(purpose));
    }
  }

  public boolean isPresent() {
    try {
      Class.forName(className, false, OptionalLibrary.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  /** The message for a purpose that fails because the library is absent. */
  public String neededBy(String purpose) {
    return purpose
        + " needs the optional dependency "
        + artifact
        + "; add it to your build"
        + (OptionalLibrary.class.getModule().isNamed()
            ? ", and run with --add-modules " + module
            : "");
  }
}
