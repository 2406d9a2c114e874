package io.kithdb.snb.files;

import io.kithdb.format.csv.FileEndings;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.schema.SnbTypes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One part of a table.
 *
 * @param hadoop whether it is named as the Hadoop generator names its files
 * @param deletes whether it names rows to remove, by their keys alone
 */
public record SourceFile(Path path, FileKind kind, boolean hadoop, boolean deletes, long bytes) {
  /** What a user is told who names the generator's default output. */
  public static final String RAW_FORM =
      "the generator's raw form: every row that ever existed, and so no snapshot; generate the data with --mode bi";

  public boolean isParquet() {
    return FileEndings.isParquet(path);
  }

  /** The same file, taken for the Hadoop generator's or for the Spark one's. */
  public SourceFile asHadoop(boolean isHadoop) {
    return new SourceFile(path, kind, isHadoop, deletes, bytes);
  }

  /** The fields that the file must hold in a layout with some tables, in its generator's order. */
  public List<Field> fields(Set<FileKind> tables) {
    if (deletes) {
      return kind.holdsNodes()
          ? List.of(Field.UNUSED_DATE, Field.ID)
          : List.of(
              Field.UNUSED_DATE,
              Field.FROM,
              kind.fields().contains(Field.TO) ? Field.TO : Field.TO_ITEM);
    }
    List<Field> fields = new ArrayList<>(kind.fields());
    fields.removeIf(Field::isExtra);
    if (hadoop) {
      // That generator has the date later, or not at all.
      fields.remove(Field.UNUSED_DATE);
      if (fields.remove(Field.CREATED)) {
        fields.add(holds(SnbTypes.PERSON) ? 5 : holds(SnbTypes.COMMENT) ? 1 : 2, Field.CREATED);
      }
    }
    fields.removeIf(field -> field.isAttribute() && isProjected(field, tables));
    return fields;
  }

  /** The fields that it holds only if its header names them. */
  public List<Field> extraFields() {
    return deletes ? List.of() : kind.fields().stream().filter(Field::isExtra).toList();
  }

  /** Whether it is of the table of some nodes. */
  public boolean holds(NodeType type) {
    return kind.holdsNodes() && kind.node() == type;
  }

  private boolean isProjected(Field field, Set<FileKind> tables) {
    FileKind projection = FileKinds.projection(kind, field);
    return projection != null && tables.contains(projection);
  }
}
