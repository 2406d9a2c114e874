package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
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
    IntSet seen = rows.length > 1 ? new IntOpenHashSet(rows.length) : null;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = requireRow(draft, endpoint, ids.get(i));
      if (seen != null && !seen.add(rows[i])) {
        throw new Refusal(endpoint.label() + " " + ids.get(i) + " is listed twice");
      }
    }
    return rows;
  }

  static void requireNewId(Draft draft, Endpoint endpoint, long id) {
    if (draft.find(endpoint, id) != NONE) {
      throw new Refusal(endpoint.label() + " " + id + " exists already");
    }
  }
}
