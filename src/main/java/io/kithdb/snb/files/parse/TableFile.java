package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.BlockSource;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;

/** An open part of a table, in any format. Several threads may take blocks at once. */
interface TableFile extends BlockSource<TableFile.Block> {
  FileLayout layout();

  /** Some records of the file, which are read a column at a time. */
  interface Block {
    /** A chunk with the block's lines, and as yet no values. */
    ParsedChunk emptyChunk();

    /** The cells of a field that the file has a column for. A null is an empty cell. */
    TextColumn text(FieldOrigin origin);

    /**
     * Copies a column that the file holds as numbers, if every one of them is plainly of a syntax.
     * A day is then given as its time. Any other column must be parsed from its text.
     */
    boolean copyNumbers(int column, Field.Syntax syntax, long[] into);
  }
}
