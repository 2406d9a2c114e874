package io.kithdb.load;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * One part of a table.
 *
 * @param hadoop whether it is named as the Hadoop generator names its files
 * @param deletes whether it names rows to remove, by their keys alone
 */
record SourceFile(Path path, FileKind kind, boolean hadoop, boolean deletes, long bytes) {
  /** The fields that the file holds in a layout with some tables, in its generator's order. */
  List<Field> fields(Set<FileKind> tables) {
    if (deletes) {
      return kind.holdsNodes()
          ? List.of(Field.UNUSED_DATE, Field.ID)
          : List.of(Field.UNUSED_DATE, Field.FROM, Field.TO);
    }
    return (hadoop ? kind.hadoopFields() : kind.fields())
        .stream()
            .filter(
                field -> {
                  FileKind projection = kind.projection(field);
                  return projection == null || !tables.contains(projection);
                })
            .toList();
  }
}
