package io.kithdb.frontend;

import java.util.List;

/** Where the rows of one result go. It writes nothing before the first row or the end. */
public interface RowOutput {
  /** For a statement without columns, whose result has no form in any format. */
  RowOutput NOTHING =
      new RowOutput() {
        @Override
        public void add(List<?> row) {}

        @Override
        public void finish() {}
      };

  /** Takes a row of Cypher's values. */
  void add(List<?> row);

  /** Shows the rows so far, as far as their layout allows. */
  default void flush() {}

  /** Ends the result, which is whole. */
  void finish();
}
