package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;

/** Stores strings straight from the bytes of a file, so that no {@code String} is made of them. */
public interface StringSink {
  /**
   * Stores one column of a block, and fills the chunk's numbers of that field with what stands for
   * each string. The chunk has its ids already.
   *
   * @param worker no two calls with one worker number run at once
   */
  void encode(int worker, TextColumn cells, ParsedChunk chunk, Field field);
}
