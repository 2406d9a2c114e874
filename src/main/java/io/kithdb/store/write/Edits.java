package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;

/**
 * Gives attributes of a node new values, and passes them on to the columns that inherit them. Edits
 * in a row are built together, and apart from additions and removals.
 */
final class Edits {
  private Edits() {}

  /** Makes all its checks first. */
  static void node(Draft draft, Change.EditNode edit) {
    int row = draft.require(edit.type(), edit.id());
    List<Attribute> attributes =
        edit.values().attributes().stream().filter(edit.values()::has).toList();
    if (draft.gathered().additions + draft.gathered().removals > 0
        || attributes.stream().anyMatch(attribute -> meetsOtherSide(draft, attribute))) {
      draft.build();
    }
    List<Assignment.NewValue> values =
        attributes.stream().map(attribute -> checked(draft, edit, attribute, row)).toList();
    for (int i = 0; i < attributes.size(); i++) {
      Attribute attribute = attributes.get(i);
      assign(draft, attribute, row, values.get(i));
      if (isUnique(draft, attribute, row)) {
        draft.gathered().takeName(attribute, values.get(i).string(), row);
      }
    }
    draft.gathered().edits++;
  }

  /**
   * An inherited value is read from the base, which must be right in both its key and its source.
   */
  private static boolean meetsOtherSide(Draft draft, Attribute attribute) {
    Map<Attribute, Assignment> gathered = draft.gathered().assignments;
    return draft.schema().inheritances().stream()
        .anyMatch(
            each ->
                (each.via() == attribute && gathered.containsKey(each.source()))
                    || (each.source() == attribute && gathered.containsKey(each.via())));
  }

  private static boolean isUnique(Draft draft, Attribute attribute, int row) {
    NodeType among = attribute.uniqueAmong();
    return among != null && draft.base().table(attribute.table()).isOf(among, row);
  }

  private static Assignment.NewValue checked(
      Draft draft, Change.EditNode edit, Attribute attribute, int row) {
    draft.require(attribute.owner(), edit.id());
    if (isUnique(draft, attribute, row)) {
      Inserts.requireNewName(draft, attribute, edit.values().string(attribute), row);
    }
    long number = edit.values().number(attribute);
    if (!attribute.isKey()) {
      return new Assignment.NewValue(number, edit.values().string(attribute));
    }
    if (edit.values().isCleared(attribute)) {
      return Assignment.NewValue.NO_KEY;
    }
    int target = draft.require(attribute.reference().target(), number);
    if (attribute.reference().target().table() == attribute.table()) {
      requireNoCycle(draft, attribute, row, target);
    }
    return new Assignment.NewValue(target, "");
  }

  private static void requireNoCycle(Draft draft, Attribute key, int row, int target) {
    for (int above = target; above != NONE; ) {
      if (above == row) {
        throw new Refusal(
            Reason.INVALID,
            draft.idOf(key.table(), target),
            "its " + key.reference().type() + " relationships would lead back to it");
      }
      Assignment.NewValue moved = draft.gathered().assigned(key, above);
      above = (int) (moved != null ? moved.number() : draft.number(key, above));
    }
  }

  private static void assign(Draft draft, Attribute attribute, int row, Assignment.NewValue value) {
    Version version = draft.base();
    draft.gathered().assign(attribute, row, value);
    for (Inheritance inheritance : version.schema().inheritances()) {
      if (inheritance.via() == attribute) {
        long inherited = version.column(inheritance.source()).values().get((int) value.number());
        draft.gathered().assign(inheritance.heir(), row, new Assignment.NewValue(inherited, ""));
      } else if (inheritance.source() == attribute) {
        passOn(draft, inheritance, row, value);
      }
    }
  }

  /** A column that inherits from itself passes a value down a whole tree. */
  private static void passOn(
      Draft draft, Inheritance inheritance, int row, Assignment.NewValue value) {
    Relation children = draft.schema().indexesOn(inheritance.via()).get(0);
    IntArrayList unvisited = IntArrayList.of(row);
    while (!unvisited.isEmpty()) {
      for (int child : draft.base().list(children, unvisited.popInt()).toArray()) {
        draft.gathered().assign(inheritance.heir(), child, value);
        if (inheritance.heir() == inheritance.source()) {
          unvisited.push(child);
        }
      }
    }
  }
}
