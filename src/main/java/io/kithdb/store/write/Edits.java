package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Gives attributes of a node new values, and passes them on to the columns that inherit them. */
final class Edits {
  private Edits() {}

  /**
   * Makes all its checks first. An edit is built by itself, so no other change reads a stale value.
   */
  static void node(Draft draft, Change.EditNode edit) {
    int row = draft.require(edit.type(), edit.id());
    Map<Attribute, Assignment> assignments = new HashMap<>();
    for (Attribute attribute : draft.schema().attributes(edit.type().table())) {
      if (edit.values().has(attribute)) {
        assign(draft.build(), attribute, checked(draft, edit, attribute, row), assignments);
      }
    }
    draft.gathered().assignments.putAll(assignments);
    draft.build();
  }

  private static Assignment checked(
      Draft draft, Change.EditNode edit, Attribute attribute, int row) {
    draft.require(attribute.owner(), edit.id());
    NodeType among = attribute.uniqueAmong();
    if (among != null && draft.find(among, edit.id()) != NONE) {
      Inserts.requireNewName(draft, attribute, edit.values().string(attribute), row);
    }
    long number = edit.values().number(attribute);
    return new Assignment(
        RoaringBitmap.bitmapOf(row),
        attribute.isKey() ? draft.require(attribute.reference().target(), number) : number,
        edit.values().string(attribute));
  }

  private static void assign(
      Version version,
      Attribute attribute,
      Assignment assignment,
      Map<Attribute, Assignment> assignments) {
    assignments.put(attribute, assignment);
    for (Inheritance inheritance : version.schema().inheritances(attribute.table())) {
      if (inheritance.via() == attribute) {
        long inherited =
            version.column(inheritance.source()).values().get((int) assignment.number());
        assignments.put(inheritance.heir(), new Assignment(assignment.rows(), inherited, ""));
      } else if (inheritance.source() == attribute) {
        addDescendants(
            version, version.schema().indexesOn(inheritance.via()).get(0), assignment.rows());
      }
    }
  }

  private static void addDescendants(Version version, Relation children, RoaringBitmap rows) {
    IntArrayList unvisited = IntArrayList.wrap(rows.toArray());
    while (!unvisited.isEmpty()) {
      for (int child : version.list(children, unvisited.popInt()).toArray()) {
        rows.add(child);
        unvisited.push(child);
      }
    }
  }
}
