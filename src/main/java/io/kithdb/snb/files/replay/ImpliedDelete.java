package io.kithdb.snb.files.replay;

import io.kithdb.graph.DataException;
import io.kithdb.graph.Table;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;

/**
 * A delete of an edge that cannot go by itself, such as a post's creator. Generators list these
 * when a node goes. The row changes nothing, and is right only if its batch leaves an end missing.
 */
public record ImpliedDelete(ParsedChunk chunk, int record) {
  /** Whether the edge is gone in the state after its batch. */
  public boolean isMetIn(Version after) {
    return isGone(Field.FROM, after) || (chunk.has(Field.TO) && isGone(Field.TO, after));
  }

  public DataException refusal() {
    FileKind kind = chunk.kind();
    return chunk.error(
        record,
        Field.FROM,
        "rows of "
            + kind.tableName()
            + " can only be deleted with their node, and "
            + kind.typeAt(Field.FROM).label()
            + " "
            + chunk.number(Field.FROM, record)
            + " stays");
  }

  private boolean isGone(Field end, Version version) {
    NodeType type = chunk.kind().typeAt(end);
    StoredTable table = version.table(type.table());
    int row = table.rows().find(chunk.number(end, record));
    return row == Table.NONE || !table.isOf(type, row);
  }
}
