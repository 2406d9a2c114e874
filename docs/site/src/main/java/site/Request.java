package site;

import io.kithdb.query.site.PagedQuery;
import java.util.List;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/** A request that has been read whole, so that no transaction waits for a slow client. */
final class Request {
  private final MatchResult path;
  private final List<String> parameters;
  private final byte[] content;

  Request(MatchResult path, @Nullable String query, byte[] content) {
    this.path = path;
    this.parameters = query == null || query.isEmpty() ? List.of() : List.of(query.split("&", -1));
    this.content = content;
  }

  /** One of the ids in the path, counted from 0. */
  long id(int index) {
    return Long.parseLong(path.group(index + 1));
  }

  /** The body, which may have no other fields than these. */
  Body body(String... fields) {
    return Body.parse(content, List.of(fields));
  }

  /** The page of a list that the parameters {@code size} and {@code after} ask for. */
  <T> PagedQuery<T> pageOf(PagedQuery<T> list) {
    PagedQuery<T> page = list;
    for (String parameter : parameters) {
      String value = parameter.substring(parameter.indexOf('=') + 1);
      if (parameter.matches("size=\\d{1,9}")) {
        page = page.size(Integer.parseInt(value));
      } else if (parameter.startsWith("after=")) {
        page = page.after(value);
      } else {
        throw HttpError.badInput("expected size=NUMBER or after=CURSOR, not " + parameter);
      }
    }
    return page;
  }
}
