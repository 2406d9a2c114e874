package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.List;

/** Why the update at hand does not fit. Its transaction adds which update that is. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String problem) {
    super(problem, null, false, false);
  }

  static void unless(boolean fits, String problem) {
    if (!fits) {
      throw new Refusal(problem);
    }
  }

  static int requireRow(Draft draft, Endpoint endpoint, long id) {
    int row = draft.find(endpoint, id);
    if (row == NONE) {
      throw new Refusal("there is no " + endpoint.label() + " " + id);
    }
    return row;
  }

  /** The rows of ids that must all exist and differ. */
  static int[] requireRows(Draft draft, Endpoint endpoint, List<Long> ids) {
    int[] rows = new int[ids.size()];
    // A few ids, as nearly all lists have, are compared faster than they are hashed.
    IntCollection seen =
        rows.length <= 16 ? new IntArrayList(rows.length) : new IntOpenHashSet(rows.length);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = requireRow(draft, endpoint, ids.get(i));
      if (seen.contains(rows[i])) {
        throw new Refusal(endpoint.label() + " " + ids.get(i) + " is listed twice");
      }
      seen.add(rows[i]);
    }
    return rows;
  }

  static void requireNewId(Draft draft, Endpoint endpoint, long id) {
    if (draft.find(endpoint, id) != NONE) {
      throw new Refusal(endpoint.label() + " " + id + " exists already");
    }
  }
}
