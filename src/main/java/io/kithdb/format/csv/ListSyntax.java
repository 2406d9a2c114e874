package io.kithdb.format.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a list of strings as a tool prints it in one cell.
 *
 * <pre>
 * {en,"a b"}    PostgreSQL       ['en', 'de']  Python       c("en", "de")  R
 * [en, 'a,b']   DuckDB, Spark    ['en' 'de']   NumPy        en,de          MySQL
 * ["en", "de"]  JSON             ('en',)       Python
 * </pre>
 */
public final class ListSyntax {
  private static final Pattern OPENER =
      Pattern.compile("[\\[{(]|(?:c|list|List|WrappedArray|ArraySeq)\\(");
  private static final Pattern CODE_POINT =
      Pattern.compile("x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}");
  private static final Set<String> EMPTY = Set.of("character(0)", "set()");

  /** Without brackets, only language tags and email addresses are taken for items. */
  private static final Pattern EVIDENT_ITEM =
      Pattern.compile("[a-z]{2,3}(?:[-_][A-Za-z]{2,4})?|[^\\s@;\"]+@[^\\s@;\"]+");

  private final String text;
  private final int end;
  private int at;

  private ListSyntax(String text, int from, int end) {
    this.text = text;
    this.at = from;
    this.end = end;
  }

  /** The items that are not null, or null if the text is no list. */
  public static @Nullable List<String> parse(String cell) {
    if (!mayBeList(cell)) {
      return null;
    }
    String text = cell.strip();
    Matcher opener = OPENER.matcher(text);
    if (EMPTY.contains(text)) {
      return List.of();
    } else if (opener.lookingAt()) {
      char closer = "]})".charAt("[{(".indexOf(text.charAt(opener.end() - 1)));
      if (text.charAt(text.length() - 1) == closer) {
        return new ListSyntax(text, opener.end(), text.length() - 1).items(text.startsWith("("));
      }
    }
    List<String> items = List.of(text.split("[,|] ?", -1));
    return items.size() > 1 && items.stream().allMatch(EVIDENT_ITEM.asMatchPredicate())
        ? items
        : null;
  }

  /** Whether a list in this notation has no brackets when it has one item, as in R and MySQL. */
  public static boolean leavesOneItemBare(String list) {
    return !list.isBlank() && "[{(".indexOf(list.strip().charAt(0)) < 0;
  }

  private static boolean mayBeList(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '[' || c == '{' || c == '(' || c == ',' || c == '|') {
        return true;
      }
    }
    return false;
  }

  private @Nullable List<String> items(boolean needsQuotes) {
    List<String> items = new ArrayList<>();
    List<String> bare = new ArrayList<>();
    for (skipSpaces(); at < end; skipSpaces()) {
      String item = quoted();
      if (item != null) {
        items.add(item);
      } else {
        item = bare();
        if (item == null) {
          return null;
        }
        bare.add(item);
      }
      at += at < end && text.charAt(at) == ',' ? 1 : 0;
    }
    // A writer that quotes its strings leaves only its nulls bare.
    boolean quotesAll = !items.isEmpty() && bare.stream().allMatch(Cells::isNullMarker);
    bare.removeIf(item -> quotesAll || item.equalsIgnoreCase("null") || item.equals("None"));
    items.addAll(bare);
    return needsQuotes && !bare.isEmpty() ? null : items;
  }

  /** Moves past a quoted item. If there is none, it returns null and stays where it is. */
  private @Nullable String quoted() {
    int start = at;
    char quote = text.charAt(at++);
    StringBuilder item = new StringBuilder();
    while ((quote == '"' || quote == '\'') && at < end) {
      char next = text.charAt(at++);
      if (next == quote) {
        int after = at;
        skipSpaces();
        if (at == end
            || text.charAt(at) == ','
            || (at > after && "\"'N".indexOf(text.charAt(at)) >= 0)) {
          return item.toString();
        }
        break;
      }
      item.appendCodePoint(next == '\\' && at < end ? escaped() : next);
    }
    at = start;
    return null;
  }

  private int escaped() {
    Matcher code = CODE_POINT.matcher(text).region(at, end);
    if (code.lookingAt()) {
      at = code.end();
      return Integer.parseInt(code.group().substring(1), 16);
    }
    return Tokenizer.unescape(text.charAt(at++));
  }

  private @Nullable String bare() {
    int start = at;
    for (; at < end && text.charAt(at) != ','; at++) {
      if ("[]{}\";".indexOf(text.charAt(at)) >= 0) {
        return null;
      }
    }
    return text.substring(start, at).strip();
  }

  private void skipSpaces() {
    while (at < end && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }
}
