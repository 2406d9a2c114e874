package io.kithdb.value;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int MAX_COMPARED = 64;
  private static final int MAX_LISTED = 40;

  private Spelling() {}

  /** The end of a message that offers the nearest name, or nothing if none is near. */
  public static String hint(String typed, Collection<String> known) {
    String key = key(typed);
    String best = null;
    int least = 2 + key.length() / 3;
    for (String name : new TreeSet<>(known)) {
      int distance = distance(key, key(name));
      if (distance < least) {
        best = name;
        least = distance;
      }
    }
    return best == null ? "" : "; did you mean " + Texts.quote(best) + "?";
  }

  /** Like {@link #hint}, for a few names that are all listed if none is near. */
  public static String hintOrAll(String typed, Collection<String> known) {
    String hint = hint(typed, known);
    return hint.isEmpty() && !known.isEmpty() && known.size() <= MAX_LISTED
        ? "; there are " + String.join(", ", new TreeSet<>(known))
        : hint;
  }

  private static String key(String name) {
    return name.substring(0, Math.min(name.length(), MAX_COMPARED))
        .toLowerCase(Locale.ROOT)
        .replace("_", "");
  }

  /** The edits between two names, where a swap is one. A name that holds the other is near. */
  private static int distance(String typed, String known) {
    int[][] edits = new int[typed.length() + 1][known.length() + 1];
    for (int i = 0; i <= typed.length(); i++) {
      for (int j = 0; j <= known.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (typed.charAt(i - 1) == known.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == known.charAt(j - 2)
            && typed.charAt(i - 2) == known.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    int distance = edits[typed.length()][known.length()];
    return typed.length() > 3 && known.contains(typed) ? Math.min(distance, 2) : distance;
  }
}
