package io.kithdb.io.parse;

import io.kithdb.csv.Records;
import io.kithdb.schema.Attribute;

/** Stores strings straight from the bytes of a file, so that no {@code String} is made of them. */
public interface StringEncoder {
  /**
   * Stores one column of a block, and returns the number that stands for each record's string.
   *
   * @param worker no two calls with one worker number run at once
   * @param ids the id of each record
   */
  long[] encode(int worker, Attribute attribute, Records records, int column, long[] ids);
}
