package io.kithdb.bench.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the patterns of a text in other ways that mean the same. It knows only plain patterns. */
public final class Rewriting {
  private static final String NODE = "\\([^()]*\\)";
  private static final String ARROW = "<?-\\[[^\\]]*]->?";
  private static final String HOP = "\\s*" + ARROW + "\\s*" + NODE;
  private static final String PART = NODE + "(?:" + HOP + ")*+";
  private static final String PARTS = PART + "(?:\\s*,\\s*" + PART + ")*+";

  private Rewriting() {}

  /** Each chain, from its other end. */
  public static String reversed(String text) {
    return replace(
        withoutComments(text),
        NODE + "(?:" + HOP + ")+",
        chain -> backwards(chain, NODE + "|" + ARROW, "", Rewriting::turned));
  }

  /** The parts of each MATCH, and MATCH clauses that follow each other, in the opposite order. */
  public static String reordered(String text) {
    String parts =
        replace(
            withoutComments(text),
            "MATCH\\s+" + PARTS,
            clause -> "MATCH " + backwards(clause, PART, ", ", part -> part));
    return replace(
        parts,
        "(?<!OPTIONAL )(?:MATCH " + PARTS + "\\s+){2,}",
        clauses -> backwards(clauses, "MATCH " + PARTS, "\n", clause -> clause) + "\n");
  }

  private static String withoutComments(String text) {
    return text.replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", "");
  }

  private static String turned(String piece) {
    if (piece.startsWith("(") || piece.startsWith("<") == piece.endsWith(">")) {
      return piece;
    }
    return piece.startsWith("<") ? piece.substring(1) + ">" : "<" + piece.replaceFirst(">$", "");
  }

  private static String backwards(
      String text, String piece, String separator, Function<String, String> each) {
    List<String> pieces =
        new ArrayList<>(
            Pattern.compile(piece)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .map(each)
                .toList());
    Collections.reverse(pieces);
    return String.join(separator, pieces);
  }

  private static String replace(String text, String regex, UnaryOperator<String> change) {
    return Pattern.compile(regex)
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(change.apply(found.group())));
  }
}
