package io.kithdb.store;

import io.kithdb.column.Dictionary;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.Edge;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the rows and the bytes of a version, with every structure under exactly one name. */
public final class Sizes {
  private Sizes() {}

  public static <T> List<T> of(Version version, Factory<T> factory) {
    List<T> sizes = new ArrayList<>();
    for (NodeTable table : version.schema().tables()) {
      RowDirectory rows = version.table(table).rows();
      long summaries = version.summaries().sizeInBytes(table);
      sizes.add(
          factory.create(
              table.label(),
              rows.rows() - rows.deleted().count(),
              version.table(table).rowBytes()
                  + version.dynamic().footprint(table).bytes()
                  + summaries
                  + indexBytes(version, table.anyType())));
    }
    for (NodeTable table : version.schema().tables()) {
      for (NodeType kind : table.kinds()) {
        Relation census = kind.isWholeTable() ? null : version.schema().censusOf(kind);
        if (census != null) {
          sizes.add(
              factory.create(
                  kind.name(), version.adjacency(census).entries(), indexBytes(version, kind)));
        }
      }
    }
    for (Edge edge : version.schema().edges()) {
      long entries = version.adjacency(version.schema().firstRelation(edge)).entries();
      sizes.add(
          factory.create(
              edge.label(),
              edge.isMutual() ? entries / 2 : entries,
              bytes(
                  version,
                  version.schema().relations().stream()
                      .filter(relation -> isMadeOf(version, relation, edge)))));
    }
    addDynamic(version, factory, sizes);
    if (!version.schema().tables().isEmpty()) {
      addStrings(version, factory, sizes);
    }
    return List.copyOf(sizes);
  }

  /** The tables of one type of relationship share a line. Each line includes its strings. */
  private static <T> void addDynamic(Version version, Factory<T> factory, List<T> sizes) {
    Map<String, long[]> lines = new LinkedHashMap<>();
    for (ElementTable table : version.dynamic().schema().allTables()) {
      if (!(table instanceof NodeTable nodes && nodes.isDeclared())) {
        Footprint own = version.dynamic().footprint(table);
        long[] line =
            lines.computeIfAbsent(
                table instanceof RelationshipTable both
                    ? "[" + both.type() + "]"
                    : table.name().toString(),
                name -> new long[2]);
        line[0] += own.rows() - own.deletedRows();
        line[1] += own.bytes();
      }
    }
    lines.forEach((name, line) -> sizes.add(factory.create(name, line[0], line[1])));
  }

  private static <T> void addStrings(Version version, Factory<T> factory, List<T> sizes) {
    List<Dictionary> dictionaries =
        version.schema().attributes().stream()
            .filter(attribute -> attribute.type() == ValueType.WORD)
            .map(attribute -> version.column(attribute).words())
            .toList();
    sizes.add(
        factory.create(
            "Dictionary",
            1 + dictionaries.stream().mapToLong(words -> words.size() - 1).sum(),
            dictionaries.stream().mapToLong(Dictionary::sizeInBytes).sum()));
    sizes.add(
        factory.create(
            "Text",
            0,
            version.schema().attributes().stream()
                .mapToLong(attribute -> version.column(attribute).text().sizeInBytes())
                .sum()));
  }

  /** The bytes of all structures. Each keeps its own size, so this is O(1). */
  public static long total(Version version) {
    long bytes = paged(version) + version.dynamic().footprint().stringBytes();
    for (int i = 0; i < version.schema().attributes().size(); i++) {
      StoredColumn column = version.column(version.schema().attributes().get(i));
      bytes += column.words().sizeInBytes() + column.text().sizeInBytes();
    }
    return bytes;
  }

  /** The bytes of all but the strings, which are those that commits replace by copies. */
  public static long paged(Version version) {
    long bytes = version.summaries().sizeInBytes() + version.dynamic().footprint().pagedBytes();
    for (int i = 0; i < version.schema().tables().size(); i++) {
      bytes += version.table(version.schema().tables().get(i)).rowBytes();
    }
    for (int i = 0; i < version.schema().relations().size(); i++) {
      bytes += version.adjacency(version.schema().relations().get(i)).sizeInBytes();
    }
    return bytes;
  }

  /** About the bytes that a compaction would free. It errs high only for words. O(1). */
  public static long garbage(Version version) {
    long bytes = version.dynamic().footprint().garbageBytes();
    for (int i = 0; i < version.schema().tables().size(); i++) {
      StoredTable table = version.table(version.schema().tables().get(i));
      bytes += table.unusedBytes() + table.unusedWordBytes();
    }
    return bytes;
  }

  private static boolean isMadeOf(Version version, Relation relation, Edge edge) {
    return version
        .schema()
        .relations(edge)
        .contains(relation.listing() instanceof Listing.OfBoth both ? both.entries() : relation);
  }

  private static long indexBytes(Version version, NodeType type) {
    return bytes(
        version,
        version.schema().relations().stream().filter(relation -> relation.holder() == type));
  }

  private static long bytes(Version version, Stream<Relation> relations) {
    return relations.mapToLong(relation -> version.adjacency(relation).sizeInBytes()).sum();
  }

  /** Makes the caller's record of one size. */
  @FunctionalInterface
  public interface Factory<T> {
    T create(String table, long rows, long bytes);
  }
}
