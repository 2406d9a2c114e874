package io.kithdb.snb.files.parse;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which column of one file holds each field.
 *
 * @param names a heading for each column, be it from the file or from its generator
 * @param partitions the fields that the file lacks, and the names of its folders give
 * @param unknown the headings that mean nothing to the schema
 */
record FileLayout(
    SourceFile file,
    List<String> names,
    Map<Field, Integer> positions,
    Map<Field, PartitionValue> partitions,
    List<String> unknown) {
  /** The fields to parse, the id first. */
  Field[] fields() {
    return Stream.concat(positions.keySet().stream(), partitions.keySet().stream())
        .sorted(Comparator.comparingInt(Field::index))
        .toArray(Field[]::new);
  }

  boolean has(Field field) {
    return isStored(field) || partitions.containsKey(field);
  }

  /** Whether the file has a column for a field. */
  boolean isStored(Field field) {
    return positions.containsKey(field);
  }

  int position(Field field) {
    return requireNonNull(positions.get(field));
  }

  /** The cells of a field in a block of the file. */
  TextColumn cells(TableFile.Block block, FieldOrigin origin) {
    PartitionValue partition = partitions.get(origin.field());
    return partition != null
        ? partition.repeated(origin.chunk().size(), origin)
        : block.text(origin);
  }

  /** What a complaint about a field says after the line. */
  String column(Field field) {
    PartitionValue partition = partitions.get(field);
    if (partition != null) {
      return ", folder " + Records.printable(partition.folder());
    }
    Integer position = positions.get(field);
    return position == null
        ? ""
        : ", column " + (position + 1) + " (" + Records.printable(names.get(position)) + ")";
  }
}
