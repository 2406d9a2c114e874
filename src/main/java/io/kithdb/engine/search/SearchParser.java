package io.kithdb.engine.search;

import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.queryparser.classic.QueryParserConstants;
import org.apache.lucene.queryparser.classic.Token;
import org.apache.lucene.queryparser.classic.TokenMgrError;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/** Reads a search with Lucene's parser, as Neo4j does, and puts its complaints into plain words. */
final class SearchParser {
  private static final Pattern COLUMN = Pattern.compile("column (\\d+)");

  private SearchParser() {}

  /** A word without a field is looked for in all the fields. */
  static Query parse(String text, List<String> fields, Analyzer analyser) {
    if (text.isBlank()) {
      throw new ValueException("the search is empty");
    }
    QueryParser parser = new MultiFieldQueryParser(fields.toArray(String[]::new), analyser);
    parser.setAllowLeadingWildcard(true);
    try {
      return parser.parse(text);
    } catch (ParseException e) {
      throw malformed(text, describe(text, Objects.requireNonNullElse(e.getCause(), e)));
    } catch (TooComplexToDeterminizeException | StackOverflowError e) {
      throw malformed(text, "it is too complex");
    } catch (IllegalArgumentException e) {
      throw malformed(text, String.valueOf(e.getMessage()));
    }
  }

  static ValueException malformed(String text, String problem) {
    return new ValueException("cannot search for " + Texts.quote(text) + ": " + problem);
  }

  private static String describe(String text, Throwable cause) {
    String escape = "; a backslash makes a character plain";
    if (cause instanceof IndexSearcher.TooManyClauses) {
      return "it has more than " + IndexSearcher.getMaxClauseCount() + " parts";
    } else if (cause instanceof ParseException syntax && syntax.currentToken != null) {
      Token found = syntax.currentToken.next;
      return found.kind == QueryParserConstants.EOF
          ? "it ends where a word or a closing bracket must follow" + escape
          : Texts.quote(found.image.strip())
              + " is out of place at character "
              + (found.beginColumn + 1)
              + escape;
    }
    Matcher column = COLUMN.matcher(String.valueOf(cause.getMessage()));
    if (!(cause instanceof TokenMgrError) || !column.find()) {
      return String.valueOf(cause.getMessage());
    }
    int place = Integer.parseInt(column.group(1));
    return (place > text.length()
            ? "it ends within a phrase, a pattern between slashes or an escape"
            : "character " + place + " is out of place")
        + escape;
  }
}
