package io.kithdb.persist.checkpoint;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.ValueType;

/**
 * The names and encodings of a checkpoint's sections. The codecs in {@code column} give the bytes.
 *
 * <pre>
 * graph                 graph-1      the commit's number and {@code History}; each table's name and highest id
 * Person.id             numbers-1    and so for every table
 * Person.creationDate   numbers-1
 * Person:deleted        rows-1       rows that keep their place, id, date and keys, and nothing else
 * Person:index          id-index-1   derived
 * Person.birthday       numbers-1    and so for every number, enum and key; a key is a row, or -1
 * Person.firstName      words-1      numbers, then the dictionary that they are codes of
 * Person.email          text-1       a heap, then numbers that refer to it, as {@link ValueType} says
 * FRIENDS               lists-1      and so for every {@link Relation}; derived as it says
 * </pre>
 *
 * {@link DynamicSections} has those for what the schema does not declare. A new layout gets a new
 * encoding name, and an index that holds something else gets a new name.
 */
final class CheckpointSections {
  static final String GRAPH = "graph";
  static final String GRAPH_ENCODING = "graph-1";
  static final String NUMBERS = "numbers-1";
  static final String ROWS = "rows-1";
  static final String ID_INDEX = "id-index-1";
  static final String LISTS = "lists-1";

  private CheckpointSections() {}

  static String ids(NodeTable table) {
    return table.label() + ".id";
  }

  static String dates(NodeTable table) {
    return table.label() + ".creationDate";
  }

  static String deleted(NodeTable table) {
    return table.label() + ":deleted";
  }

  static String index(NodeTable table) {
    return table.label() + ":index";
  }

  static String encoding(Attribute attribute) {
    return attribute.type() == ValueType.WORD
        ? "words-1"
        : attribute.type().isText() ? "text-1" : NUMBERS;
  }
}
