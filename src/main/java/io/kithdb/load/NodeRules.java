package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.ColumnTable;
import io.kithdb.csv.Records;
import io.kithdb.graph.PlaceType;
import io.kithdb.store.Column;
import io.kithdb.store.Domain;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Checks what must hold across the rows of a linked table, and fills its derived columns. */
final class NodeRules {
  private static final int VISITING = -3;

  private final BulkLoader load;
  private final NodeRows nodes;
  private final ColumnTable table;

  NodeRules(BulkLoader load, NodeRows nodes) {
    this.load = load;
    this.nodes = nodes;
    this.table = nodes.table();
  }

  void enforce() {
    switch (nodes.domain()) {
      case PLACE -> enforcePlaces();
      case ORGANISATION -> requireKey(Field.ORGANISATION_PLACE);
      case TAG_CLASS -> {
        optionalKey(Field.TAG_CLASS_PARENT);
        requireUniqueNames(Field.TAG_CLASS_NAME, row -> true);
        findRoots(Field.TAG_CLASS_PARENT, "tag classes", unsetRows());
      }
      case TAG -> {
        requireKey(Field.TAG_TYPE);
        requireUniqueNames(Field.TAG_NAME, row -> true);
      }
      case PERSON -> enforcePersons();
      case FORUM -> optionalKey(Field.MODERATOR);
      default -> enforceMessages();
    }
    nodes.deleteDropped();
  }

  private void enforcePlaces() {
    int[] types = Column.PLACE_TYPE.in(table);
    int[] parents = Column.PLACE_PARENT.in(table);
    IntPredicate isCountry = row -> row != NONE && types[row] == PlaceType.COUNTRY.ordinal();
    optionalKey(Field.PLACE_PARENT);
    for (int row = 0; row < table.rows(); row++) {
      if (types[row] == PlaceType.CITY.ordinal() && !isCountry.test(parents[row])) {
        nodes.drop(
            row,
            Field.PLACE_PARENT,
            nodes.describe(row) + " is a city, expected it to be part of a country");
      }
    }
    requireUniqueNames(Field.PLACE_NAME, isCountry);
    findRoots(Field.PLACE_PARENT, "places", unsetRows());
  }

  private void enforcePersons() {
    requireKey(Field.CITY);
    int[] cities = Column.PERSON_CITY.in(table);
    int[] countries = Column.PLACE_PARENT.in(load.table(Domain.PLACE));
    Arrays.setAll(
        Column.PERSON_COUNTRY.in(table),
        row -> nodes.isDropped(row) ? NONE : countries[cities[row]]);
  }

  private void enforceMessages() {
    requireKey(Field.CREATOR);
    requireKey(Field.COUNTRY);
    requireContainers();
    int[] roots = Column.MESSAGE_ROOT.in(table);
    findRoots(Field.PARENT_COMMENT, "replies", roots);
    List<Column> inherited = List.of(Column.MESSAGE_FORUM, Column.MESSAGE_LANGUAGE);
    load.workers.forEach(
        inherited.size(),
        (worker, index) -> {
          int[] column = inherited.get(index).in(table);
          for (int row = 0; row < roots.length; row++) {
            column[row] = column[roots[row]];
          }
        });
  }

  /** Requires a parent of each comment and a forum of each post. */
  private void requireContainers() {
    int[] parents = Column.MESSAGE_PARENT.in(table);
    int[] forums = Column.MESSAGE_FORUM.in(table);
    for (int row = 0; row < parents.length; row++) {
      // A post has no parent and a comment no forum yet, so this one test is rarely true.
      if (Math.max(parents[row], forums[row]) >= 0) {
        continue;
      }
      if (parents[row] == NONE) {
        dropWithout(row, Field.FORUM);
      } else {
        nodes.drop(
            row,
            Field.PARENT_POST,
            "found no parent for " + nodes.describe(row) + ", expected one post or comment");
      }
    }
  }

  /**
   * Climbs from each row to its root, without recursion. A row below a dropped one is dropped too.
   */
  private void findRoots(Field key, String what, int[] roots) {
    int[] parents = key.column().in(table);
    IntArrayList climbed = new IntArrayList();
    for (int start = nodes.anyDropped() ? 0 : inheritRoots(parents, roots);
        start < roots.length;
        start++) {
      int row = start;
      for (; roots[row] == NodeRows.UNSET && parents[row] >= 0; row = parents[row]) {
        roots[row] = VISITING;
        climbed.push(row);
      }
      if (roots[row] == VISITING) {
        throw nodes.error(
            row,
            key,
            "found a cycle of " + what + ": " + nodes.describe(row) + " is its own ancestor");
      }
      if (roots[row] == NodeRows.UNSET) {
        roots[row] = row;
      }
      while (!climbed.isEmpty()) {
        int child = climbed.popInt();
        roots[child] = roots[row];
        if (nodes.isDropped(parents[child])) {
          nodes.drop(child, key, "its parent was skipped");
        }
      }
    }
  }

  /**
   * Finds roots without climbing for as long as parents come before their children, as they do in
   * date order. Returns the first row for which that fails.
   */
  private static int inheritRoots(int[] parents, int[] roots) {
    int row = 0;
    for (; row < roots.length && parents[row] < row; row++) {
      roots[row] = row;
      int ifRoot = parents[row] >> 31;
      roots[row] = roots[(row & ifRoot) | (parents[row] & ~ifRoot)];
    }
    return row;
  }

  private void requireKey(Field key) {
    int[] column = key.column().in(table);
    for (int row = 0; row < column.length; row++) {
      if (column[row] == NodeRows.UNSET) {
        dropWithout(row, key);
      }
    }
  }

  private void dropWithout(int row, Field key) {
    String projection = requireNonNull(nodes.kind(row).projection(key)).tableName();
    nodes.drop(
        row,
        Field.ID,
        "found no row for " + nodes.describe(row) + " in " + projection + ", expected one");
  }

  private void optionalKey(Field key) {
    int[] column = key.column().in(table);
    Arrays.setAll(column, row -> Math.max(column[row], NONE));
  }

  private void requireUniqueNames(Field name, IntPredicate among) {
    int[] codes = name.column().in(table);
    IntSet seen = new IntOpenHashSet();
    for (int row = 0; row < codes.length; row++) {
      if (!nodes.isDropped(row) && among.test(row) && !seen.add(codes[row])) {
        nodes.drop(
            row,
            name,
            "found the duplicate name "
                + Records.show(load.words.word(codes[row]))
                + ", expected a new one");
      }
    }
  }

  private int[] unsetRows() {
    int[] rows = new int[table.rows()];
    Arrays.fill(rows, NodeRows.UNSET);
    return rows;
  }
}
