package io.kithdb.snb.files.parse;

import io.kithdb.snb.files.SourceFile;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a data set's files as chunks. */
public interface ChunkSource {
  /** The chunks of some files, in file order. */
  List<ParsedChunk> read(List<SourceFile> files);

  /**
   * Converts each chunk on the thread that parsed it, and returns the results in file order. The
   * next chunk may reuse its arrays of numbers, so the conversion must copy those that it needs.
   *
   * @param encoder takes the strings, if given
   */
  <T> List<T> convert(
      List<SourceFile> files, @Nullable StringSink encoder, Function<ParsedChunk, T> convert);
}
